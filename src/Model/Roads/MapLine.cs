using MemoryPack;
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

/// <summary>One thing in a road file, as it travels from ingest to the road stage of the same build.</summary>
/// <param name="Link">Only its vertices count, unless it is a link.</param>
/// <param name="Name">A link's road, or a barrel's culvert.</param>
[MemoryPackable]
public readonly partial record struct MapLine(MapLineKind Kind, RoadLink Link, string Name = "")
{
    /// <summary>The lines that are stored together.</summary>
    public const int PieceSize = 16_384;

    /// <summary>The id of each vertex of an OpenStreetMap way, which is cut where it shares one with another.</summary>
    public ReadOnlyMemory<long> Nodes { get; init; }

    public static MapLine Of(MapLineKind kind, ReadOnlyMemory<RoadVertex> vertices, string name = "") =>
        new(kind, new() { Vertices = vertices }, name);
}
