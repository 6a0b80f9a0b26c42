using RiskPipeline.Compute.Terrain.Sources;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Terrain.Tests.Rig;

namespace RiskPipeline.Terrain.Tests;

/// <summary>Roads on simple ground, whose areas, levels and volumes follow from geometry.</summary>
public sealed class FillTests : IDisposable
{
    private const double StreamEastM = 100.5;
    private const double RoadSouthM = 150.5;

    /// <summary>The road lies 3 m above the stream, and its upper toe is then 9.1 m from the middle.</summary>
    private const double RoadM = 103;
    private const double InletM = 100.45;

    private readonly Land land = new();

    public void Dispose() => land.Dispose();

    [Theory]
    [InlineData("", 0, 0)]
    [InlineData("", 2.5, -2)]
    [InlineData("", -2, 3)]
    [InlineData("road_bearing_deg=90", -3, 0)]
    [InlineData("bearing_deg=180 length_m=20", 2, 2)]
    public void A_culvert_is_led_through_its_fill_however_it_is_recorded(string cells, double eastM, double southM)
    {
        var culvert = Land.Culvert("c", StreamEastM + eastM, RoadSouthM + southM, $"diameter_m=1 {cells}");

        var catchment = new TerrainRun([Dammed()], [culvert])["c"];

        Assert.True(catchment.IsLinked);
        Near.Relative(200 * 148 / 1e6, catchment.AreaKm2, 0.05);
        Near.Absolute(RoadM - InletM - 1, catchment.CoverM, 0.1);
        Near.Absolute(RoadM - InletM, catchment.SpillLevelM, 0.1);
        Near.Absolute(0.05, catchment.Slope, 0.01);
        Assert.Equal(OverflowPath.Rejoins, catchment.OverflowPath);
        Assert.Null(catchment.OverflowsTo);
    }

    [Fact]
    public void The_pond_holds_what_the_valley_does()
    {
        var run = new TerrainRun([Dammed()], [Land.Culvert("c", StreamEastM, RoadSouthM, "diameter_m=1")]);

        double volumeM3 = 0;
        for (var southM = 0.05; southM < RoadSouthM; southM += 0.1)
        {
            for (var eastM = 80.05; eastM < 121; eastM += 0.1)
            {
                volumeM3 += Math.Max(0, RoadM - DammedM(eastM, southM)) * 0.01;
            }
        }

        Near.Relative(volumeM3, run["c"].PondVolumeM3, 0.02);
        Near.Relative(volumeM3, run.Offered("c").Curve(EmbankmentColumns.PondVolumeM3)!.At(9), 0.02);
        Near.Absolute(20, run["c"].LengthM, 2);
    }

    [Fact]
    public void Recorded_values_win_and_a_large_disagreement_is_a_finding()
    {
        var culvert = Land.Culvert("c", StreamEastM, RoadSouthM, "diameter_m=1 cover_m=4 area_km2=2 pond_area_m2=50");

        var run = new TerrainRun([Dammed()], [culvert]);

        Column[] withheld =
        [
            CoreColumns.CoverM,
            FloodColumns.AreaKm2,
            FloodColumns.FlowLengthM,
            TerrainColumns.AreaHighKm2,
            TerrainColumns.AtEdge,
            EmbankmentColumns.PondVolumeM3,
        ];
        Assert.DoesNotContain(withheld, run.Offered("c").Has);
        Near.Absolute(5, run["c"].SpillLevelM, 0.01);
        Assert.Contains(run.Findings, finding => finding is { Id: "c", Column: "cover_m" });
    }

    [Fact]
    public void A_dam_with_no_culvert_on_record_is_breached_and_suspected()
    {
        var run = new TerrainRun([Dammed()], [Land.Culvert("below", StreamEastM, 230)]);

        var crossing = Assert.Single(run.Stored.Summary.Suspected);
        Near.Absolute(RoadM - InletM, crossing.DamHeightM, 0.1);
        Near.Relative(200 * 148 / 1e6, crossing.AreaKm2, 0.05);
        Near.Relative(200 * 230 / 1e6, run["below"].AreaKm2, 0.05);
        Assert.NotNull(run["below"].Doubt);
    }

