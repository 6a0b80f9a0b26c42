using RiskPipeline.Ingest.Joining;
using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Ingest.Tests.Joining;

public class NearestTests
{
    [Fact]
    public async Task A_catchment_joined_by_id_beats_one_joined_by_distance()
    {
        var reading = await Reading.OfTexts(
            "id,diameter_m,lat,lon\nA,0.6,60,10\nB,0.6,60.01,10\n",
            "culvert_id,area_km2,lat,lon\nA,2,60,10\ngone,0.1,60.0001,10\nother,3,60.0101,10\n"
        );

        Assert.Equal([2, 3], reading.Culverts.Select(culvert => culvert.Number(FloodColumns.AreaKm2)));
        Assert.Equal("gone", reading.Says("has one by its id").Id);
    }

    [Fact]
    public void The_tree_finds_what_comparing_all_pairs_finds()
    {
        var random = new Random(1);
        LatLon Somewhere() => new(60 + (random.Next(30) * 2e-4), 10 + (random.Next(30) * 3e-4));
        var culverts = Enumerable.Range(0, 600).Select(i => new NearCulvert($"{i}", Somewhere(), null)).ToList();
        var tree = new NearestCulverts(culverts);

        for (var i = 0; i < 300; i++)
        {
            var outlet = Somewhere() with { Lon = 10 + (random.NextDouble() * 0.009) };
            var nearest = culverts
                .Where(culvert => culvert.Place.DistanceM(outlet) <= 25)
                .OrderBy(culvert => Math.Round(culvert.Place.DistanceM(outlet), 6));
            Assert.Equal(
                nearest.Take(2).Select(culvert => Math.Round(culvert.Place.DistanceM(outlet), 4)),
                tree.Find(outlet, 25).Select(found => Math.Round(found.DistanceM, 4))
            );
        }
    }
}
