using RiskPipeline.Methods.Tests.Embankments;
using RiskPipeline.Model.Results;

namespace RiskPipeline.Methods.Tests.Advice;

/// <summary>An unknown value is judged by the ends of its range.</summary>
public sealed class MissingValueTests
{
    private const string Pipe = "shape=pipe height_m=1 material=concrete inlet=headwall exposed_to=none aadt=100 ";
    private const string Barrel = "length_m=20 slope=0.02 ";
    private const string Known = Pipe + Barrel + "cover_m=2 runoff_l_s_km2=30 ";

    [Theory]
    [InlineData("area_km2=0.05 area_high_km2=0.1 at_edge=no", Priority.Ok, Reason.Passes, "")]
    [InlineData("area_km2=0.05 area_high_km2=3", Priority.Survey, Reason.FailsWithLargestArea, "area_km2")]
    [InlineData("area_km2=0.05 at_edge=yes", Priority.Survey, Reason.AreaIsLowerBound, "area_km2")]
    [InlineData("area_km2=3 at_edge=yes", Priority.ActNow, Reason.OvertopsToday, "")]
    [InlineData("area_km2=0.7 area_high_km2=3", Priority.ActSoon, Reason.FailsToday, "area_km2")]
    [InlineData("area_km2=0.05 at_edge=yes q10_m3s=0.1 q200_m3s=0.2", Priority.Ok, Reason.Passes, "")]
    public void A_doubtful_catchment_can_fail_a_culvert_but_not_pass_it(
        string cells,
        Priority priority,
        Reason reason,
        string missing
    ) => Assert.Equal((priority, reason, missing), Outcome(Known + cells));

    [Theory]
    [InlineData("area_km2=30", Priority.ActNow, Reason.FailsAtBest, "runoff_l_s_km2")]
    [InlineData("area_km2=0.7", Priority.Survey, Reason.CannotBeAssessed, "runoff_l_s_km2")]
    [InlineData(
        "area_km2=3 runoff_l_s_km2=30 built_pct=60 runoff_coefficient=0.7 concentration_time_h=1",
        Priority.ActNow,
        Reason.FailsAtBest,
        "idf_station"
    )]
    public void A_culvert_that_fails_with_the_kindest_floods_fails(
        string cells,
        Priority priority,
        Reason reason,
        string missing
    ) => Assert.Equal((priority, reason, missing), Outcome(Pipe + Barrel + "cover_m=2 " + cells));

    [Theory]
    [InlineData("area_km2=0.7", true)]
    [InlineData("area_km2=0.05", false)]
    public void A_priority_that_depends_on_an_unknown_cover_says_so(string cells, bool depends)
    {
        var unknown = Checks.Assess($"{Pipe}{Barrel} runoff_l_s_km2=30 {cells}");
        var thin = Checks.Assess($"{Known} cover_m=0 {cells}");

        Assert.Equal(depends, thin.Verdict.Priority == Priority.ActNow);
        Assert.Equal(depends, unknown.Caveats.HasFlag(Caveats.PriorityDependsOnCover));
        Assert.Equal(depends, unknown.Missing.Names().Contains("cover_m"));
    }

    [Theory]
    [InlineData("", Priority.Survey, Reason.FailsAtWorst, "length_m slope manning_n")]
    [InlineData("length_m=12 slope=0.03", Priority.Ok, Reason.Passes, "")]
    public void A_usual_barrel_does_not_pass_a_stone_box_that_could_be_long_and_flat(
        string cells,
        Priority priority,
        Reason reason,
        string missing
    )
    {
        const string Box = "shape=box height_m=0.6 width_m=0.6 cover_m=2 material=stone exposed_to=none aadt=10 ";

        Assert.Equal((priority, reason, missing), Outcome(Box + "area_km2=0.02 runoff_l_s_km2=75 " + cells));
    }

    [Fact]
    public void A_spill_level_below_the_road_limits_the_headwater()
    {
        var spilling = Checks.Assess(Known + "area_km2=0.3 spill_level_m=1.5").Core;
        var thin = Checks.Assess(Known + "area_km2=0.3 cover_m=0.5").Core;

        Assert.Equal(thin.CapacityExtremeM3s, spilling.CapacityExtremeM3s);
    }

    [Fact]
    public void A_culvert_with_no_size_gets_its_flood_and_a_pipe_that_passes_it()
    {
        const string Site = Barrel + "cover_m=2 area_km2=1 runoff_l_s_km2=30 exposed_to=none aadt=10 ";
        var unsized = Checks.Assess(Site);

        var diameterM = unsized.Full!.Loss!.NeededSize!.DiameterM;
        var built = Checks.Assess(FormattableString.Invariant($"{Pipe}{Site} height_m={diameterM}"));

        Assert.Equal(built.Core.DesignFloodM3s, unsized.Core.DesignFloodM3s);
        Assert.True(built.Verdict.Priority > Priority.Plan);
    }

    private static (Priority, Reason, string) Outcome(string cells)
    {
        var assessment = Checks.Assess(cells);
        return (assessment.Verdict.Priority, assessment.Verdict.Reason, string.Join(' ', assessment.Missing.Names()));
    }
}
