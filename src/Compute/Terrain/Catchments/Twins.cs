using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Compute.Terrain.Fills;

namespace RiskPipeline.Compute.Terrain.Catchments;

/// <summary>A record beside a culvert, and how far from it along the road.</summary>
[MemoryPackable]
internal sealed partial record Beside(string Id, double AlongM);

/// <summary>Finds the records that are barrels of one crossing.</summary>
internal sealed class Twins(Lattice lattice, Reach reach)
{
    public bool AreOneCrossing(PlacedSite one, PlacedSite other)
    {
        if (Offset.Between(one.Site, other.Site, lattice).LengthM <= Reach.TwinM)
        {
            return true;
        }

        return one.Link is { } first
            && other.Link is { } second
            && lattice.DistanceM(first.Inlet, second.Inlet) <= Reach.TwinM + lattice.CellM;
    }

    /// <summary>Those of the records close by that lie side by side with a culvert, under the same road.</summary>
    public Beside[] SideBySide(PlacedSite placed, List<PlacedSite> close)
    {
        if (Lie(placed) is not { } barrel)
        {
            return [];
        }

        var road = barrel.Across.Unit;
        return
        [
            .. close
                .Where(other => !placed.Site.IsOnOtherRoadThan(other.Site) && other.Doubt == placed.Doubt)
                .Where(other => Lie(other) is { } theirs && barrel.IsParallelTo(theirs))
                .Where(other => road.IsParallelTo(Offset.Between(placed.Site, other.Site, lattice)))
                .Select(other => new Beside(other.Site.Id, road.Dot(Offset.Between(placed.Site, other.Site, lattice)))),
        ];
    }

    /// <summary>Along the barrel, where anything shows that.</summary>
    private Offset? Lie(PlacedSite placed) =>
        placed switch
        {
            { Site.BarrelRad: { } barrelRad } => Offset.Towards(barrelRad),
            { Link: { } link } when reach.IsFine => Offset.Between(link.Inlet, link.Outlet, lattice),
            _ => placed.Site.AcrossRoad(),
        };
}
