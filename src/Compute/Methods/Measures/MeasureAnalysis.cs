using System.Runtime.InteropServices;
using RiskPipeline.Compute.Methods.Blockages;
using RiskPipeline.Compute.Methods.Crossings;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Reliability;
using RiskPipeline.Compute.Methods.Sizing;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>Finds what could be done at a culvert, and what each measure would leave of its loss.</summary>
internal sealed class MeasureAnalysis(MethodSettings settings)
{
    /// <summary>The relative step, either way, of the elasticities that are found by difference.</summary>
    private const double Step = 0.05;

    /// <summary>The loss need not grow in a straight line towards the design scenario's.</summary>
    private const double ForecastMargin = 1.1;

    private readonly LossAnalysis losses = new(settings);
    private readonly Sizer sizer = new(settings);
    private readonly PipeNeed pipeNeed = new(settings);
    private readonly Appraisal appraisal = new(new(settings.Economy.DiscountRatePct, settings.Economy.HorizonYr));
    private readonly BlockageChances blockage = new(settings.Reliability);
    private readonly Discounting discounting = new(settings.Economy.DiscountRatePct, settings.Economy.HorizonYr);
    private readonly Forecast forecast = new(
        settings,
        new(settings.Economy.DiscountRatePct, settings.Economy.HorizonYr)
    );

    public static bool IsNeeded(Verdict verdict) => verdict.Remedy >= Remedy.Clean;

    /// <summary>The measure with the highest net present value. Null where none pays for itself.</summary>
    public static Measure? BestPaying(Measure[] measures) =>
        Array.Find(measures, measure => measure is { IsLeastCost: true, Pays: true });

    /// <summary>The action that a measure falls under.</summary>
    public static Remedy RemedyOf(MeasureKind kind) =>
        kind switch
        {
            MeasureKind.None => Remedy.None,
            MeasureKind.Clean => Remedy.Clean,
            MeasureKind.Protect => Remedy.Protect,
            MeasureKind.Repair or MeasureKind.ImproveInlet => Remedy.Repair,
            MeasureKind.Underpin or MeasureKind.Raise => Remedy.Repair,
            _ => Remedy.Replace,
        };

    /// <summary>
    /// Adds the proposal and the measures where the culvert's action or condition calls for work, or where some measure
    /// pays for itself. One with a flood but no size gets the size that it needs.
    /// </summary>
    /// <param name="full">With its loss.</param>
    public FullResult Prescribe(Crossing crossing, Verdict verdict, FullResult full)
    {
        if (pipeNeed.At(crossing) is { } size)
        {
            full = full with { Loss = full.Loss! with { NeededSize = size } };
        }

        var isCalledFor = IsNeeded(verdict) || crossing.ConditionGrade >= 2;
        var mostAvoided = MostAvoided(crossing, full);
        if (!isCalledFor && !MayPay(crossing, full, mostAvoided))
        {
            return full;
        }

        var needsSection = isCalledFor || mostAvoided > sizer.LeastWorksCost(crossing);
        var proposed = needsSection ? full with { Proposal = sizer.Propose(crossing) } : full;
        var measures = Run(crossing, verdict, proposed);
        if (!isCalledFor && BestPaying(measures) is null)
        {
            return full;
        }

        var needsNewBarrel = verdict.Remedy == Remedy.Replace || crossing.IsCollapsed;
        if (needsNewBarrel && proposed.Proposal is null && Sizer.CanPropose(crossing))
        {
            crossing.Notes.Warn(Caveats.NoSectionFits);
        }

        return proposed with
        {
            Measures = measures,
        };
    }

