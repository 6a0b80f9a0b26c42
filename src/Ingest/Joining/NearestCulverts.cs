using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace RiskPipeline.Ingest.Joining;

/// <param name="AreaKm2">That of the catchment that it has by id, if any.</param>
internal sealed record NearCulvert(string Id, LatLon Place, double? AreaKm2);

/// <summary>
/// Finds the two culverts nearest to a point. The tree is flat, and holds each place's x and y in space. Two places lie
/// no farther apart in those alone, so the search passes none over.
/// </summary>
internal sealed class NearestCulverts : IItemDistance<Envelope, NearestCulverts.Spot>
{
    private const int Wanted = 2;

    private readonly STRtree<Spot> spots = new(nodeCapacity: 4);

    /// <param name="culverts">In the order of their ids. The first wins a tie.</param>
    public NearestCulverts(List<NearCulvert> culverts)
    {
        // Many culverts at one point must not make every search visit them all.
        foreach (var same in culverts.GroupBy(culvert => culvert.Place))
        {
            var spot = new Spot(InSpace(same.Key), same.Take(Wanted));
            spots.Insert(new Envelope(spot.At), spot);
        }
    }

    /// <summary>At most two, the nearest first.</summary>
    public List<(NearCulvert Culvert, double DistanceM)> Find(LatLon place, double reachM)
    {
        var at = InSpace(place);
        var found =
            from spot in spots.IsEmpty ? [] : spots.NearestNeighbour(new Envelope(at), new Spot(at, []), this, Wanted)
            from culvert in spot.Culverts
            select (Culvert: culvert, DistanceM: spot.At.Distance3D(at));
        var inOrder = found.OrderBy(one => one.DistanceM).ThenBy(one => one.Culvert.Id, StringComparer.Ordinal);
        return [.. inOrder.Where(one => one.DistanceM <= reachM).Take(Wanted)];
    }

    public double Distance(IBoundable<Envelope, Spot> one, IBoundable<Envelope, Spot> other) =>
        one.Item.At.Distance3D(other.Item.At);

    private static CoordinateZ InSpace(LatLon place)
    {
        var (x, y, z) = place.InSpace();
        return new(x, y, z);
    }

    internal sealed record Spot(CoordinateZ At, IEnumerable<NearCulvert> Culverts);
}
