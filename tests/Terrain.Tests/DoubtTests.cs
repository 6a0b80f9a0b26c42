using RiskPipeline.Compute.Terrain.Sources;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings;
using RiskPipeline.Terrain.Tests.Rig;

namespace RiskPipeline.Terrain.Tests;

/// <summary>
/// A valley that runs south and drains 3 ha at a road, where the terrain may or may not bear a culvert out.
/// </summary>
public sealed class DoubtTests : IDisposable
{
    private const double StreamEastM = 100.5;
    private const double RoadSouthM = 150.5;
    private const double ValleyKm2 = 200 * 148 / 1e6;
    private const string Pipe = "shape=pipe diameter_m=1.2 runoff_l_s_km2=10";

    private readonly Land land = new();

    public void Dispose() => land.Dispose();

    [Theory]
    [InlineData(0.08, 0, 0)]
    [InlineData(0.2, 0, 0)]
    [InlineData(0.2, 3, 0)]
    [InlineData(0.15, -4, 0.04)]
    public void A_fill_is_found_where_the_road_dips_with_the_valley(double sideSlope, double offM, double noiseM)
    {
        var random = new Random(1);
        var grid = Grid(
            (eastM, southM) =>
                Math.Max(ValleyM(eastM, southM, sideSlope), ValleyM(eastM, RoadSouthM, sideSlope) + 2.5 - SideM(southM))
                + (noiseM * ((2 * random.NextDouble()) - 1))
        );
        var culvert = Land.Culvert("c", StreamEastM + offM, RoadSouthM, Pipe);

        var run = new TerrainRun([grid], [culvert]);

        Near.Relative(ValleyKm2, run["c"].AreaKm2, 0.1);
        Near.Absolute(2.5 - 0.4 - 1.2, run["c"].CoverM, 0.2);
        Assert.Equal(Priority.Ok, run.Priority(culvert));
    }

    [Theory]
    [InlineData(0, PositionDoubt.Blurred)]
    [InlineData(0.05, PositionDoubt.NoFill)]
    public void With_no_fill_in_sight_a_stream_nearby_counts_and_nothing_passes(double noiseM, PositionDoubt doubt)
    {
        var random = new Random(1);
        var grid = Grid((eastM, southM) => ValleyM(eastM, southM, 0.1) + (noiseM * random.NextDouble()));
        var culvert = Land.Culvert("c", StreamEastM + 18, RoadSouthM, Pipe);

        var run = new TerrainRun([grid], [culvert]);

        Assert.Equal(doubt, run["c"].Doubt);
        Assert.True(run["c"].AreaHighKm2 > 0.9 * ValleyKm2);
        Assert.Equal(Priority.Survey, run.Priority(culvert));
    }

    [Theory]
    [InlineData("", null)]
    [InlineData("road_distance_m=8", null)]
    [InlineData("road_distance_m=22", PositionDoubt.OffRoad)]
    [InlineData("detour_status=no_road", PositionDoubt.OffRoad)]
    [InlineData("detour_status=no_road network=rail", null)]
    [InlineData("diameter_m=3", PositionDoubt.NoFill)]
    public void A_fill_lies_on_the_road_and_has_room_for_the_barrel(string cells, PositionDoubt? doubt)
    {
        var culvert = Land.Culvert("c", StreamEastM, RoadSouthM, $"{Pipe} {cells}");

        var run = new TerrainRun([Grid(DammedM)], [culvert]);

        Assert.Equal(doubt, run["c"].Doubt);
        Assert.Equal(doubt is null, run.Priority(culvert) == Priority.Ok);
    }

