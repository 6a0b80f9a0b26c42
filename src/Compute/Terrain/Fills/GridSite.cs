using System.Text.Json.Serialization;
using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Fills;

/// <summary>
/// All of a culvert's record that bears on its drainage. Its size is not among it, and never chooses a stream.
/// </summary>
/// <param name="Column">In cells, with the fraction, like <paramref name="Row"/>.</param>
[MemoryPackable]
internal sealed partial record GridSite(string Id, double Column, double Row)
{
    /// <summary>Clockwise from the top of the grid, like <see cref="RoadRad"/>.</summary>
    public double? BarrelRad { get; init; }

    public double? RoadRad { get; init; }

    /// <summary>Only for a culvert that is recorded as a line.</summary>
    public double? LengthM { get; init; }

    public bool? IsWatercourse { get; init; }

    /// <summary>A terrain model mostly shows the river under a bridge, so there is no fill to link.</summary>
    public bool IsBridge { get; init; }

    public string? Route { get; init; }

    [JsonIgnore]
    [MemoryPackIgnore]
    public Cell Cell => new((int)Math.Floor(Row), (int)Math.Floor(Column));

    /// <summary>Along the barrel: square to the road, or else as recorded.</summary>
    public Offset? AcrossRoad() =>
        ((RoadRad + (Math.PI / 2)) ?? BarrelRad) is { } bearingRad ? Offset.Towards(bearingRad) : null;

    public bool IsOnOtherRoadThan(GridSite other) =>
        Route is not null && other.Route is not null && Route != other.Route;
}
