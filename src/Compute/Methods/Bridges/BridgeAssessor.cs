using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Measures;
using RiskPipeline.Compute.Methods.Priorities;
using RiskPipeline.Compute.Methods.Reliability;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>Gives a bridge the same kind of assessment as a culvert gets. Safe to share between threads.</summary>
internal sealed class BridgeAssessor(MethodSettings settings, CrossingResolver resolver)
{
    private readonly Horizon horizon = new(settings);
    private readonly Forecast forecast = new(settings);

    /// <summary>The assessment with what lies behind it, which a run does not store.</summary>
    public (Assessment Assessment, BridgeSite? Site, BridgeTree? Tree) Examine(CulvertRecord record)
    {
        var crossing = BridgeRecords.Resolve(record, resolver);
        var bridges = new BridgeResolver(crossing, settings);
        var site = bridges.Resolve() is { } bridge
            ? new BridgeSite(crossing, bridge, bridges.YearsSurvived(), settings, forecast)
            : null;

        // No money follows a loss that rests on a guessed foundation or channel: the survey comes first.
        var mayBeCostly = crossing.Notes.Missing.Count == 0 || crossing.ConditionGrade >= 2;
        var result = BridgeRecords.Recorded(record, settings.Bridges.Codes);
        var core = new CoreResult { DesignIndex = crossing.DesignIndex, FloodMethod = crossing.Today?.Method };
        if (site is not null)
        {
            core = BridgeHydraulics.Core(site, new CoreMethod(resolver));
            result = WithHydraulics(result, site);
        }

        BridgeTree? tree = null;
        FullResult? full = null;
        if (settings.Depth == Depth.Full)
        {
            tree = site is not null && StakesResolver.IsReadable(crossing) ? AsItStands(site, bridges) : null;
            (full, result) = tree is null
                ? new CodedLosses(crossing, settings).AddTo(new FullResult(), result)
                : (Losses(tree, core, result), result);
            var grades = new BridgeGrades(crossing, result, settings.Economy.Damage).For(full.Loss!.AtStake);
            full = full with { Loss = full.Loss with { Grades = grades } };
        }

        var evidence = new Evidence(crossing, core, full);
        var debrisPct = site is null ? (double?)null : 100 * BridgeTree.DebrisShare(site.Bridge, settings.Bridges);
        var ruling = new BridgeRules(evidence, result, debrisPct, settings).Decide();
        if (ruling.Priority > Priority.Plan && evidence.AreaMayBeLarger)
        {
            crossing.Notes.Miss(FloodColumns.AreaKm2);
        }

        if (tree is not null)
        {
            var works = new BridgeMeasures(tree, ruling);
            var isCostly = ruling.Priority > Priority.Plan && mayBeCostly && works.IsCostly();
            if (isCostly || ruling.Remedy >= Remedy.Clean || crossing.ConditionGrade >= 2)
            {
                (var measures, result) = works.Prescribe(result);
                full = full! with { Measures = measures };
                ruling = isCostly ? BridgeRules.Costly(ruling, measures) : ruling;
            }
        }

        var prices = tree is null ? BridgeCaveats.None : settings.Bridges.PriceCaveat(settings.Economy.PricesConfirmed);
        var trialYr = ruling.Reason == BridgeReason.OtherFloodFails ? evidence.OtherFloodYr : null;
        var verdict = BridgeRules.VerdictOf(ruling, evidence.IsAssessed) with { TrialYr = trialYr };
        var entry = ListEntry.Of(crossing, verdict, core, full);
        var assessment = entry with
        {
            Site = entry.Site with
            {
                Shape = null,
                HeightM = record.Number(BridgeColumns.SoffitM),
                WidthM = site?.Bridge.OpeningM ?? record.Number(BridgeColumns.OpeningM),
            },
            Bridge = result with { Reason = ruling.Reason, Caveats = result.Caveats | prices },
        };
        return (assessment, site, tree);
    }

    private BridgeResult WithHydraulics(BridgeResult result, BridgeSite site)
    {
        var bridge = site.Bridge;
        var crossing = site.Crossing;
        var scenarios = BridgeHydraulics.Scenarios(site);
        var caveats = result.Caveats;
        if (site.Years is null && bridge.FoundationDepthM is not null)
        {
            caveats |= BridgeCaveats.AgeUnknown;
        }

        var soffitYr = Math.Min(scenarios[0].SoffitYr, scenarios[crossing.DesignIndex].SoffitYr);
        var isDeckKnown = bridge.Deck is not null || crossing.Record.Number(BridgeColumns.DeckAnchored) == 1;
        if (!isDeckKnown && soffitYr <= settings.Economy.Damage.CredibleYr)
        {
            caveats |= BridgeCaveats.DeckUnchecked;
        }

        if (BridgeRecords.IsFarBeyondNifs(crossing, settings.Bridges))
        {
            caveats |= BridgeCaveats.FarBeyondNifs;
            crossing.Notes.Miss(FloodColumns.FloodsM3s.Single(flood => flood.ReturnPeriodYr == 200).Column);
        }

        return result with
        {
            Caveats = caveats,
            SoffitM = bridge.SoffitM,
            CrestM = bridge.CrestM,
            FoundationDepthM = bridge.FoundationDepthM,
            CreditedYears = site.Years ?? 0,
            Scenarios = scenarios,
        };
    }

    private BridgeTree AsItStands(BridgeSite site, BridgeResolver bridges)
    {
        var crossing = site.Crossing;
        var stakes = BridgeStakes.Of(crossing, bridges.Size(crossing.Notes), settings, crossing.Notes);
        var codes = new InventoryCodes(crossing.Record, settings.Bridges.Codes);
        var collapseChance = codes.HasFailed ? 1 : settings.Reliability.Structure.At(crossing);
        return new(site, new BridgeState(site.Bridge, site.Fragility, stakes, collapseChance));
    }

    private FullResult Losses(BridgeTree tree, CoreResult core, BridgeResult result)
    {
        var loss = tree.Losses();

        // An upper bound on ponding or loss: one flood often brings both.
        var annual = loss
            .Scenarios.Select(
                (priced, i) => Chances.Either(1 / priced.PondingYr!.Value, result.Scenarios[i].LostProbability)
            )
            .Select(chance => Chances.Either(tree.State.CollapseChance, chance))
            .ToArray();
        return new FullResult
        {
            Failure = FailureAnalysis.Result(annual, settings.Reliability.ServiceLifeYr, importance: []),
            FirstYearMissed = horizon.FirstYearMissed(tree.Site.Crossing, core),
            Loss = loss,
        };
    }
}
