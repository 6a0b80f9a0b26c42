using RiskPipeline.Compute.Terrain.Sources;
using RiskPipeline.Terrain.Tests.Rig;

namespace RiskPipeline.Terrain.Tests;

/// <summary>The choice of stream on 10 m cells, beside one stream that runs south and drains 0.9 km².</summary>
public sealed class StreamTests : IDisposable
{
    private readonly Land land = new();

    public void Dispose() => land.Dispose();

    [Fact]
    public void The_size_of_the_pipe_never_chooses_the_stream_but_may_be_a_finding()
    {
        var small = new TerrainRun([Valley(0.05)], [Land.Culvert("c", 517, 905, "diameter_m=0.15")]);
        var large = new TerrainRun([Valley(0.05)], [Land.Culvert("c", 517, 905, "diameter_m=3")]);

        Assert.Equal(large["c"].AreaKm2, small["c"].AreaKm2);
        Assert.Contains(small.Findings, finding =>
            finding.Message.Contains("to an opening of", StringComparison.Ordinal)
        );
        Assert.DoesNotContain(large.Findings, finding => finding.Id is not null);
    }

    [Fact]
    public void Of_two_culverts_side_by_side_the_nearer_has_the_stream()
    {
        var run = new TerrainRun([Valley(0.05)], [Land.Culvert("near", 503, 905), Land.Culvert("far", 522, 905)]);

        Assert.InRange(run["near"].AreaKm2, 0.85, 0.95);
        Assert.InRange(run["far"].AreaHighKm2, 0.1, 0.12);
    }

    [Fact]
    public void Where_it_is_unclear_which_is_nearer_the_other_must_still_pass_with_the_stream()
    {
        var run = new TerrainRun([Valley(0.05)], [Land.Culvert("near", 494, 905), Land.Culvert("far", 519, 905)]);

        Assert.InRange(run["far"].AreaKm2, 0, 0.02);
        Assert.InRange(run["far"].AreaHighKm2, 0.85, 0.95);
        Assert.Contains(run.Findings, finding => finding is { Id: "far", Column: "area_km2" });
    }

    [Fact]
    public void A_culvert_recorded_as_carrying_a_stream_gets_it_before_a_nearer_one()
    {
        var stream = Land.Culvert("stream", 522, 905, "watercourse=yes");

        var run = new TerrainRun([Valley(0.05)], [Land.Culvert("ditch", 499, 905, "watercourse=no"), stream]);

        Assert.InRange(run["stream"].AreaKm2, 0.85, 0.95);
        Assert.InRange(run["ditch"].AreaKm2, 0, 0.02);
    }

    [Fact]
    public void Culverts_in_line_both_carry_the_stream()
    {
        var run = new TerrainRun([Valley(0.05)], [Land.Culvert("road", 505, 885), Land.Culvert("rail", 516, 910)]);

        Assert.InRange(run["road"].AreaKm2, 0.85, 0.95);
        Assert.InRange(run["rail"].AreaKm2, 0.85, 0.95);
    }

    [Theory]
    [InlineData("road_bearing_deg=0", false, false)]
    [InlineData("watercourse=no", false, false)]
    [InlineData("", false, true)]
    [InlineData("road_bearing_deg=90", true, true)]
    [InlineData("watercourse=yes", true, true)]
    public void A_river_far_below_the_road_is_not_taken_unless_the_record_says_so(
        string cells,
        bool isTaken,
        bool isKept
    )
    {
        var catchment = new TerrainRun([Valley(0.4)], [Land.Culvert("c", 523, 905, cells)])["c"];

        Assert.Equal(isTaken, catchment.AreaKm2 > 0.8);
        Assert.Equal(isKept, catchment.AreaHighKm2 > 0.8);
    }

    [Theory]
    [InlineData(75, 0.0808, 0.1808)]
    [InlineData(905, 0.9191, 1.8382)]
    public void Coarse_cells_allow_for_a_ditch_that_they_cannot_show(double southM, double areaKm2, double highKm2)
    {
        var run = new TerrainRun([Valley(0.4)], [Land.Culvert("c", 505, southM)]);

        Near.Relative(areaKm2, run["c"].AreaKm2, 0.01);
        Near.Relative(highKm2, run["c"].AreaHighKm2, 0.01);
        Assert.DoesNotContain(run.Findings, finding => finding.Id is not null);
    }

    private NamedGrid Valley(double sideSlope) =>
        land.Grid(101, 100, 10, (eastM, southM) => 500 + (sideSlope * Math.Abs(eastM - 505)) - (0.01 * southM));
}
