using RiskPipeline.Compute.Methods.Losses;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>Finds the loss that one culvert's options leave, here and at the culverts below it.</summary>
internal sealed class Pricing(Examined culvert, Forecast forecast, Discounting discounting, LossBelow? below)
{
    private readonly Appraisal appraisal = new(discounting);

    // Options that leave the barrels alone have the same evidence, and share its table.
    private readonly List<(double? WashoutM3s, Outlook Outlook)> outlooks =
    [
        (culvert.Model!.Structure.Survival?.WashoutM3s, forecast.For(culvert.Crossing, culvert.Floods!)),
    ];

    /// <summary>
    /// Doing nothing, and the best option of each kind. Left out are those too dear to be chosen,
    /// and those that would raise the loss.
    /// </summary>
    /// <param name="ordered">By an engineer, and so priced in any case.</param>
    public List<(MeasureOption Option, MeasureEffect Effect)> WorthShowing(List<MeasureOption> options, Remedy? ordered)
    {
        List<(MeasureOption Option, MeasureEffect Effect)> kept = new(options.Count);
        (MeasureOption? Option, Damage Damage) guarded = default;
        for (var i = 0; i < options.Count; i++)
        {
            var option = options[i];
            var isAsked = option.Kind <= MeasureKind.Clean || option.Kind.AsAction() == ordered;
            if (!isAsked && IsOutdone(option, kept))
            {
                continue;
            }

            var damage = guarded.Damage;
            if (!ReferenceEquals(guarded.Option, option))
            {
                var next = options.ElementAtOrDefault(i + 1);
                (damage, guarded) = Damages(option, next?.OnlyGuards(option) == true ? next : null);
            }

            var remaining = Remaining(option, damage);
            if (i > 0 && remaining.Total > kept[0].Effect.Remaining.Total)
            {
                // Only a new or lined barrel can do worse than the old. For the rest it is the quadrature's last digits.
                var isNeeded = option.Restores && !kept.Exists(one => one.Option.Restores);
                if (option.Kind is MeasureKind.Replace or MeasureKind.Repair && !isNeeded && !isAsked)
                {
                    continue;
                }

                remaining = kept[0].Effect.Remaining;
            }

            Keep(kept, option, remaining, prefersWhole: isAsked);
        }

        return kept;
    }

    /// <summary>The expected annual loss that an option leaves today.</summary>
    public double Today(MeasureOption option)
    {
        var own =
            option.Kind == MeasureKind.None
                ? culvert.Assessment.Full!.Loss!.ExpectedAnnualLoss!.Value
                : option.Model.Stakes.Tariff.Total(option.Model.Tree.ExpectedDamage(OutlookOf(option).Today));
        return own + (below?.Invoke(option.Culvert, option.Structure).Today ?? 0);
    }

    /// <summary>Whether its price alone is more than another's with the loss that is left. A new section is always shown if it restores.</summary>
    private bool IsOutdone(MeasureOption option, List<(MeasureOption Option, MeasureEffect Effect)> kept)
    {
        var cost = appraisal.Cost(option.CapitalCost + option.CleaningCost, option.YearlyCost);
        return option is not { Kind: MeasureKind.Replace, Restores: true }
            && kept.Exists(one => (one.Option.Restores || !option.Restores) && appraisal.Total(one.Effect) <= cost);
    }

    /// <summary>Of the ways to protect, one that restores the criterion goes before one that does not, and then the cheaper.</summary>
    /// <param name="prefersWhole">An engineer who orders protection gets every part.</param>
    private void Keep(
        List<(MeasureOption Option, MeasureEffect Effect)> kept,
        MeasureOption option,
        PresentLoss remaining,
        bool prefersWhole
    )
    {
        var effect = new MeasureEffect(option.Kind, option.CapitalCost, option.YearlyCost, remaining, option.Restores)
        {
            CleaningCost = option.CleaningCost,
            DiameterM = option.DiameterM,
            Protections = option.Protections,
        };
        if (kept is not [.., var (rival, rivalEffect)] || rival.Kind != option.Kind)
        {
            kept.Add((option, effect));
            return;
        }

        var isBetter =
            option.Restores == rival.Restores
                ? appraisal.Total(effect) < appraisal.Total(rivalEffect)
                : option.Restores;
        if (isBetter || prefersWhole)
        {
            kept[^1] = (option, effect);
        }
    }

    /// <param name="guarded">An option that only guards this one's inlet, which the same walk of the tree serves.</param>
    private (Damage Own, (MeasureOption?, Damage) Guarded) Damages(MeasureOption option, MeasureOption? guarded)
    {
        if (guarded is null)
        {
            return (OutlookOf(option).Mean(option.Model.Tree), default);
        }

        var (own, withGuard) = OutlookOf(option).Mean(option.Model.Tree, guarded.Structure.Blockers);
        return (own, (guarded, withGuard));
    }

    private PresentLoss Remaining(MeasureOption option, in Damage damage)
    {
        var own = appraisal.PresentValue(option.Model.Stakes.Tariff, damage);
        var downstream = discounting.AnnuityYr * (below?.Invoke(option.Culvert, option.Structure).Mean ?? 0);
        return own with { Total = Math.Max(own.Total + downstream, 0) };
    }

    private Outlook OutlookOf(MeasureOption option)
    {
        var survival = option.Structure.Survival;
        var index = outlooks.FindIndex(known => known.WashoutM3s == survival?.WashoutM3s);
        if (index < 0)
        {
            outlooks.Add((survival?.WashoutM3s, forecast.For(culvert.Crossing, survival)));
        }

        return outlooks[index < 0 ? ^1 : index].Outlook;
    }
}
