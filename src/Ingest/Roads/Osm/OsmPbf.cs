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

    private static RoadBox? ReadHeader(ProtoField header)
    {
        var fields = header.Fields().ToLookup(field => field.Number);
        if (
            fields[4].Select(field => field.Text).Except(["OsmSchema-V0.6", "DenseNodes"]).FirstOrDefault() is
            { } feature
        )
        {
            throw new InvalidDataException($"it needs the feature '{UserText.Shorten(feature)}', which is not read");
        }

        // Left, right, top and bottom, in billionths of a degree.
        var sides = fields[1]
            .LastOrDefault()
            ?.Fields()
            .ToDictionary(side => side.Number, side => (int)(side.Signed / 100));
        return sides is null ? null : new(sides[4], sides[1], sides[3], sides[2]);
    }

    private static ProtoField ReadMessage(Stream stream, long length, int mostBytes)
    {
        var bytes =
            length >= 0 && length <= mostBytes
                ? new byte[length]
                : throw new InvalidDataException("it is damaged: a block is larger than the format allows");
        stream.ReadExactly(bytes);
        return new(0, 0, UnsafeByteOperations.UnsafeWrap(bytes));
    }

    private (string Type, ProtoField Content) ReadBlock(Stream stream)
    {
        file.Cancellation.ThrowIfCancellationRequested();
        Span<byte> prefix = stackalloc byte[sizeof(int)];
        stream.ReadExactly(prefix);
        var header = ReadMessage(stream, BinaryPrimitives.ReadInt32BigEndian(prefix), MostHeaderBytes).ByNumber();
        var blob = ReadMessage(stream, header[3].Whole, MostBlockBytes).ByNumber();
        if (blob.TryGetValue(1, out var raw))
        {
            return (header[1].Text, raw);
        }

        if (!blob.TryGetValue(3, out var packed))
        {
            throw new InvalidDataException("its blocks are not compressed by zlib: save it again with osmium");
        }

        using var unpacked = new ZLibStream(new MemoryStream(packed.Bytes.ToByteArray()), CompressionMode.Decompress);
        var content = ReadMessage(unpacked, blob[2].Whole, MostBlockBytes);

        // Reading past the end makes zlib check its sum.
        return unpacked.ReadByte() < 0
            ? (header[1].Text, content)
            : throw new InvalidDataException("it is damaged: a block is longer than it says");
    }
}

/// <summary>A field of a protocol buffer, read with no schema: a whole number, or bytes such as a message.</summary>
internal sealed record ProtoField(int Number, long Whole, ByteString Bytes)
{
    public long Signed => (Whole >>> 1) ^ -(Whole & 1);

    public string Text => Bytes.ToStringUtf8();

    public Dictionary<int, ProtoField> ByNumber() => Fields().ToDictionary(field => field.Number);

    public IEnumerable<ProtoField> Fields()
    {
        using var input = Bytes.CreateCodedInput();
        while (input.ReadTag() is var tag and not 0)
        {
            var number = WireFormat.GetTagFieldNumber(tag);
            switch (WireFormat.GetTagWireType(tag))
            {
                case WireFormat.WireType.Varint:
                    yield return new(number, input.ReadInt64(), ByteString.Empty);
                    break;
                case WireFormat.WireType.LengthDelimited:
                    yield return new(number, 0, input.ReadBytes());
                    break;
                default:
                    input.SkipLastField();
                    break;
            }
        }
    }
}
