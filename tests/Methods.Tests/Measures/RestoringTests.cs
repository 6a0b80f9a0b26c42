using RiskPipeline.Methods.Tests.Embankments;
using RiskPipeline.Methods.Tests.Losses;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using static System.FormattableString;

namespace RiskPipeline.Methods.Tests.Measures;

public sealed class RestoringTests
{
    private const string Projecting = Sites.Sound + " material=steel inlet=projecting";

    [Theory]
    [InlineData(CapacityMethod.Kalnes)]
    [InlineData(CapacityMethod.Hds5)]
    public void A_bevel_restores_just_where_a_new_run_with_it_agrees(CapacityMethod method)
    {
        var settings = new MethodSettings { CapacityMethod = method };
        HashSet<bool> seen = [];
        for (var tenths = 4; tenths <= 20; tenths++)
        {
            var cells = Invariant($"{Projecting} area_km2={tenths / 10.0}");
            var restores = Of(
                Checks.Assess(cells + " blocked_inlet_pct=60", settings),
                MeasureKind.ImproveInlet
            ).RestoresCriterion;
            var after = Checks.Assess(cells + " inlet=bevelled", settings);

            Assert.Equal(
                after.Verdict.Priority > Priority.Plan && after.Full!.CrossCheck is not { Fails: true },
                restores
            );
            seen.Add(restores);
        }

        Assert.Equal(2, seen.Count);
    }

    [Fact]
    public void Cleaning_does_not_restore_a_culvert_that_then_tolerates_too_little()
    {
        var blocked = Checks.Assess(Projecting + " area_km2=0.8 blocked_inlet_pct=60");

        Assert.Equal(Reason.LittleTolerance, Checks.Assess(Projecting + " area_km2=0.8").Verdict.Reason);
        Assert.False(Of(blocked, MeasureKind.Clean).RestoresCriterion);
        Assert.True(Of(blocked, MeasureKind.Protect).RestoresCriterion);
        Assert.True(Of(blocked, MeasureKind.Replace).RestoresCriterion);
    }

    [Fact]
    public void A_failure_of_a_culvert_that_is_large_enough_is_answered_only_by_protection_or_replacement()
    {
        var blocked = Checks.Assess(Sites.Sound + " blocked_inlet_pct=60 problem=capacity");

        var restoring = blocked
            .Full!.Measures.Where(measure => measure.RestoresCriterion)
            .Select(measure => measure.Kind);

        Assert.Subset(new HashSet<MeasureKind> { MeasureKind.Protect, MeasureKind.Replace }, restoring.ToHashSet());
        Assert.Contains(MeasureKind.Protect, restoring);
    }

    [Fact]
    public void A_recorded_rack_earns_no_credit_and_is_not_bought_again()
    {
        const string Exposed = Sites.Sound + " area_km2=0.8 exposed_to=wood+sediment";
        var (without, with) = (Checks.Assess(Exposed), Checks.Assess(Exposed + " rack=yes"));

        Assert.Equal(
            (without.Verdict, without.Full!.Loss!.ExpectedAnnualLoss),
            (with.Verdict, with.Full!.Loss!.ExpectedAnnualLoss)
        );
        Assert.InRange(
            Of(with, MeasureKind.Protect).LossAvoided,
            1,
            0.9 * Of(without, MeasureKind.Protect).LossAvoided
        );
        Assert.True(Of(Checks.Assess(Exposed + " exposed_to=wood rack=no"), MeasureKind.Protect).RestoresCriterion);
        var woodAlone = new MethodSettings { Reliability = new() { Blockage = new() { BackgroundPct = 0 } } };
        Assert.DoesNotContain(Checks.Assess(Exposed + " exposed_to=wood rack=yes", woodAlone).Full!.Measures, measure =>
            measure.Kind == MeasureKind.Protect
        );
    }

    private static Measure Of(Assessment assessment, MeasureKind kind) =>
        assessment.Full!.Measures.Single(measure => measure.Kind == kind);
}
