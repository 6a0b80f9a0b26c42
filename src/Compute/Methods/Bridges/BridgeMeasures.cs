using RiskPipeline.Compute.Methods.Bridges.Flow;
using RiskPipeline.Compute.Methods.Measures;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>The measures that could be taken at one bridge with hydraulics. Each includes clearing it.</summary>
internal sealed class BridgeMeasures(BridgeTree tree, Ruling ruling)
{
    private const double MostRaiseM = 3;
    private const double RaiseStepM = 0.1;

    private readonly BridgeSite site = tree.Site;
    private readonly MethodSettings settings = tree.Site.Settings;
    private readonly BridgeState asItStands = tree.State;
    private readonly BridgeSize size = tree.State.Stakes.Size;
    private readonly InventoryCodes codes = new(tree.Site.Crossing.Record, tree.Site.Settings.Bridges.Codes);

    private Crossing Crossing => site.Crossing;

    private BridgePrices Prices => settings.Bridges.Prices;

    /// <summary>
    /// Whether riprap's share of its loss over the horizon could pay for riprap. Whether a measure pays would not do as
    /// a rule of priority, since a worse bridge can be dearer to mend. A shorter one is also cheaper to lose, so both
    /// prices are those of a bridge as long as the river is wide.
    /// </summary>
    public bool IsCostly()
    {
        var usual = BridgeSize.Of(site.Bridge.River.ChannelWidthM, size.WidthM, settings.Bridges.NewSpanM);
        var loss = tree.Remaining(asItStands.Stakes.Sized(usual, settings).Structure.Tariff).Total;
        return settings.Economy.Damage.ProtectionEffectPct / 100 * loss > usual.Supports * Prices.ProtectionPerSupport;
    }

    /// <summary>The measures, doing nothing first, and the result with their dimensions.</summary>
    public (Measure[] Measures, BridgeResult Result) Prescribe(BridgeResult result)
    {
        var before = tree.Remaining();
        var needsWork = ruling.Remedy >= Remedy.Clean;
        List<Candidate> candidates = [new(MeasureKind.None) { Remaining = before }];
        var options = Crossing.IsCollapsed || codes.HasFailed ? [] : Options();
        foreach (var option in options)
        {
            // Work on the bridge that stands cannot add loss, whatever the steps of the floods say.
            var after = new BridgeTree(site, option.State).Remaining();
            var remaining = after.Total < before.Total ? after : before;
            candidates.Add(option with { Remaining = remaining, Restores = needsWork && Restores(option) });
        }

        var underpinned = options.Find(option => option.Kind == MeasureKind.Underpin)?.State.Bridge;
        var raised = options.Find(option => option.Kind == MeasureKind.Raise)?.State.Bridge;
        var sizer = new BridgeSizer(site, asItStands.Stakes);
        var proposed = sizer.Propose();
        if (proposed is var (design, left))
        {
            candidates.Add(new(MeasureKind.Replace, design.CapitalCost) { Remaining = left, Restores = needsWork });
        }

        var dimensioned = result with
        {
            UnderpinM = underpinned?.FoundationDepthM - site.Bridge.FoundationDepthM,
            RaiseM = raised is null ? null : Math.Round(raised.SoffitM - site.Bridge.SoffitM, 6),
            RaiseIncludesRiprap = raised?.UnprotectedShare < site.Bridge.UnprotectedShare,
            Proposal = proposed?.Design,
            Caveats = result.Caveats | sizer.CaveatsOf(proposed?.Design),
        };
        return (site.Forecast.Money.Appraise(candidates), dimensioned);
    }

    private List<Option> Options()
    {
        var asItIs = new Option(MeasureKind.None, asItStands);
        var cleaning = Clean(asItIs);
        var cleared = cleaning ?? asItIs;
        Option?[] options = [cleaning, Protect(cleared), Underpin(cleared), Raise(cleared), Repair(cleared)];
        return [.. options.OfType<Option>()];
    }

    private Option? Clean(Option asItIs)
    {
        var prices = settings.Economy.Prices;
        var isBlocked = asItStands.Bridge.BlockedShare > 0 || Crossing.Obstruction >= Obstruction.Moderate;
        return isBlocked
            ? asItIs.And(MeasureKind.Clean, Changed(asItStands.Bridge with { BlockedShare = 0 }), prices.Cleaning) with
            {
                YearlyCost = prices.CleaningYearly,
            }
            : null;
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
                var deck = size.DeckM2 * Prices.RaisingPerM2;
                var approaches = asItStands.Stakes.ApproachCost(raised, bridge.ApproachM);
                var lifted = cleared.And(MeasureKind.Raise, Changed(raised), deck + approaches);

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
    private bool Restores(Option option)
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

    private bool PassesFlood(Bridge bridge) => bridge.FlowM3s(bridge.PondingM) >= site.RequiredM3s;

    private bool IsSeldomLost(Fragility fragility) => site.WorstProbability(fragility) <= 1 / Crossing.AcceptedYr;

    private BridgeState Changed(Bridge bridge) =>
        asItStands with
        {
            Bridge = bridge,
            Fragility = site.FragilityOf(bridge),
        };

    private sealed record Option(MeasureKind Kind, BridgeState State) : Candidate(Kind)
    {
        public Option And(MeasureKind kind, BridgeState state, double cost) =>
            new(kind, state) { CapitalCost = CapitalCost + cost, YearlyCost = YearlyCost };
    }
}
