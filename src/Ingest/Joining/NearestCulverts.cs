using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace RiskPipeline.Ingest.Joining;

/// <param name="AreaKm2">That of the catchment that it has by id, if any.</param>
internal sealed record NearCulvert(string Id, LatLon Place, double? AreaKm2);

/// <summary>Finds the two culverts nearest to a point.</summary>
internal sealed class NearestCulverts : IItemDistance<Envelope, LatLon>
{
    private const int Wanted = 2;

    private readonly ILookup<LatLon, NearCulvert> byPlace;
    private readonly STRtree<LatLon> places = new();

    /// <param name="culverts">In the order of their ids. The first wins a tie.</param>
    public NearestCulverts(List<NearCulvert> culverts)
    {
        byPlace = culverts.ToLookup(culvert => culvert.Place);
        foreach (var same in byPlace)
        {
            places.Insert(ShadowOf(same.Key), same.Key);
        }
    }

    /// <summary>At most two, the nearest first.</summary>
    public List<(NearCulvert Culvert, double DistanceM)> Find(LatLon place, double reachM)
    {
        var found =
            from near in places.IsEmpty ? [] : places.NearestNeighbour(ShadowOf(place), place, this, Wanted)
            from culvert in byPlace[near].Take(Wanted)
            select (Culvert: culvert, DistanceM: near.DistanceM(place));
        var inOrder = found.OrderBy(one => one.DistanceM).ThenBy(one => one.Culvert.Id, StringComparer.Ordinal);
        return [.. inOrder.Where(one => one.DistanceM <= reachM).Take(Wanted)];
    }

    public double Distance(IBoundable<Envelope, LatLon> one, IBoundable<Envelope, LatLon> other) =>
        one.Item.DistanceM(other.Item);

    /// <summary>
    /// The place on the plane of the equator, since the tree is flat. Two places lie no farther apart there than in
    /// space, so the search passes none over.
    /// </summary>
    private static Envelope ShadowOf(LatLon place)
    {
        var (x, y, _) = place.InSpace();
        return new(new Coordinate(x, y));
    }
}
