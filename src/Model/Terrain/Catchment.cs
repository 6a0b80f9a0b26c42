using MemoryPack;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Terrain;

/// <summary>
/// A place on a <see cref="TerrainFrame"/>, in cells from its top left corner. A cell's centre ends in .5.
/// </summary>
public readonly record struct FramePoint(float Column, float Row);

/// <summary>The mean of a grid over a catchment, or a share of it.</summary>
/// <param name="Name">The grid's role, or the name of an input column.</param>
[MemoryPackable]
public sealed partial record CatchmentMean(string Name, double Value);

/// <summary>
/// What the grids give for one culvert, also where a recorded value is used instead. This is a stored format, so
/// members are only added at its end.
/// </summary>
[MemoryPackable]
public sealed partial record Catchment
{
    public required string Id { get; init; }

    public double AreaKm2 { get; init; }

    public double AreaLowKm2 { get; init; }

    public double AreaHighKm2 { get; init; }

    public double MovedM { get; init; }

    /// <summary>Whether water may come from beyond the data, so that the area is a lower bound.</summary>
    public bool IsAtEdge { get; init; }

    public double FlowLengthM { get; init; }

    public double? FallM { get; init; }

    /// <summary>
    /// Whether the culvert was led through a fill that the terrain shows, and not merely moved to a stream.
    /// </summary>
    public bool IsLinked { get; init; }

    /// <summary>Null where the barrel's height is unknown, or the grid is too coarse.</summary>
    public double? CoverM { get; init; }

    public double? LengthM { get; init; }

    public double? Slope { get; init; }

    /// <summary>Above the inlet's invert, and never below the barrel's crown.</summary>
    public double? SpillLevelM { get; init; }

    /// <summary>Up to the level at which the terrain lets the pond escape.</summary>
    public double? PondVolumeM3 { get; init; }

    /// <summary>The same by stage, as the input column spells it.</summary>
    public string? PondCurve { get; init; }

    public string? OverflowsTo { get; init; }

    public OverflowPath? OverflowPath { get; init; }

    public double? OverflowWayM { get; init; }

    /// <summary>In the order of <see cref="TerrainSummary.MeanNames"/>, less those with no data here.</summary>
    public CatchmentMean[] Means { get; init; } = [];

    /// <summary>Where the record puts the culvert.</summary>
    public FramePoint Position { get; init; }

    /// <summary>Where the area was counted.</summary>
    public FramePoint Outlet { get; init; }

    /// <summary>
    /// One outer ring for each part, the largest first, clockwise on a map and with the last point unlike the first.
    /// Empty for a catchment too large to trace.
    /// </summary>
    public FramePoint[][] Outline { get; init; } = [];

    /// <summary>The longest flow path, from its head to the outlet. It may be a single point, or empty.</summary>
    public FramePoint[] Stream { get; init; } = [];

    /// <summary>Where the water runs when the culvert is shut, from the spill point on. It may be empty.</summary>
    public FramePoint[] Overflow { get; init; } = [];

    public PositionDoubt? Doubt { get; init; }

    /// <summary>Null unless other records are barrels of the same crossing.</summary>
    public double? FlowSharePct { get; init; }
}

/// <summary>A dam that much water must pass, with no culvert on record near it.</summary>
/// <param name="Inlet">The bottom of the pond.</param>
/// <param name="DamHeightM">Above that bottom.</param>
[MemoryPackable]
public sealed partial record SuspectedCrossing(FramePoint Inlet, FramePoint Outlet, double AreaKm2, double DamHeightM);
