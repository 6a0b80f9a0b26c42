using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Compute.Terrain.Fills;

namespace RiskPipeline.Compute.Terrain.Catchments;

/// <summary>
/// Where the water goes when one culvert is shut and all others are open: its diversion potential (Furniss, Love and
/// Flanagan 1997).
/// </summary>
/// <param name="Way">From the spill point on.</param>
internal sealed record Overflow(OverflowPath Path, List<Cell> Way, string? Receiver = null)
{
    public static Overflow Follow(GridSite site, Link link, Pond pond, Drainage drainage)
    {
        if (pond.LeavesData)
        {
            return new Overflow(OverflowPath.Unknown, [.. pond.Way]);
        }

        var lattice = drainage.Lattice;
        var inlets = new Dictionary<Cell, string>();
        foreach (var other in drainage.Around(site, Reach.OverflowM + (2 * Reach.PondM)))
        {
            if (other.Link is { } theirs && lattice.DistanceM(link.Inlet, theirs.Inlet) > Reach.TwinM + lattice.CellM)
            {
                inlets.TryAdd(theirs.Inlet, other.Site.Id);
            }
        }

        var ownStream = drainage.Downstream(link.Inlet, Reach.OverflowM + Reach.PondM).ToHashSet();
        List<Cell> way = [.. pond.Way[..^1]];
        foreach (var cell in drainage.Downstream(pond.Way[^1], Reach.OverflowM))
        {
            way.Add(cell);
            if (ownStream.Contains(cell))
            {
                return new Overflow(OverflowPath.Rejoins, way);
            }

            if (inlets.TryGetValue(cell, out var receiver))
            {
                return new Overflow(OverflowPath.Diverted, way, receiver);
            }
        }

        var leavesData = drainage.Receiver(way[^1]) == Cell.Outside;
        return new Overflow(leavesData ? OverflowPath.Unknown : OverflowPath.Astray, way);
    }

    /// <summary>Null where the way has no known end.</summary>
    public double? LengthM(Lattice lattice) =>
        Path is OverflowPath.Rejoins or OverflowPath.Diverted ? Way.Zip(Way.Skip(1), lattice.DistanceM).Sum() : null;
}
