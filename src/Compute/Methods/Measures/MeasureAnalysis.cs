using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Priorities;
using RiskPipeline.Compute.Methods.Sizing;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>Finds what could be done at a culvert, and what each measure would leave of its loss.</summary>
internal sealed class MeasureAnalysis(MethodSettings settings, Sizer sizer)
{
    /// <summary>About how much of a culvert's loss a bevel avoids.</summary>
    private const double BevelShare = 1.0 / 3;

    private readonly LossAnalysis losses = new(settings);
    private readonly Forecast forecast = new(settings);

    /// <summary>The measure with the highest net present value. Null where none pays for itself.</summary>
    public static Measure? BestPaying(Measure[] measures) =>
        Array.Find(measures, measure => measure is { IsLeastCost: true, Pays: true });

    /// <summary>
    /// The cheapest measure that restores the criterion, counting the loss that remains, or else the one that pays
    /// best. A fault that calls for a repair or a new culvert keeps that word where nothing that is priced will do.
    /// </summary>
    public static Remedy Choose(Verdict verdict, Measure[] measures)
    {
        if (verdict.Priority > Priority.Plan)
        {
            return verdict.Remedy.IsConstruction() ? Remedy.Inspect : verdict.Remedy;
        }

        var chosen = Array.Find(measures, measure => measure.IsLeastCostToRestore)
            ?? (verdict.Remedy is Remedy.Repair or Remedy.Replace ? null : BestPaying(measures));
        return chosen?.Kind.AsAction() ?? verdict.Remedy;
    }

    /// <summary>
    /// Whether its loss over the horizon could pay for the cheapest work, a bevel on a usual pipe. Whether a measure
    /// pays is no rule of priority, since a worse culvert can be dearer to mend. So its size is left out of the stakes.
    /// </summary>
    public bool IsCostly(Crossing crossing, LossModel model, LossResult loss)
    {
        var (economy, stakes) = (settings.Economy, model.Stakes);
        var usualM = stakes.Fill.HeightM - crossing.Culvert!.Tallest.HeightM + economy.Assumed.HeightM;
        var usual = stakes with { Fill = stakes.Fill with { HeightM = usualM } };
        var rebuilding = (stakes.Tariff with { Barrels = 0 }).Owner(usual.Lost(default));
        var yearly = double.Lerp(
            In(loss.Scenarios[0]),
            In(loss.Scenarios[crossing.DesignIndex]),
            forecast.MeanChangeShare
        );
        return BevelShare * forecast.Money.AnnuityYr * yearly > economy.Prices.OfBevel(economy.Assumed.HeightM);

        double In(ScenarioLoss scenario) => scenario.Users + (rebuilding / scenario.WashoutYr!.Value);
    }

    /// <summary>Measures are priced at priorities 1 to 3, for a cleaning, and where an engineer has decided.</summary>
    /// <param name="below">Null where its overflow harms no other culvert.</param>
    /// <returns>The measures have doing nothing first, and are empty where there is no loss.</returns>
    public (Remedy Action, Proposal? Proposal, Measure[] Measures) Prescribe(Examined culvert, LossBelow? below)
    {
        var (crossing, verdict) = (culvert.Crossing, culvert.Assessment.Verdict);
        var ordered = OverrideRules.ActionIn(crossing.Record);
        var isDoubted = verdict.Reason == Reason.TooBadToBeTrue;
        var isCalledFor = !isDoubted && (verdict.Remedy >= Remedy.Clean || verdict.Reason == Reason.CostlyLoss);
        if (!isCalledFor && !(ordered >= Remedy.Clean))
        {
            return (verdict.Remedy, null, []);
        }

        var needsNewBarrel = verdict.Remedy == Remedy.Replace || ordered == Remedy.Replace;
        var proposal = Propose(crossing, needsNewBarrel);
        if (culvert.Model is null)
        {
            return (verdict.Remedy, proposal, []);
        }

        var options = OptionsAt(culvert).All(proposal, verdict.MissesCriterion);
        var pricing = new Pricing(culvert, forecast, below);
        var kept = pricing.WorthShowing(options, ordered);
        var measures = forecast.Money.Appraise(kept);
        var action = Choose(verdict, measures);
        for (var i = 1; i < measures.Length; i++)
        {
            var own = measures[i].Kind.AsAction();
            if (own == action || own == ordered || own == Remedy.Clean)
            {
                var avoided = pricing.Today(options[0]) - pricing.Today(kept[i]);
                measures[i] = measures[i] with { AnnualLossAvoided = Math.Max(avoided, 0) };
            }
        }

        return (action, measures[^1].Kind == MeasureKind.Replace ? proposal : null, measures);
    }

    /// <summary>Doing nothing alone: the loss of a culvert that needs no measure of its own.</summary>
    public Measure[] Baseline(Examined culvert)
    {
        if (culvert.Model is not { } model)
        {
            return [];
        }

        var nothing = new MeasureOption(MeasureKind.None, culvert.Crossing.Culvert!, model);
        return forecast.Money.Appraise(new Pricing(culvert, forecast, below: null).WorthShowing([nothing], null));
    }

    public LossDetail? Detail(Examined culvert, FullResult full)
    {
        if (culvert is not { Model: { Stakes: var stakes } model, Floods: { } floods })
        {
            return null;
        }

        var leaves = model.Tree.Walk(floods, new Leaves(stakes));
        var all = OptionsAt(culvert).All(full.Proposal, missesCriterion: false);
        var least = Array.Find(full.Measures, measure => measure.IsLeastCost);
        var chosen = all.Find(option => option.Kind == least?.Kind && option.Protections == least.Protections)
            ?? all[0];
        return new LossDetail
        {
            Exceedance = ExceedanceCurve.Of(leaves.Events),
            Parts = stakes.Tariff.Parts(model.Tree.ExpectedDamage(floods)),
            WashoutProbability = leaves.WashoutProbability,
            CollapseProbability = leaves.CollapseProbability,
            Elasticities = Elasticities.Of(culvert.Crossing, chosen, settings),
        };
    }

    private Proposal? Propose(Crossing crossing, bool needsNewBarrel)
    {
        if (!Sizer.CanPropose(crossing))
        {
            // A culvert that is known to be too small is not replaced by its like.
            var isOfUnknownNeed = crossing.IsCollapsed || OverrideRules.ActionIn(crossing.Record) == Remedy.Replace;
            return isOfUnknownNeed ? sizer.LikeForLike(crossing) : null;
        }

        var proposal = sizer.Propose(crossing);
        crossing.Notes.Warn(needsNewBarrel && proposal is null ? Caveats.NoSectionFits : Caveats.None);
        return proposal;
    }

    private Options OptionsAt(Examined culvert) =>
        new(settings, losses, sizer, culvert.Crossing, culvert.Model!, Weaknesses.Of(culvert.Assessment.Full!.Checks));
}