    /// <summary>Doing nothing first. Empty where there is no loss to weigh a measure against.</summary>
    public Measure[] Run(Crossing crossing, Verdict verdict, FullResult full)
    {
        if (Prepare(crossing, full) is not var (stakes, options))
        {
            return [];
        }

        // More capacity at a culvert that meets its criterion is worth a look only where it could pay.
        var all =
            verdict.Priority > Priority.Plan
                ? options.All(full.Proposal, MostAvoided(crossing, full))
                : options.All(full.Proposal);
        var remaining = Remaining(all, stakes, crossing);
        for (var i = 0; i < all.Count; i++)
        {
            var downstream = crossing.DownstreamLoss?.Invoke(all[i].Structure.Capacity, all[i].Structure.Observed) ?? 0;
            remaining[i] = remaining[i] with { Total = remaining[i].Total + (discounting.AnnuityYr * downstream) };
        }

        var before = remaining[0];
        List<MeasureEffect> effects = new(all.Count);
        MeasureEffect? bestPart = null;
        foreach (var (index, option) in all.Index())
        {
            // A new or lined barrel may pass less than the old one. No other measure can add loss, whatever the
            // quadrature's last digits say.
            var changesBarrel = option.Kind is MeasureKind.Replace or MeasureKind.Repair;
            var after = changesBarrel || remaining[index].Total <= before.Total ? remaining[index] : before;

            // A culvert that needs no measure has no criterion to restore.
            var restores = IsNeeded(verdict) && options.Restores(option, verdict);
            var effect = new MeasureEffect(option.Kind, option.CapitalCost, option.YearlyCost, after, restores)
            {
                DiameterM = option.DiameterM,
                Protections = option.Protections,
            };

            // The whole protection comes after its parts, and gives way to a part that pays better.
            var losesToPart =
                option.Kind == MeasureKind.Protect
                && bestPart is { } part
                && appraisal.Total(part) < appraisal.Total(effect);
            if (!option.IsPartial)
            {
                effects.Add(losesToPart ? bestPart.GetValueOrDefault() : effect);
            }
            else if (!losesToPart && appraisal.Total(effect) < before.Total)
            {
                bestPart = effect;
            }
        }

        return appraisal.Of(CollectionsMarshal.AsSpan(effects));
    }

    public LossDetail? Detail(Crossing crossing, Verdict verdict, FullResult full)
    {
        if (Prepare(crossing, full) is not var (stakes, options))
        {
            return null;
        }

        var all = options.All(full.Proposal);
        var floods = ScatteredFlood.Of(crossing.Today!, settings.Reliability.Spreads, all[0].Structure.Survival);
        var today = all[0].Tree(stakes).Walk(floods, new BothSinks<Expectation, Leaves>(default, new(stakes)));
        var least = Array.Find(full.Measures, measure => measure.IsLeastCost);
        var chosen = all.Find(option => option.Kind == least?.Kind && option.Protections == least.Protections)
            ?? all[0];
        return new LossDetail
        {
            Exceedance = today.Second.Exceedance(),
            Parts = stakes.Tariff.Parts(today.First.Damage(stakes)),
            Washouts = today.Second.Washouts(),
            Elasticities = Elasticities(crossing, stakes, chosen),
        };
    }

    private (Stakes Stakes, Options Options)? Prepare(Crossing crossing, FullResult full)
    {
        var weak = Weaknesses.Of(full.Checks);
        return losses.Model(crossing, weak) is var (stakes, structure)
            ? (stakes, new Options(settings, sizer, blockage, crossing, stakes, structure, weak))
            : null;
    }

    /// <summary>No less than the whole loss over the horizon, and quick to find. Zero where there is no loss.</summary>
    private double MostAvoided(Crossing crossing, FullResult full)
    {
        if (full.Loss is not { ExpectedAnnualLoss: { } today, Scenarios: var scenarios })
        {
            return 0;
        }

        var design = scenarios[crossing.DesignIndex];
        var yearly = double.Lerp(today, design.Owner + design.Users, forecast.MeanChangeShare);
        var asItStands = crossing.IsCollapsed ? new Blockage(1) : crossing.Observed!.Value;
        var downstream = crossing.DownstreamLoss?.Invoke(crossing.Capacity!, asItStands) ?? 0;
        return ForecastMargin * discounting.AnnuityYr * (yearly + downstream);
    }

