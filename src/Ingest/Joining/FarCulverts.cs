using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Model.Geography;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Joining;

/// <summary>
/// Warns of culverts that lie far from all the rest, as a wrong zone, swapped axes or a lost digit make them.
/// </summary>
internal sealed class FarCulverts
{
    // Culverts in cubes more than two steps apart are more than 200 km from each other.
    private const double SideM = 100_000;
    private const int Steps = 2;

    // A larger group is more likely a second district, unless it lies in another part of the world.
    private const double LargestShare = 0.25;
    private const double AbroadM = 1_500_000;

    // In the order of the ids of their first culverts.
    private readonly OrderedDictionary<Cube, Group> cubes = [];

    public void Add(CulvertRecord culvert)
    {
        if (Positions.Of(culvert) is { } place)
        {
            var cube = Cube.Of(place, SideM);
            if (!cubes.TryGetValue(cube, out var group))
            {
                cubes[cube] = group = new(culvert.Id, place, culvert.Find(CoreColumns.Lat)!.Value.From);
            }

            group.Count++;
        }
    }

    public void Report(Intake intake)
    {
        var groups = Connect();
        var total = groups.Sum(group => group.Count);
        if (groups.MaxBy(group => group.Count) is not { } main)
        {
            return;
        }

        bool IsStray(Group group) => group.Count <= LargestShare * total || group.Place.DistanceM(main.Place) > AbroadM;
        foreach (var group in groups.Where(group => group != main).Where(IsStray))
        {
            var others =
                group.Count > 1 ? Say($", with {group.Count - 1} more,", $" og {group.Count - 1} til") : Verbatim("");
            var message = Say(
                $"the culvert{others} lies far from all the rest, at {group.Place.Lat:0.##}, "
                    + $"{group.Place.Lon:0.##}. Check the coordinate system, the zone and the order of the coordinates",
                $"denne stikkrenna{others} ligger langt fra alle de andre, på breddegrad "
                    + $"{group.Place.Lat:0.##} og lengdegrad {group.Place.Lon:0.##}. Kontroller "
                    + $"koordinatsystemet, sonen og rekkefølgen på koordinatene"
            );
            intake.Report(group.From, group.Id, CoreColumns.Lat, Severity.Warning, message);
        }
    }

    /// <summary>Makes one group of cubes that reach each other, named by the first of its culverts.</summary>
    private List<Group> Connect()
    {
        var sets = new DisjointSets(cubes.Count);
        foreach (var (index, cube) in cubes.Keys.Index())
        {
            foreach (var near in cube.Around(Steps).Where(cubes.ContainsKey))
            {
                sets.Join(index, cubes.IndexOf(near));
            }
        }

        var connected = cubes.Values.Index().GroupBy(cube => sets.Find(cube.Index), cube => cube.Item);
        return [.. connected.Select(set => set.First() with { Count = set.Sum(group => group.Count) })];
    }

    private sealed record Group(string Id, LatLon Place, Provenance From)
    {
        public long Count { get; set; }
    }
}