    [Fact]
    public void With_no_snapping_nothing_is_linked_or_breached()
    {
        var culvert = Land.Culvert("c", StreamEastM + 2, RoadSouthM, "diameter_m=1");

        var run = new TerrainRun([Dammed()], [culvert], new TerrainSettings { SnapM = 0 });

        Assert.False(run["c"].IsLinked);
        Assert.Equal(0, run["c"].MovedM);
        Assert.Empty(run.Stored.Summary.Suspected);
    }

    [Theory]
    [InlineData("", 1.5, 2)]
    [InlineData("road_bearing_deg=90", 1.5, 3)]
    [InlineData("watercourse=yes", 3, 3)]
    [InlineData("kind=bridge", 12, 14)]
    [InlineData("bridge_opening_m=24", 12, 14)]
    public void Where_the_stream_is_cut_through_the_fill_its_bank_is_not_taken_for_the_crossing(
        string cells,
        double halfGapM,
        double offM
    )
    {
        var cut = land.Grid(201, 240, 1, (eastM, southM) =>
            Math.Abs(eastM - StreamEastM) <= halfGapM ? ValleyM(eastM, southM) - 1 : DammedM(eastM, southM)
        );

        var catchment = new TerrainRun([cut], [Land.Culvert("c", StreamEastM + offM, RoadSouthM, cells)])["c"];

        Assert.InRange(catchment.AreaKm2, 200 * 140 / 1e6, 200 * 185 / 1e6);
    }

    [Fact]
    public void Twin_barrels_on_separate_records_each_get_the_whole_stream()
    {
        var run = new TerrainRun([Dammed()], [Land.Culvert("a", 99, RoadSouthM), Land.Culvert("b", 103, RoadSouthM)]);

        Near.Relative(200 * 148 / 1e6, run["a"].AreaKm2, 0.05);
        Assert.Equal(run["a"].AreaKm2, run["b"].AreaKm2);
        Assert.Null(run["a"].OverflowsTo);
    }

    [Fact]
    public void On_a_grade_each_culvert_takes_its_ditch_and_overflows_to_the_next()
    {
        var hillside = land.Grid(330, 160, 1, HillsideM);
        var culverts = Enumerable
            .Range(1, 3)
            .Select(number => Land.Culvert($"{number}", 80 * number, 101, "diameter_m=0.6"));

        var run = new TerrainRun([hillside], culverts);

        // The hill drains straight to the ditch, which is 95 m from the top of the grid.
        Near.Relative(80 * 97 / 1e6, run["2"].AreaKm2, 0.1);
        Near.Relative(80 * 97 / 1e6, run["3"].AreaKm2, 0.1);
        Assert.Equal(["2", "3", null], run.Stored.Catchments().Select(catchment => catchment.OverflowsTo));
        Near.Absolute(80, run["1"].OverflowWayM, 8);
        Assert.Equal(OverflowPath.Unknown, run["3"].OverflowPath);

        // The ditch carries the water off at once, but a grid cannot see the inlet's basin.
        Assert.Equal(0.6, run["1"].SpillLevelM);
        Near.Absolute(0.4, run["1"].CoverM, 0.15);
    }

    private static double ValleyM(double eastM, double southM) =>
        100 + (0.2 * Math.Abs(eastM - StreamEastM)) - (0.05 * (southM - RoadSouthM));

    private static double DammedM(double eastM, double southM)
    {
        var fillM = RoadM - (Math.Max(0, Math.Abs(southM - RoadSouthM) - 4) / 2);
        return Math.Max(ValleyM(eastM, southM), fillM);
    }

    /// <summary>A road that falls 4 % to the east, with a ditch 1 m deep on its upper side.</summary>
    private static double HillsideM(double eastM, double southM)
    {
        var fromRoadM = southM - 100.5;
        var sectionM = fromRoadM switch
        {
            < -5 => -1 + (0.3 * (-5 - fromRoadM)),
            < -3 => (fromRoadM + 3) / 2,
            < 3 => 0,
            < 7 => (3 - fromRoadM) / 2,
            _ => -2 - (0.2 * (fromRoadM - 7)),
        };
        return 200 - (0.04 * eastM) + sectionM;
    }

    private NamedGrid Dammed() => land.Grid(201, 240, 1, DammedM);
}
