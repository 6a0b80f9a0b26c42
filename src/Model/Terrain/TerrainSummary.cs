using MemoryPack;

namespace RiskPipeline.Model.Terrain;

/// <summary>The cells on which a run's drainage was worked out. Rows run from north to south.</summary>
/// <param name="System">The coordinate system, as the text from which Geography makes it again.</param>
/// <param name="Left">Like <paramref name="Top"/> and the cell's sides, in that system's own unit.</param>
[MemoryPackable]
public sealed partial record TerrainFrame(
    string System,
    double Left,
    double Top,
    double CellWidth,
    double CellHeight,
    int Columns,
    int Rows
)
{
    public double X(FramePoint point) => Left + (point.Column * CellWidth);

    public double Y(FramePoint point) => Top - (point.Row * CellHeight);
}

/// <summary>One tile's shaded relief in the content store.</summary>
/// <param name="Column">Counted in tiles, like <paramref name="Row"/>.</param>
[MemoryPackable]
public sealed partial record ReliefTile(int Column, int Row, string Hash);

/// <summary>The output of the terrain stage's item <see cref="Key"/>. This is a stored format.</summary>
[MemoryPackable]
public sealed partial record TerrainSummary
{
    public const string StageName = "terrain";
    public const string Key = "summary";

    public required TerrainFrame Frame { get; init; }

    /// <summary>The names that a catchment's means may have, in the order for a table.</summary>
    public string[] MeanNames { get; init; } = [];

    /// <summary>For each batch of the snapshot, the content that holds its catchments.</summary>
    public string[] BatchHashes { get; init; } = [];

    /// <summary>For each batch, the id of its first culvert.</summary>
    public string[] FirstIds { get; init; } = [];

    /// <summary>From north to south.</summary>
    public SuspectedCrossing[] Suspected { get; init; } = [];

    public int TileCells { get; init; }

    /// <summary>Empty where the run had flow directions and no heights.</summary>
    public ReliefTile[] Relief { get; init; } = [];

    /// <summary>The finest relief has one pixel for this many cells each way.</summary>
    public int FinestReliefStep { get; init; }
}
