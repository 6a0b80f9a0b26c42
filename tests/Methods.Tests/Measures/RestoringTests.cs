using RiskPipeline.Methods.Tests.Embankments;
using RiskPipeline.Methods.Tests.Losses;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using static System.FormattableString;

namespace RiskPipeline.Methods.Tests.Measures;

public sealed class RestoringTests
{
    private const string Projecting = Sites.Sound + " material=steel inlet=projecting";

    [Fact]
    public void A_bevel_restores_just_where_a_new_run_with_it_agrees()
    {
        HashSet<bool> seen = [];
        for (var tenths = 4; tenths <= 20; tenths++)
        {
            var cells = Invariant($"{Projecting} area_km2={tenths / 10.0}");

            // Ordered, since a bevel is otherwise left out where cleaning alone will do.
            var ordered = " override_action=improve_inlet override_reason=test override_date=2026-01-01";
            var before = Checks.Assess(cells + " blocked_inlet_pct=60" + ordered);
            var restores = Of(before, MeasureKind.ImproveInlet).RestoresCriterion;
            var after = Checks.Assess(cells + " inlet=bevelled");

            Assert.Equal(!after.Verdict.MissesCriterion, restores);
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
    public void A_rack_of_unknown_state_earns_no_credit_but_protection_that_is_built_has_its_promised_effect()
    {
        const string Exposed = Sites.Sound + " area_km2=0.9 exposed_to=wood+sediment aadt=300";
        var (without, racked, guarded) = (
            Checks.Assess(Exposed),
            Checks.Assess(Exposed + " rack=yes"),
            Checks.Assess(Exposed + " protects=inlet")
        );

        Assert.Equal((without.Verdict, Loss(without)), (racked.Verdict, Loss(racked)));
        Assert.Equal((Reason.LittleTolerance, Remedy.Protect), (without.Verdict.Reason, without.Verdict.Remedy));
        Assert.Equal((Priority.Watch, Remedy.Inspect), (guarded.Verdict.Priority, guarded.Verdict.Remedy));
        Near.Relative(Loss(without) - Loss(guarded), Of(without, MeasureKind.Protect).AnnualLossAvoided, 1e-6);
        Assert.True(guarded.Full!.Failure!.AnnualProbability < without.Full!.Failure!.AnnualProbability / 2);

        static double Loss(Assessment culvert) => culvert.Full!.Loss!.ExpectedAnnualLoss!.Value;
    }

    private static Measure Of(Assessment assessment, MeasureKind kind) =>
        assessment.Full!.Measures.Single(measure => measure.Kind == kind);
}
