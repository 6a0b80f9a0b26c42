using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Fills;

/// <summary>A cell with data within a position's error.</summary>
/// <param name="HeightM">NaN on a grid of directions.</param>
internal readonly record struct Candidate(Cell Cell, float HeightM);

/// <summary>A culvert on the ground, before it is known how much water comes.</summary>
/// <param name="Candidates">Empty where the culvert is off the data.</param>
[MemoryPackable]
internal sealed partial record PlacedSite(GridSite Site, Candidate[] Candidates)
{
    public Link? Link { get; init; }

    public PositionDoubt? Doubt { get; init; }

    /// <summary>On fine cells, those at which the streams and ponds around it can be counted.</summary>
    public Cell[] Nearby { get; init; } = [];

    public Pond? Pond { get; init; }

    /// <summary>At the lower end of a nearly level barrel, which may turn out to be the side that ponds.</summary>
    public Pond? TurnedPond { get; init; }

    /// <summary>The cells at which the water must be counted.</summary>
    public IEnumerable<Cell> Gauges()
    {
        var cells = Candidates.Select(candidate => candidate.Cell).Concat(Nearby);
        return Link is null ? cells : [.. cells, Link.Inlet, Link.Outlet];
    }
}