    /// <summary>Whether some measure costs less than the whole loss. This spares most culverts the appraisal.</summary>
    private bool MayPay(Crossing crossing, FullResult full, double mostAvoided)
    {
        if (mostAvoided == 0)
        {
            return false;
        }

        var prices = settings.Economy.Prices;
        var cleaningMayPay =
            crossing.BlockedPct > 0 && mostAvoided > appraisal.Cost(prices.Cleaning, prices.CleaningYearly);
        var liningMayPay =
            mostAvoided > prices.OutletLining && ProtectionOptions.NeedsLining(crossing, Weaknesses.Of(full.Checks));
        return cleaningMayPay
            || liningMayPay
            || mostAvoided > appraisal.Cost(prices.Protection, prices.ProtectionYearly)
            || mostAvoided > Options.InletCost(prices, crossing.Culvert!)
            || mostAvoided > sizer.LeastWorksCost(crossing);
    }

    /// <summary>The loss that each option leaves.</summary>
    private PresentLoss[] Remaining(List<MeasureOption> options, Stakes stakes, Crossing crossing)
    {
        Dictionary<double, Outlook> outlooks = [];
        var remaining = new PresentLoss[options.Count];
        for (var i = 0; i < options.Count; i++)
        {
            var outlook = OutlookOf(options[i].Structure.Survival);
            var tree = options[i].Tree(stakes);
            var sharesTree = i + 1 < options.Count && options[i + 1].OnlyGuards(options[i]);
            if (sharesTree)
            {
                var (own, guarded) = outlook.Mean(tree, options[i + 1].Structure.Blockers);
                remaining[i] = appraisal.PresentValue(stakes.Tariff, own);
                remaining[++i] = appraisal.PresentValue(stakes.Tariff, guarded);
            }
            else
            {
                remaining[i] = appraisal.PresentValue(stakes.Tariff, outlook.Mean(tree));
            }
        }

        return remaining;

        // Options that leave the barrels alone have the same evidence, and share its table.
        Outlook OutlookOf(Survival? survival)
        {
            var key = survival?.WashoutM3s ?? double.NaN;
            return outlooks.TryGetValue(key, out var known) ? known : outlooks[key] = forecast.For(crossing, survival);
        }
    }

    /// <summary>
    /// The cost is linear in the owner's prices and in the traffic, so their elasticities are their shares of it.
    /// </summary>
    private NamedFigure[] Elasticities(Crossing crossing, Stakes stakes, MeasureOption option)
    {
        var economy = settings.Economy;
        var tree = option.Tree(stakes);
        var outlook = forecast.For(crossing, option.Structure.Survival);
        var damage = outlook.Mean(tree);
        var total = Cost(discounting, outlook);
        return total <= 0
            ? []
            :
            [
                new(
                    "interest",
                    new("Interest rate", "Rente"),
                    (AtInterest(1 + Step) - AtInterest(1 - Step)) / (2 * Step * total)
                ),
                new(
                    "prices",
                    new("Prices of works and repairs", "Priser på tiltak og reparasjon"),
                    1 - (stakes.Tariff.Users(damage) / total)
                ),
                new(
                    "flood",
                    new("Flood size", "Flomstørrelse"),
                    (AtFlood(1 + Step) - AtFlood(1 - Step)) / (2 * Step * total)
                ),
                new("traffic", new("Traffic", "Trafikk"), stakes.Tariff.Traffic(damage) / total),
            ];

        double Cost(Discounting money, Outlook floods) =>
            (option.CapitalCost / money.AnnuityYr) + option.YearlyCost + stakes.Tariff.Total(floods.Mean(tree));

        double AtFlood(double factor) => Cost(discounting, outlook.Scaled(factor));

        double AtInterest(double factor)
        {
            var money = new Discounting(factor * economy.DiscountRatePct, economy.HorizonYr);
            return Cost(money, new Forecast(settings, money).For(crossing, option.Structure.Survival));
        }
    }
}
