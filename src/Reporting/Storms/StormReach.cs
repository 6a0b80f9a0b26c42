using RiskPipeline.Model.Geography.Systems;

namespace RiskPipeline.Reporting.Storms;

/// <summary>What a storm says of a culvert: by its id, or else nearest point, its route, its region, or all.</summary>
internal sealed class StormReach
{
    /// <summary>A peak belongs to one stream, and says nothing of the next.</summary>
    private const double PeakWithinM = 100;

    private readonly Dictionary<string, StormPart[]> byId;
    private readonly Dictionary<string, StormPart[]> byRoute;
    private readonly Dictionary<string, StormPart[]> byRegion;
    private readonly StormPart[] everywhere;
    private readonly Points peaks;
    private readonly Points others;

    public StormReach(Storm storm)
    {
        var withinM = 1000 * storm.WithinKm;
        var placed = storm
            .Parts.Where(part => part is { Id: null, Lat: not null })
            .ToLookup(part => part.PeakM3s is not null);
        var unplaced = storm.Parts.Where(part => part is { Id: null, Lat: null }).ToList();
        byId = By(storm.Parts, part => part.Id, StringComparer.Ordinal);
        byRoute = By(unplaced, part => part.Route, StringComparer.OrdinalIgnoreCase);
        byRegion = By(
            unplaced.Where(part => part.Route is null),
            part => part.Region,
            StringComparer.OrdinalIgnoreCase
        );
        everywhere = [.. unplaced.Where(part => part is { Route: null, Region: null })];
        peaks = new(placed[true], Math.Min(PeakWithinM, withinM));
        others = new(placed[false], withinM);
    }

    /// <summary>Empty where the storm does not reach it.</summary>
    public StormPart[] Of(CulvertRecord record) =>
        byId.GetValueOrDefault(record.Id)
        ?? peaks.Nearest(record)
        ?? others.Nearest(record)
        ?? byRoute.GetValueOrDefault(record.Text(CoreColumns.Route) ?? "")
        ?? byRegion.GetValueOrDefault(record.Text(CoreColumns.Region) ?? "")
        ?? everywhere;

    private static Dictionary<string, StormPart[]> By(
        IEnumerable<StormPart> parts,
        Func<StormPart, string?> keyOf,
        StringComparer comparer
    ) =>
        parts
            .Where(part => keyOf(part) is { Length: > 0 })
            .GroupBy(part => keyOf(part)!, comparer)
            .ToDictionary(group => group.Key, group => group.ToArray(), comparer);

    /// <summary>Each point is entered in the cubes around its own, so that a culvert looks in one.</summary>
    private sealed class Points(IEnumerable<StormPart> parts, double withinM)
    {
        private readonly ILookup<Cube, ((double X, double Y, double Z) At, StormPart[] Parts)> cubes = (
            from part in parts
            group part by new LatLon(part.Lat!.Value, part.Lon!.Value) into atOnePlace
            let point = (atOnePlace.Key.InSpace(), atOnePlace.ToArray())
            from cube in Cube.Of(atOnePlace.Key, withinM).Around(1)
            select (cube, point)
        ).ToLookup(entry => entry.cube, entry => entry.point);

        public StormPart[]? Nearest(CulvertRecord record)
        {
            if (
                cubes.Count == 0
                || (record.Number(CoreColumns.Lat), record.Number(CoreColumns.Lon)) is not ({ } lat, { } lon)
            )
            {
                return null;
            }

            var place = new LatLon(lat, lon);
            var (x, y, z) = place.InSpace();
            StormPart[]? nearest = null;
            var leastM2 = withinM * withinM;
            foreach (var (at, there) in cubes[Cube.Of(place, withinM)])
            {
                var squareM2 = ((at.X - x) * (at.X - x)) + ((at.Y - y) * (at.Y - y)) + ((at.Z - z) * (at.Z - z));
                if (squareM2 < leastM2)
                {
                    (nearest, leastM2) = (there, squareM2);
                }
            }

            return nearest;
        }
    }
}
