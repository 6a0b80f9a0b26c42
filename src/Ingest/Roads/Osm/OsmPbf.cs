using System.Buffers.Binary;
using System.IO.Compression;
using Google.Protobuf;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Roads.Osm;

/// <summary>
/// OpenStreetMap's binary format: a row of compressed blocks. The field numbers are those of its fileformat.proto and
/// osmformat.proto.
/// </summary>
internal sealed class OsmPbf(InputFile file) : IOsmFile
{
    private const int MostHeaderBytes = 64 << 10;
    private const int MostBlockBytes = 32 << 20;

    // Where each block that holds nodes begins, so that the second pass unpacks no others.
    private readonly List<long> nodeBlocks = [];

    public string Format => "OpenStreetMap, PBF";

    public RoadBox? Bounds { get; private set; }

    public static bool Fits(byte[] head) => head.Length > 6 && head.AsSpan(4).StartsWith("\n\tOSMHeader"u8);

    public void ReadWays(Action<OsmWay> take)
    {
        using var stream = file.Open();
        while (stream.Position is var start && start < stream.Length)
        {
            var (type, content) = Corrupt.Guard(() => ReadBlock(stream));
            if (type == "OSMHeader")
            {
                Bounds = Corrupt.Guard(() => ReadHeader(content)) ?? Bounds;
            }
            else if (type == "OSMData" && Corrupt.Guard(() => new OsmBlock(content).ReadWays(take)))
            {
                nodeBlocks.Add(start);
            }
        }
    }

    public void ReadNodes(Action<long, RoadVertex> take)
    {
        using var stream = file.Open();
        foreach (var start in nodeBlocks)
        {
            stream.Position = start;
            Corrupt.Guard(() => new OsmBlock(ReadBlock(stream).Content).ReadNodes(take));
        }
    }

    private static RoadBox? ReadHeader(ProtoMessage header)
    {
        RoadBox? bounds = null;
        foreach (var field in header.Fields())
        {
            if (field.Number == 1)
            {
                // Left, right, top and bottom, in billionths of a degree.
                var sides = field.Message.Fields().ToDictionary(side => side.Number, side => (int)(side.Signed / 100));
                bounds = new(sides[4], sides[1], sides[3], sides[2]);
            }
            else if (field.Number == 4 && field.Text is not ("OsmSchema-V0.6" or "DenseNodes"))
            {
                throw new InvalidDataException(
                    $"it needs the feature '{UserText.Shorten(field.Text)}', which is not read"
                );
            }
        }

        return bounds;
    }

    private static ProtoMessage ReadMessage(Stream stream, long length, int mostBytes)
    {
        var bytes =
            length >= 0 && length <= mostBytes
                ? new byte[length]
                : throw new InvalidDataException("it is damaged: a block is larger than the format allows");
        stream.ReadExactly(bytes);
        return new(bytes);
    }

    private (string Type, ProtoMessage Content) ReadBlock(Stream stream)
    {
        file.Cancellation.ThrowIfCancellationRequested();
        Span<byte> prefix = stackalloc byte[sizeof(int)];
        stream.ReadExactly(prefix);
        var header = ReadMessage(stream, BinaryPrimitives.ReadInt32BigEndian(prefix), MostHeaderBytes)
            .Fields()
            .ToDictionary(field => field.Number);
        var blob = ReadMessage(stream, header[3].Whole, MostBlockBytes).Fields().ToDictionary(field => field.Number);
        if (blob.TryGetValue(1, out var raw))
        {
            return (header[1].Text, raw.Message);
        }

        if (!blob.TryGetValue(3, out var packed))
        {
            throw new InvalidDataException("its blocks are not compressed by zlib: save it again with osmium");
        }

        var bytes = packed.Message.Bytes;
        using var unpacked = new ZLibStream(
            new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count),
            CompressionMode.Decompress
        );
        var content = ReadMessage(unpacked, blob[2].Whole, MostBlockBytes);

        // Reading past the end makes zlib check its sum.
        return unpacked.ReadByte() < 0
            ? (header[1].Text, content)
            : throw new InvalidDataException("it is damaged: a block is longer than it says");
    }
}

/// <summary>One field of a message: a whole number, or bytes.</summary>
internal readonly record struct ProtoField(int Number, long Whole, ProtoMessage Message)
{
    public long Signed => (Whole >>> 1) ^ -(Whole & 1);

    public string Text => System.Text.Encoding.UTF8.GetString(Message.Bytes);
}

/// <summary>A protocol buffer, read field by field with no schema.</summary>
internal readonly record struct ProtoMessage(ArraySegment<byte> Bytes)
{
    public CodedInputStream Open() => new(Bytes.Array ?? [], Bytes.Offset, Bytes.Count);

    public IEnumerable<ProtoField> Fields()
    {
        using var input = Open();
        while (input.ReadTag() is var tag and not 0)
        {
            var number = WireFormat.GetTagFieldNumber(tag);
            switch (WireFormat.GetTagWireType(tag))
            {
                case WireFormat.WireType.Varint:
                    yield return new(number, input.ReadInt64(), default);
                    break;
                case WireFormat.WireType.LengthDelimited:
                    yield return new(number, 0, NextMessage(input));
                    break;
                default:
                    input.SkipLastField();
                    break;
            }
        }
    }

    /// <summary>A view of the field's bytes where they lie, since the library's own reading copies them.</summary>
    private ProtoMessage NextMessage(CodedInputStream input)
    {
        var start = (int)input.Position;
        input.SkipLastField();
        var content = start;
        while (Bytes.Array![content++] >= 0x80)
        {
            // The bytes of the length have their high bit set, but for the last.
        }

        return new(new ArraySegment<byte>(Bytes.Array, content, (int)input.Position - content));
    }
}
