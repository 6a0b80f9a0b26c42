using System.Buffers.Binary;
using System.IO.Compression;
using Google.Protobuf;

namespace RiskPipeline.Benchmarks.Roads;

/// <summary>Writes invented roads as the files that an owner would have.</summary>
internal static class NetworkFiles
{
    private const int WaysPerBlock = 1000;

    public static void WriteGeoJson(string path, IEnumerable<Way> ways)
    {
        using var file = new StreamWriter(path);
        var separator = """{"type":"FeatureCollection","features":[""";
        foreach (var way in ways)
        {
            var line = string.Join(',', way.Vertices.Select(vertex => $"[{vertex.Lon},{vertex.Lat}]"));
            file.WriteLine(separator);
            file.Write($$"""{"type":"Feature","properties":{"highway":"{{way.Highway}}","ref":"{{way.Number}}"},""");
            file.Write($$$"""  "geometry":{"type":"LineString","coordinates":[{{{line}}}]}}""");
            separator = ",";
        }

        file.WriteLine("]}");
    }

    public static void WritePbf(string path, IEnumerable<Way> ways)
    {
        using var file = File.Create(path);
        WriteBlock(file, "OSMHeader", Field(4, "OsmSchema-V0.6"u8.ToArray()));
        foreach (var block in ways.Chunk(WaysPerBlock))
        {
            var nodes = block
                .SelectMany(way => way.Nodes.Zip(way.Vertices))
                .Distinct()
                .OrderBy(node => node.First)
                .ToList();
            byte[] dense =
            [
                .. Field(1, Deltas(nodes.Select(node => node.First))),
                .. Field(8, Deltas(nodes.Select(node => (long)node.Second.North))),
                .. Field(9, Deltas(nodes.Select(node => (long)node.Second.East))),
            ];
            WriteBlock(file, "OSMData", Field(2, Field(2, dense)));
        }

        var id = 0;
        foreach (var block in ways.Chunk(WaysPerBlock))
        {
            List<string> strings =
            [
                "",
                "highway",
                "ref",
                .. block.SelectMany(way => (string[])[way.Highway, way.Number ?? ""]).Distinct(),
            ];
            var group = block.SelectMany(way =>
                Field(
                    3,
                    [
                        .. Whole(1, ++id),
                        .. Field(2, [1, 2]),
                        .. Field(3, [(byte)strings.IndexOf(way.Highway), (byte)strings.IndexOf(way.Number ?? "")]),
                        .. Field(8, Deltas(way.Nodes)),
                    ]
                )
            );
            var table = strings.SelectMany(text => Field(1, System.Text.Encoding.UTF8.GetBytes(text)));
            WriteBlock(file, "OSMData", [.. Field(1, [.. table]), .. Field(2, [.. group])]);
        }
    }

    /// <summary>Spread evenly over the public roads, a few metres off their lines.</summary>
    public static void WriteCulverts(string path, IEnumerable<Way> ways, int count)
    {
        var roads = ways.Where(way => way.Highway is "secondary" or "unclassified");
        var links = roads.Count();
        using var file = new StreamWriter(path);
        file.WriteLine("id,lat,lon,diameter_m");
        var written = 0;
        foreach (var (index, way) in roads.Index())
        {
            for (; written < (index + 1L) * count / links; written++)
            {
                var place = way.Vertices[1 + (written % 5)];
                file.WriteLine($"{written},{place.Lat + 0.00002:0.0000000},{place.Lon + 0.00003:0.0000000},0.6");
            }
        }
    }

    private static void WriteBlock(Stream file, string type, byte[] content)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            zlib.Write(content);
        }

        byte[] blob = [.. Whole(2, content.Length), .. Field(3, packed.ToArray())];
        byte[] header = [.. Field(1, System.Text.Encoding.UTF8.GetBytes(type)), .. Whole(3, blob.Length)];
        var length = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(length, header.Length);
        file.Write([.. length, .. header, .. blob]);
    }

    private static byte[] Field(int number, byte[] bytes) =>
        Encode(output =>
        {
            output.WriteTag(number, WireFormat.WireType.LengthDelimited);
            output.WriteBytes(UnsafeByteOperations.UnsafeWrap(bytes));
        });

    private static byte[] Whole(int number, long value) =>
        Encode(output =>
        {
            output.WriteTag(number, WireFormat.WireType.Varint);
            output.WriteInt64(value);
        });

    private static byte[] Deltas(IEnumerable<long> values) =>
        Encode(output =>
        {
            var last = 0L;
            foreach (var value in values)
            {
                output.WriteSInt64(value - last);
                last = value;
            }
        });

    private static byte[] Encode(Action<CodedOutputStream> write)
    {
        using var bytes = new MemoryStream();
        using (var output = new CodedOutputStream(bytes, bufferSize: 128))
        {
            write(output);
        }

        return bytes.ToArray();
    }
}