    [Theory]
    [InlineData(24, 1.0)]
    [InlineData(30, 1.0)]
    [InlineData(24, 0.3)]
    public void A_position_off_along_the_fill_must_pass_with_the_stream_that_no_record_serves(double offM, double fillM)
    {
        var culvert = Land.Culvert("c", StreamEastM + offM, RoadSouthM, "shape=pipe diameter_m=0.3 runoff_l_s_km2=60");
        var grid = Grid((eastM, southM) => BesideSpurM(eastM, southM, fillM));

        var alone = new TerrainRun([grid], [culvert]);
        var served = new TerrainRun([grid], [culvert, Land.Culvert("s", StreamEastM, RoadSouthM, Pipe)]);

        var streamKm2 = served["s"].AreaKm2;
        Assert.Null(alone["c"].Doubt);
        Assert.InRange(alone["c"].AreaKm2, 0, ValleyKm2 - streamKm2);
        Assert.InRange(alone["c"].AreaHighKm2, streamKm2, ValleyKm2);
        Assert.InRange(served["c"].AreaHighKm2, 0, ValleyKm2 - streamKm2);
        Assert.NotEqual(Priority.Ok, alone.Priority(culvert));
    }

    [Fact]
    public void A_recorded_catchment_needs_no_fill()
    {
        var culvert = Land.Culvert("c", 30, 60, "shape=pipe diameter_m=1.2 area_km2=0.03 cover_m=1");

        var run = new TerrainRun([Grid(DammedM)], [culvert], new TerrainSettings { RunoffLSKm2 = 10 });

        Assert.NotNull(run["c"].Doubt);
        Assert.Equal(Priority.Ok, run.Priority(culvert));
    }

    [Theory]
    [InlineData(1.5, 0)]
    [InlineData(1.5, 3)]
    [InlineData(3, -3)]
    public void A_fill_that_is_cut_through_is_still_a_fill(double halfGapM, double offM)
    {
        var grid = Grid(
            (eastM, southM) =>
                Math.Abs(eastM - StreamEastM) <= halfGapM ? ValleyM(eastM, southM, 0.2) - 1 : DammedM(eastM, southM)
        );

        var catchment = new TerrainRun([grid], [Land.Culvert("c", StreamEastM + offM, RoadSouthM, Pipe)])["c"];

        Assert.Null(catchment.Doubt);
        Near.Relative(ValleyKm2, catchment.AreaKm2, 0.2);
    }

