using RiskPipeline.Compute.Methods.Bridges.Flow;
using RiskPipeline.Compute.Methods.Measures;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>The measures that could be taken at one bridge with hydraulics. Each includes clearing it.</summary>
internal sealed class BridgeMeasures(
    BridgeSite site,
    BridgeState asItStands,
    BridgeSize size,
    Outlook outlook,
    Discounting discounting,
    MethodSettings settings
)
{
    private const double MostRaiseM = 3;
    private const double RaiseStepM = 0.1;

    private readonly Appraisal appraisal = new(discounting);

    private Crossing Crossing => site.Crossing;

    private BridgePrices Prices => settings.Bridges.Prices;

    /// <summary>Whether the whole loss over the horizon exceeds the price of the cheapest measure.</summary>
    public bool MayPay(BridgeTree tree)
    {
        var cheapest =
            asItStands.Bridge.BlockedShare > 0
                ? settings.Economy.Prices.Cleaning
                : Math.Min(
                    size.Supports * Math.Min(Prices.ProtectionPerSupport, Prices.UnderpinningPerM),
                    size.DeckM2 * Math.Min(Prices.RaisingPerM2, Prices.RepairPerM2)
                );
        return BridgeLosses.Remaining(tree, outlook, appraisal).Total > cheapest;
    }

    /// <summary>The measures, doing nothing first, and the result with their dimensions.</summary>
    public (Measure[] Measures, BridgeResult Result) Run(Ruling ruling, BridgeTree tree, BridgeResult result)
    {
        var before = BridgeLosses.Remaining(tree, outlook, appraisal);
        var isCalledFor = ruling.Remedy >= Remedy.Clean;
        List<MeasureEffect> effects = [new(MeasureKind.None, 0, 0, before, RestoresCriterion: false)];
        var codes = new InventoryCodes(Crossing.Record, settings.Bridges.Codes);
        var isGone = Crossing.IsCollapsed || codes.HasFailed;
        foreach (var option in isGone ? [] : Options())
        {
            var bridge = option.State.Bridge;
            var after = BridgeLosses.Remaining(new BridgeTree(site, option.State, settings), outlook, appraisal);
            var restores = isCalledFor && Restores(option, ruling, codes);

            // Work on the bridge that stands cannot add loss, whatever the steps of the floods say.
            effects.Add(
                new(
                    option.Kind,
                    option.CapitalCost,
                    option.YearlyCost,
                    after.Total < before.Total ? after : before,
                    restores
                )
            );
            result = option.Kind switch
            {
                MeasureKind.Underpin => result with
                {
                    UnderpinM = bridge.FoundationDepthM - site.Bridge.FoundationDepthM,
                },
                MeasureKind.Raise => result with
                {
                    RaiseM = Math.Round(bridge.SoffitM - site.Bridge.SoffitM, 6),
                    RaiseIncludesRiprap = bridge.UnprotectedShare < site.Bridge.UnprotectedShare,
                },
                _ => result,
            };
        }

        var sizer = new BridgeSizer(site, asItStands.Stakes, outlook, discounting, settings);
        if (sizer.Propose() is not var (design, remaining))
        {
            return (appraisal.Of([.. effects]), result with { Caveats = result.Caveats | BridgeCaveats.NoDesignFits });
        }

        effects.Add(new(MeasureKind.Replace, design.CapitalCost, 0, remaining, isCalledFor));
        var edge = sizer.IsOnEdge(design) ? BridgeCaveats.DesignOnEdge : BridgeCaveats.None;
        return (appraisal.Of([.. effects]), result with { Proposal = design, Caveats = result.Caveats | edge });
    }

    private IEnumerable<Option> Options()
    {
        var cleared = new Option(MeasureKind.Clean, asItStands, 0, 0);
        var isObstructed = Crossing.Obstruction >= Model.Inputs.Obstruction.Moderate;
        if (asItStands.Bridge.BlockedShare > 0 || isObstructed)
        {
            var prices = settings.Economy.Prices;
            var state = Changed(asItStands.Bridge with { BlockedShare = 0 });
            cleared = new Option(MeasureKind.Clean, state, prices.Cleaning, prices.CleaningYearly);
            yield return cleared;
        }

        Option?[] works = [Protect(cleared), Underpin(cleared), Raise(cleared), Repair(cleared)];
        foreach (var option in works.OfType<Option>())
        {
            yield return option;
        }
    }

    private Option? Protect(Option cleared)
    {
        var bridge = cleared.State.Bridge;
        if (bridge.FoundationDepthM is null || BridgeResolver.IsProtected(Crossing.Record))
        {
            return null;
        }

        var guarded = bridge with { UnprotectedShare = 1 - (settings.Economy.Damage.ProtectionEffectPct / 100) };
        return cleared.And(MeasureKind.Protect, Changed(guarded), size.Supports * Prices.ProtectionPerSupport);
    }

    /// <summary>To below the full scour of the accepted flood, and further if the probability calls for it.</summary>
    private Option? Underpin(Option cleared)
    {
        var bridge = cleared.State.Bridge;
        if (bridge.FoundationDepthM is not { } presentM)
        {
            return null;
        }

        var scourM = BridgeHydraulics.ScourM(bridge, site.RequiredM3s);
        var state = cleared.State;
        var addedM = 0.0;
        foreach (var factor in BridgeSizer.DepthFactors)
        {
            addedM = BridgeSizer.RoundedUp(Math.Max(1, (factor * scourM) - presentM), 0.5);
            state = Changed(bridge with { FoundationDepthM = presentM + addedM });
            if (IsSeldomLost(state.Fragility.WithoutDeck()))
            {
                break;
            }
        }

        return cleared.And(MeasureKind.Underpin, state, size.Supports * addedM * Prices.UnderpinningPerM);
    }

    /// <summary>
    /// By the least that passes the accepted flood. Null where it passes already, or lifting will not do.
    /// </summary>
    private Option? Raise(Option cleared)
    {
        var bridge = cleared.State.Bridge;
        if (PassesFlood(bridge))
        {
            return null;
        }

        for (var step = 1; step * RaiseStepM <= MostRaiseM; step++)
        {
            var raiseM = step * RaiseStepM;
            var raised = bridge with { SoffitM = bridge.SoffitM + raiseM, ApproachM = bridge.ApproachM + raiseM };
            if (PassesFlood(raised))
            {
                var approaches = BridgeSizer.ApproachCost(
                    asItStands.Stakes.Approach,
                    raised,
                    bridge.ApproachM,
                    settings
                );
                var lifted = cleared.And(
                    MeasureKind.Raise,
                    Changed(raised),
                    (size.DeckM2 * Prices.RaisingPerM2) + approaches
                );

                // Without riprap, only a new bridge could restore one that is both too low and too shallow.
                var needsRiprap = !IsSeldomLost(lifted.State.Fragility);
                return needsRiprap && Protect(lifted) is { } both ? both with { Kind = MeasureKind.Raise } : lifted;
            }
        }

        return null;
    }

    private Option? Repair(Option cleared)
    {
        var canSlide = cleared.State.Fragility.Deck[^1] > 0;
        if (asItStands.CollapseChance == 0 && !canSlide)
        {
            return null;
        }

        var state = cleared.State with { Fragility = cleared.State.Fragility.WithoutDeck(), CollapseChance = 0 };
        return cleared.And(MeasureKind.Repair, state, size.DeckM2 * Prices.RepairPerM2);
    }

    /// <summary>Whether the bridge is then clear of priorities 1 to 3, and the cause of its action is gone.</summary>
    private bool Restores(Option option, Ruling ruling, InventoryCodes codes)
    {
        var mendsFoundations = option.Kind is MeasureKind.Protect or MeasureKind.Underpin;
        var needsFoundations =
            codes.IsScourCritical
            || BridgeResolver.HasScourDamage(Crossing.Record)
            || ruling.Reason == BridgeReason.ScourReachesFoundation;
        if (needsFoundations && !mendsFoundations)
        {
            return false;
        }

        if (Crossing.IsInWorstCondition && option.Kind != MeasureKind.Repair)
        {
            return false;
        }

        var isOvertoppedOnRecord = Crossing.HasFailed || codes.Overtopping <= RecordedOvertopping.Within10Years;
        if (isOvertoppedOnRecord && option.Kind != MeasureKind.Raise)
        {
            return false;
        }

        return PassesFlood(option.State.Bridge) && IsSeldomLost(option.State.Fragility);
    }

    private bool PassesFlood(Bridge bridge) =>
        bridge.FlowM3s(BridgeCapacity.PondingM(bridge, settings.Bridges.FreeboardM)) >= site.RequiredM3s;

    private bool IsSeldomLost(Fragility fragility) => site.WorstProbability(fragility) <= 1 / Crossing.AcceptedYr;

    private BridgeState Changed(Bridge bridge) =>
        asItStands with
        {
            Bridge = bridge,
            Fragility = Fragility.Of(bridge, site.Ladder, site.Years, settings.Bridges),
        };

    private sealed record Option(MeasureKind Kind, BridgeState State, double CapitalCost, double YearlyCost)
    {
        public Option And(MeasureKind kind, BridgeState state, double cost) =>
            new(kind, state, CapitalCost + cost, YearlyCost);
    }
}
