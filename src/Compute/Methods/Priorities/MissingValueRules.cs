using RiskPipeline.Compute.Methods.Hydraulics;

namespace RiskPipeline.Compute.Methods.Priorities;

/// <summary>
/// Judges what is unknown by its range. A culvert that fails at the kind end fails, and one that fails at the harsh end
/// does not pass. Whatever the priority depends on is noted as missing.
/// </summary>
internal sealed class MissingValueRules(
    MethodSettings settings,
    CrossingResolver resolver,
    CoreMethod coreMethod,
    PriorityRules rules
)
{
    public Verdict Apply(Verdict verdict, in Evidence culvert)
    {
        if (verdict.Reason == Reason.FastOutlet)
        {
            var hasLining = culvert.Crossing.Record.Has(EmbankmentColumns.Lining);
            culvert.Crossing.Notes.MissAll(hasLining ? culvert.OutletScour!.Missing : [EmbankmentColumns.Lining.Id]);
        }

        // An area that is too small matters only where the culvert might otherwise pass.
        if (verdict.Priority > Priority.Plan && culvert.AreaMayBeLarger)
        {
            culvert.Crossing.Notes.Miss(FloodColumns.AreaKm2);
        }

        if (verdict.Reason == Reason.NifsOutsideNorway)
        {
            culvert.Crossing.Notes.Miss(FloodColumns.IdfStation);
        }

        verdict = AtBest(verdict, culvert);
        verdict = WithLargestArea(verdict, culvert);
        verdict = WithThinnestCover(verdict, culvert);
        verdict = WithHarshestBarrel(verdict, culvert);
        return WithCloudburst(verdict, culvert);
    }

    /// <summary>The figure behind a verdict that rests on capacity. Null for any other.</summary>
    private static double? FailingFigure(Reason reason, in Evidence culvert) =>
        reason switch
        {
            Reason.OvertopsToday => culvert.Today.ReturnPeriodExtremeYr,
            Reason.FailsOftenToday or Reason.FailsToday => culvert.Today.ReturnPeriodFloodYr,
            Reason.FailsInDesign => culvert.Design.ReturnPeriodFloodYr,
            Reason.LittleTolerance => culvert.Design.AcceptableBlockageFloodPct,
            _ => null,
        };

    private static Verdict NotPassed(Verdict verdict, Reason reason, double? returnPeriodYr, in Evidence culvert) =>
        verdict.Priority == Priority.Ok
            ? Verdicts.Of(Priority.Survey, reason, culvert) with
            {
                TrialYr = returnPeriodYr,
            }
            : verdict;

    private Verdict AtBest(Verdict verdict, in Evidence culvert)
    {
        if (resolver.AtBest(culvert.Crossing) is not { } kindest)
        {
            return verdict;
        }

        var atBest = new Evidence(kindest, coreMethod.Run(kindest, findsExtremeTolerance: false), culvert.Full);
        var best = rules.Decide(atBest);
        if (best.Priority > verdict.Priority || FailingFigure(best.Reason, atBest) is not { } figure)
        {
            return verdict;
        }

        return best with
        {
            Reason = best.Reason == Reason.LittleTolerance ? Reason.LittleToleranceAtBest : Reason.FailsAtBest,
            RiskClass = best.RiskClass == RiskClass.Unacceptable ? RiskClass.Unacceptable : null,
            TrialYr = best.Reason == Reason.LittleTolerance ? null : figure,
            TrialToleratedPct = best.Reason == Reason.LittleTolerance ? figure : null,
        };
    }

    private Verdict WithLargestArea(Verdict verdict, in Evidence culvert)
    {
        if (verdict.Priority == Priority.ActNow || resolver.WithLargestArea(culvert.Crossing) is not { } largest)
        {
            return verdict;
        }

        var atWorst = new Evidence(largest, coreMethod.Run(largest, findsExtremeTolerance: false), Full: null);
        var worst = rules.Decide(atWorst);
        if (worst.Priority >= verdict.Priority || FailingFigure(worst.Reason, atWorst) is null)
        {
            return verdict;
        }

        culvert.Crossing.Notes.Warn(Caveats.PriorityDependsOnArea);
        culvert.Crossing.Notes.Miss(FloodColumns.AreaKm2);
        return NotPassed(verdict, Reason.FailsWithLargestArea, atWorst.Design.ReturnPeriodFloodYr, culvert);
    }

    /// <summary>Under the thinnest cover, both situations have their headwater at the road.</summary>
    private Verdict WithThinnestCover(Verdict verdict, in Evidence culvert)
    {
        var crossing = culvert.Crossing;
        if (
            verdict.Priority == Priority.ActNow
            || crossing.Known is not ({ CoverM: null } structure, var model, var observed, var floods, var inflowM3s)
        )
        {
            return verdict;
        }

        var spareM3s = model.FlowM3s(structure.Tallest.HeightM + StandIns.ThinnestCoverM, observed) - inflowM3s;
        var pondingYr = floods.ReturnPeriodYr(spareM3s);
        var overtoppingYr = floods.ReturnPeriodYr(spareM3s + (crossing.ReliefM3s ?? 0));
        var mayBeUrgent =
            culvert.IsTooOften(overtoppingYr) || pondingYr < crossing.AcceptedYr * settings.Priority.UrgentPct / 100;
        var mayFail = verdict.Priority == Priority.Ok && culvert.IsTooOften(pondingYr);
        if (!mayBeUrgent && !mayFail)
        {
            return verdict;
        }

        crossing.Notes.Warn(mayBeUrgent ? Caveats.PriorityDependsOnCover : Caveats.None);
        crossing.Notes.Miss(CoreColumns.CoverM);
        return NotPassed(verdict, Reason.FailsAtWorst, pondingYr, culvert);
    }

    /// <summary>HDS-5 takes a usual length, slope and wall for unknown ones, which must not pass a culvert.</summary>
    private Verdict WithHarshestBarrel(Verdict verdict, in Evidence culvert)
    {
        var crossing = culvert.Crossing;
        if (
            verdict.Priority != Priority.Ok
            || settings.DecidingMethod() != CapacityMethod.Hds5
            || crossing is not { Culvert: { } structure, Observed: { } observed, Today: { } floods }
            || structure.Barrels.All(barrel => Harshest(barrel) == barrel)
        )
        {
            return verdict;
        }

        var harshest = structure with { Barrels = [.. structure.Barrels.Select(Harshest)] };
        var capacityM3s = CapacityModels.Create(harshest, settings, new Notes()).CapacityM3s(Situation.Flood, observed);
        var pondingYr = floods.ReturnPeriodYr(capacityM3s - crossing.InflowM3s.GetValueOrDefault());
        if (!culvert.IsTooOften(pondingYr))
        {
            return verdict;
        }

        foreach (var barrel in structure.Barrels)
        {
            crossing.Notes.MissUnless(barrel.LengthM.HasValue, CoreColumns.LengthM);
            crossing.Notes.MissUnless(barrel.Slope.HasValue, CoreColumns.Slope);
            crossing.Notes.MissUnless(
                !MayBeMasonry(barrel),
                barrel.Material is null ? CoreColumns.Material : CoreColumns.ManningN
            );
        }

        return NotPassed(verdict, Reason.FailsAtWorst, pondingYr, culvert);
    }

    private Verdict WithCloudburst(Verdict verdict, in Evidence culvert)
    {
        var crossing = culvert.Crossing;
        if (
            verdict.Priority != Priority.Ok
            || resolver.FloodSelection.AssumedCloudburst(crossing.Record, crossing.Today!.Method)
                is not var (floods, lacking)
        )
        {
            return verdict;
        }

        var pondingYr = floods.ReturnPeriodYr(
            (culvert.Figures.CapacityFloodM3s - crossing.InflowM3s).GetValueOrDefault()
        );
        if (!culvert.IsTooOften(pondingYr))
        {
            return verdict;
        }

        Array.ForEach(lacking, crossing.Notes.Miss);
        return NotPassed(verdict, Reason.FailsInCloudburst, pondingYr, culvert);
    }

    private static Barrel Harshest(Barrel barrel) =>
        barrel with
        {
            LengthM = barrel.LengthM ?? StandIns.LongestLengthM,
            Slope = barrel.Slope ?? StandIns.FlattestSlope,
            ManningN = MayBeMasonry(barrel) ? StandIns.RoughestManningN : barrel.ManningN,
        };

    private static bool MayBeMasonry(Barrel barrel) =>
        barrel
            is { ManningN: null, Material: Material.Stone }
                or { ManningN: null, Material: null, Shape: not Shape.Pipe };
}
