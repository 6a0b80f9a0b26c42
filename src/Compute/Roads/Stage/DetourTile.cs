using MemoryPack;
using RiskPipeline.Compute.Roads.Crossings;

namespace RiskPipeline.Compute.Roads.Stage;

/// <summary>
/// The detours of the sites in one square of the map. A culvert that is added, moved or removed changes one or two.
/// </summary>
/// <param name="Closures">The sites' closures are numbered in this list.</param>
[MemoryPackable]
internal sealed partial record DetourTile(SiteDetour[] Sites, ClosureLines[] Closures)
{
    /// <summary>A square is 23 km high. Sites with only a reference are grouped by that.</summary>
    public static (int, long) SquareOf(RoadSite site) =>
        site.Place is { } place ? (place.North >> 21, place.East >> 22) : (int.MinValue, site.Sequence >> 14);

    public static DetourTile Of(IEnumerable<RoadSite> sites, CulvertDetours network)
    {
        network.Closures.Clear();
        SiteDetour[] found = [.. sites.Select(network.Of)];
        return new(found, [.. network.Closures.Lines]);
    }
}
