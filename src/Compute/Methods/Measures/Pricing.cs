using RiskPipeline.Compute.Methods.Losses;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>Finds the loss that one culvert's options leave, here and at the culverts below it.</summary>
internal sealed class Pricing(Examined culvert, Forecast forecast, LossBelow? below)
{
    private readonly Discounting money = forecast.Money;
    private readonly List<MeasureOption> kept = [];

    // Options that leave the barrels alone have the same evidence, and share its table.
    private readonly List<(double? WashoutM3s, Outlook Outlook)> outlooks =
    [
        (culvert.Model!.Structure.Survival?.WashoutM3s, forecast.For(culvert.Crossing, culvert.Floods!)),
    ];

    private (MeasureOption? Option, Damage Damage) guarded;

    /// <summary>
    /// Doing nothing, and the best option of each kind. Left out are those too dear to be chosen,
    /// and those that would raise the loss.
    /// </summary>
    /// <param name="ordered">By an engineer, and so priced in any case.</param>
    public List<MeasureOption> WorthShowing(List<MeasureOption> options, Remedy? ordered)
    {
        for (var i = 0; i < options.Count; i++)
        {
            var option = options[i];
            var isAsked = option.Kind <= MeasureKind.Clean || option.Kind.AsAction() == ordered;
            if (!isAsked && IsOutdone(option))
            {
                continue;
            }

            var remaining = Remaining(option, MeanDamage(option, options.ElementAtOrDefault(i + 1)));
            if (i > 0 && remaining.Total > kept[0].Remaining.Total)
            {
                // Only a new or lined barrel can do worse than the old. For the rest it is the quadrature's last
                // digits.
                var isNeeded = option.Restores && !kept.Exists(one => one.Restores);
                if (option.Kind is MeasureKind.Replace or MeasureKind.Repair && !isNeeded && !isAsked)
                {
                    continue;
                }

                remaining = kept[0].Remaining;
            }

            Keep(option with { Remaining = remaining }, prefersWhole: isAsked);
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

    /// <summary>
    /// Whether its price alone is more than another's with the loss that is left. A new section is always shown if it
    /// restores.
    /// </summary>
    private bool IsOutdone(MeasureOption option) =>
        option is not { Kind: MeasureKind.Replace, Restores: true }
        && kept.Exists(one => (one.Restores || !option.Restores) && money.Total(one) <= money.Cost(option));

    /// <summary>Of the ways to protect, those that restore the criterion go first, and then the cheaper.</summary>
    /// <param name="prefersWhole">An engineer who orders protection gets every part.</param>
    private void Keep(MeasureOption option, bool prefersWhole)
    {
        if (kept is not [.., var rival] || rival.Kind != option.Kind)
        {
            kept.Add(option);
            return;
        }

        var isBetter = option.Restores == rival.Restores ? money.Total(option) < money.Total(rival) : option.Restores;
        if (isBetter || prefersWhole)
        {
            kept[^1] = option;
        }
    }

    /// <summary>Where the next option only guards this one's inlet, the same walk of the tree serves it too.</summary>
    private Damage MeanDamage(MeasureOption option, MeasureOption? next)
    {
        if (ReferenceEquals(guarded.Option, option))
        {
            return guarded.Damage;
        }

        if (next?.OnlyGuards(option) != true)
        {
            return OutlookOf(option).Mean(option.Model.Tree);
        }

        var (own, withGuard) = OutlookOf(option).Mean(option.Model.Tree, next.Structure.Blockers);
        guarded = (next, withGuard);
        return own;
    }

    private PresentLoss Remaining(MeasureOption option, in Damage damage)
    {
        var own = money.PresentValue(option.Model.Stakes.Tariff, damage);
        var downstream = money.AnnuityYr * (below?.Invoke(option.Culvert, option.Structure).Mean ?? 0);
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
