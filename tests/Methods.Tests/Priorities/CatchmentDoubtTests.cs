using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Methods.Tests.Embankments;
using RiskPipeline.Methods.Tests.Losses;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;

namespace RiskPipeline.Methods.Tests.Priorities;

public sealed class CatchmentDoubtTests
{
    private const string Large = "shape=box height_m=2.6 width_m=5.2";

    [Theory]
    [InlineData(Large, 0.025)]
    [InlineData("stream_width_m=9", 0.025)]
    [InlineData("", 0.0004)]
    public void A_crossing_that_is_too_large_for_its_derived_catchment_is_surveyed(string cells, double areaKm2)
    {
        var assessment = Assess(cells, areaKm2, Origin.Derived);

        Assert.Equal(
            (Priority.Survey, Reason.StreamMayBeMissed, Remedy.Survey),
            (assessment.Verdict.Priority, assessment.Verdict.Reason, assessment.Verdict.Remedy)
        );
        Assert.Equal("area_km2", Assert.Single(assessment.Missing.Names()));
    }

    [Theory]
    [InlineData("stream_width_m=1.5", 0.005, Origin.Derived)]
    [InlineData(Large, 1, Origin.Derived)]
    [InlineData(Large, 0.025, Origin.Recorded)]
    [InlineData(Large + " q10_m3s=0.3 q200_m3s=0.5", 0.025, Origin.Derived)]
    public void An_ordinary_pipe_or_a_known_flood_still_passes(string cells, double areaKm2, Origin origin) =>
        Assert.Equal(Priority.Ok, Assess(cells, areaKm2, origin).Verdict.Priority);

    [Theory]
    [InlineData(39, true)]
    [InlineData(19, false)]
    public void A_small_pipe_on_a_huge_derived_catchment_fails_with_a_warning(double areaKm2, bool warns)
    {
        var assessment = Assess("height_m=0.9", areaKm2, Origin.Derived);

        Assert.Equal(Priority.ActNow, assessment.Verdict.Priority);
        Assert.Equal(warns, assessment.Caveats.HasFlag(Caveats.AreaTooLargeForOpening));
    }

    [Theory]
    [InlineData("p10_mm=110 p200_mm=200 concentration_time_h=1", "curve_number")]
    [InlineData("p10_mm=110 p200_mm=200", "runoff_l_s_km2")]
    [InlineData("concentration_time_h=1", "runoff_l_s_km2")]
    public void The_input_nearest_to_completing_a_flood_method_is_asked_for(string cells, string missing)
    {
        var assessment = Checks.Assess($"shape=pipe height_m=0.9 cover_m=1 area_km2=0.005 {cells}");

        Assert.Equal(missing, Assert.Single(assessment.Missing.Names()));
    }

    private static Assessment Assess(string cells, double areaKm2, Origin origin) =>
        new Assessor(new()).Assess(
            Records.Of($"{Sites.Sound} {cells}").With(new Entry(FloodColumns.AreaKm2, areaKm2, Origin: origin))
        );
}