    [Fact]
    public void A_grid_that_shows_few_fills_is_treated_as_coarse()
    {
        var astray = Enumerable.Range(1, 10).Select(number => Land.Culvert($"{number}", 15 * number, 60, Pipe));

        var run = new TerrainRun([Grid(DammedM)], [Land.Culvert("c", StreamEastM, RoadSouthM, Pipe), .. astray]);

        Assert.Null(run["c"].CoverM);
        Near.Absolute(run["c"].AreaKm2 + 0.1, run["c"].AreaHighKm2, 1e-9);
        Assert.Contains(run.Findings, finding =>
            finding.Message.StartsWith("1 of 11 culverts have a fill", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(10, 0)]
    [InlineData(10, 900)]
    public void No_culvert_passes_on_or_below_a_dead_patch(double cellM, double deadM)
    {
        double RidgeM(double column, double row) =>
            500
            + (0.1 * cellM * (Math.Min(Math.Abs(column - 100.5), 160 - Math.Abs(column - 100.5)) - Math.Abs(row - 10)));
        var grid = land.Grid(201, 160, cellM, (eastM, southM) =>
            eastM / cellM is > 40 and < 160 && southM / cellM is > 30 and < 110
                ? deadM
                : RidgeM(eastM / cellM, southM / cellM)
        );
        const string Large = $"{Pipe} cover_m=2 length_m=12 slope=0.05";
        CulvertRecord[] culverts =
        [
            Land.Culvert("on", 100 * cellM, 70 * cellM, Large),
            Land.Culvert("below", 100.5 * cellM, 130 * cellM, Large),
        ];

        var run = new TerrainRun([grid], culverts, new TerrainSettings { TileCells = 64 });

        Assert.True(run["below"].IsAtEdge);
        Assert.All(culverts, culvert => Assert.NotEqual(Priority.Ok, run.Priority(culvert)));
    }

    [Theory]
    [InlineData(2, 0, "", 50.0)]
    [InlineData(-3, 1, "diameter_m=0.6", 85.0)]
    [InlineData(2, 0, "blocked_inlet_pct=15", 50.0)]
    [InlineData(2, 0, "blocked_inlet_pct=70", null)]
    [InlineData(2, 0, "problem=collapse", null)]
    [InlineData(1, 0, "", null)]
    [InlineData(1.5, 4, "", null)]
    [InlineData(2, 0, "route=other", null)]
    [InlineData(2, 0, "barrels=2", null)]
    [InlineData(7, 0, "", null)]
    public void Only_barrels_side_by_side_share_the_stream(
        double alongM,
        double acrossM,
        string cells,
        double? sharePct
    )
    {
        var other = Land.Culvert("b", StreamEastM + alongM, RoadSouthM + acrossM, $"{Pipe} route=one {cells}");

        var run = new TerrainRun(
            [Grid(DammedM)],
            [Land.Culvert("a", StreamEastM, RoadSouthM, $"{Pipe} route=one"), other]
        );

        Assert.Equal(sharePct, run.Offered("a").Number(TerrainColumns.FlowSharePct));
    }

    [Fact]
    public void A_twin_that_is_on_record_twice_counts_once()
    {
        double[] alongM = [0, 2, 2.3];
        var culverts = alongM.Select((offM, number) => Land.Culvert($"{number}", StreamEastM + offM, RoadSouthM, Pipe));

        Assert.All(new TerrainRun([Grid(DammedM)], culverts).Stored.Catchments(), catchment =>
            Assert.Equal(50, catchment.FlowSharePct)
        );
    }

    [Fact]
    public void Culverts_at_a_default_position_are_not_passed_and_have_few_neighbours()
    {
        var culverts = Enumerable
            .Range(0, 500)
            .Select(number => Land.Culvert($"{number}", StreamEastM, RoadSouthM, Pipe))
            .ToList();

        var run = new TerrainRun([Grid(DammedM)], culverts);

        Assert.Equal(500, run.Stored.Catchments().Count(catchment => catchment.Doubt == PositionDoubt.Crowded));
        Assert.Equal(Priority.Survey, run.Priority(culverts[0]));
        Assert.InRange(run.Drainage().Around(new("other", StreamEastM, RoadSouthM), 50).Count, 1, 10);
    }

    private static double ValleyM(double eastM, double southM, double sideSlope) =>
        100 + (sideSlope * Math.Abs(eastM - StreamEastM)) - (0.05 * (southM - RoadSouthM));

    private static double SideM(double southM) => Math.Max(0, Math.Abs(southM - RoadSouthM) - 4) / 2;

    private static double DammedM(double eastM, double southM) =>
        Math.Max(ValleyM(eastM, southM, 0.2), 103 - SideM(southM));

    /// <summary>A spur 12 m east of the stream parts it from a slope that falls away eastward.</summary>
    private static double BesideSpurM(double eastM, double southM, double fillM)
    {
        var beyondSpurM = eastM - StreamEastM - 12;
        var fallM = 0.05 * (southM - RoadSouthM);
        var slopeM = 100 - fallM + Math.Max(3 - (0.5 * beyondSpurM), -0.02 * beyondSpurM);
        var groundM = beyondSpurM < 0 ? ValleyM(eastM, southM, 0.25) : slopeM;
        return Math.Max(groundM, 100.2 + fillM - SideM(southM));
    }

    /// <summary>The ground falls again beyond the valley's ridges, so that no catchment is at the edge.</summary>
    private NamedGrid Grid(Func<double, double, double> heightM) =>
        land.Grid(201, 240, 1, (eastM, southM) =>
            heightM(eastM, southM) - (eastM is < 2 or > 199 || southM < 2 ? 3 : 0)
        );
}
