using System.Runtime.InteropServices;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Model.Roads;

public enum MapLineKind : byte
{
    Link,
    Stream,

    /// <summary>The barrel of a culvert in OpenStreetMap.</summary>
    Barrel,

    /// <summary>The one point of a locked gate, or of another barrier across a road.</summary>
    Barrier,

    /// <summary>Two corners of the rectangle that an extract says it covers.</summary>
    Extract,
}

/// <summary>What ingest hands to the road stage, as a dataset of the run.</summary>
/// <param name="Pieces">The hashes of the pieces of <see cref="MapLine"/>s, in the order of the sources.</param>
/// <param name="ListsCulverts">The run's culverts are the mapped barrels, since no other file lists any.</param>
public sealed record RoadInput(
    IReadOnlyList<string> Pieces,
    RoadSettings Settings,
    bool HasOpenStreetMap,
    bool ListsCulverts
)
{
    public const string Key = "roads/input";

    /// <summary>The file that findings about the network as a whole are filed under.</summary>
    public required string File { get; init; }
}

/// <summary>One thing in a road file, as it travels from ingest to the road stage.</summary>
/// <param name="Link">Only its vertices count, unless it is a link.</param>
/// <param name="Name">A link's road, or a barrel's culvert.</param>
public readonly record struct MapLine(MapLineKind Kind, RoadLink Link, string Name = "")
{
    /// <summary>Only one build reads what it wrote, so this form may change.</summary>
    public static PieceFormat<MapLine> Pieces { get; } = new("map", 16_384, Write, Read);

    /// <summary>The id of each vertex of an OpenStreetMap way, which is cut where it shares one with another.</summary>
    public ReadOnlyMemory<long> Nodes { get; init; }

    public static MapLine Of(MapLineKind kind, ReadOnlyMemory<RoadVertex> vertices, string name = "") =>
        new(kind, new() { Vertices = vertices }, name);

    private static void Write(BinaryWriter writer, MapLine line)
    {
        var link = line.Link;
        writer.Write((byte)line.Kind);
        writer.Write(line.Name);
        writer.Write((byte)link.Class);
        writer.Write((ushort)link.Traits);
        writer.Write(link.LengthM);
        writer.Write(link.Sequence);
        foreach (var end in (ReadOnlySpan<LinkEnd>)[link.Start, link.End])
        {
            writer.Write(end.Node);
            writer.Write(end.HeightM);
            writer.Write(end.Position);
        }

        WriteSteps(writer, MemoryMarshal.Cast<RoadVertex, long>(link.Vertices.Span));
        WriteSteps(writer, line.Nodes.Span);
    }

    private static MapLine Read(BinaryReader reader) =>
        new(Kind: (MapLineKind)reader.ReadByte(), Name: reader.ReadString(), Link: ReadLink(reader))
        {
            Nodes = ReadSteps<long>(reader),
        };

    private static RoadLink ReadLink(BinaryReader reader) =>
        new()
        {
            Class = (RoadClass)reader.ReadByte(),
            Traits = (LinkTraits)reader.ReadUInt16(),
            LengthM = reader.ReadSingle(),
            Sequence = reader.ReadInt64(),
            Start = new(reader.ReadInt64(), reader.ReadSingle(), reader.ReadSingle()),
            End = new(reader.ReadInt64(), reader.ReadSingle(), reader.ReadSingle()),
            Vertices = ReadSteps<RoadVertex>(reader),
        };

    /// <summary>Each value less the one before, which leaves little to compress.</summary>
    private static void WriteSteps(BinaryWriter writer, ReadOnlySpan<long> values)
    {
        var steps = values.ToArray();
        for (var i = 1; i < steps.Length; i++)
        {
            steps[i] = unchecked(values[i] - values[i - 1]);
        }

        writer.Write7BitEncodedInt(steps.Length);
        writer.Write(MemoryMarshal.AsBytes(steps.AsSpan()));
    }

    private static T[] ReadSteps<T>(BinaryReader reader)
        where T : struct
    {
        var items = reader.Read7BitEncodedInt() is > 0 and var count ? new T[count] : [];
        var values = MemoryMarshal.Cast<T, long>(items.AsSpan());
        reader.ReadExactly(MemoryMarshal.AsBytes(values));
        for (var i = 1; i < values.Length; i++)
        {
            values[i] = unchecked(values[i] + values[i - 1]);
        }

        return items;
    }
}
