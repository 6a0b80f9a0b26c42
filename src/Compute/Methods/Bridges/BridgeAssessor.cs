using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Measures;
using RiskPipeline.Compute.Methods.Priorities;
using RiskPipeline.Compute.Methods.Reliability;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>Gives a bridge the same kind of assessment as a culvert gets. Safe to share between threads.</summary>
internal sealed class BridgeAssessor
{
    private readonly MethodSettings settings;
    private readonly CrossingResolver resolver;
    private readonly CoreMethod coreMethod;
    private readonly Horizon horizon;
    private readonly Discounting discounting;
    private readonly Forecast forecast;

    public BridgeAssessor(MethodSettings settings)
    {
        this.settings = settings;
        resolver = new CrossingResolver(settings);
        coreMethod = new CoreMethod(resolver);
        horizon = new Horizon(settings);
        discounting = new Discounting(settings.Economy.DiscountRatePct, settings.Economy.HorizonYr);
        forecast = new Forecast(settings, discounting);
    }

    public static bool IsBridge(CulvertRecord record) => BridgeColumns.KindOf(record) == CrossingKind.Bridge;

    public Assessment Assess(CulvertRecord record) => Examine(record).Assessment;

    /// <summary>The assessment with the figures behind it, which a run does not store.</summary>
    public (Assessment Assessment, BridgeProfile? Bridge, LossDetail? Loss) InDetail(CulvertRecord record)
    {
        var (assessment, site, priced) = Examine(record);
        if (site is null)
        {
            return (assessment, null, null);
        }

        var loss = priced is null ? null : BridgeLosses.Detail(site, priced.State, priced.Tree);
        return (assessment, BridgeProfile.Of(site), loss);
    }

    /// <summary>Its event tree, if it has one, and the headwater at which it ponds.</summary>
    public (Crossing Crossing, BridgeTree? Tree, double PondingM) TreeOf(CulvertRecord record) =>
        Examine(record) is (_, { } site, { } priced)
            ? (site.Crossing, priced.Tree, BridgeCapacity.PondingM(site.Bridge, settings.Bridges.FreeboardM))
            : (Resolve(record), null, 0);

    /// <summary>
    /// The crossing with its floods and its criterion, and none of the notes that a barrel would bring.
    /// </summary>
    public Crossing Resolve(CulvertRecord record)
    {
        var crossing = resolver.Resolve(BridgeRecords.WithoutBarrel(record)) with { Record = record };
        BridgeRecords.ForgetBarrel(crossing.Notes);
        return crossing;
    }

    private (Assessment Assessment, BridgeSite? Site, Priced? Priced) Examine(CulvertRecord record)
    {
        var crossing = Resolve(record);
        var bridges = new BridgeResolver(crossing, settings);
        var years = bridges.YearsSurvived();
        var site = bridges.Resolve() is { } bridge
            ? new BridgeSite(crossing, bridge, years ?? 0, settings.Reliability.Spreads)
            : null;
        var result = BridgeRecords.Recorded(record, settings.Bridges.Codes);
        var core = new CoreResult { DesignIndex = crossing.DesignIndex, FloodMethod = crossing.Today?.Method };
        Priced? priced = null;
        FullResult? full = null;
        if (site is not null)
        {
            var fragility = Fragility.Of(site.Bridge, site.Ladder, site.Years, settings.Bridges);
            core = BridgeHydraulics.Core(site, coreMethod, settings.Bridges);
            result = WithHydraulics(result, site, fragility, knowsAge: years.HasValue);
            priced =
                settings.Depth == Depth.Full && StakesResolver.IsReadable(crossing)
                    ? Price(site, fragility, bridges)
                    : null;
        }

        if (settings.Depth == Depth.Full)
        {
            (full, result) =
                site is not null && priced is not null
                    ? (Losses(site, priced, core, result), result)
                    : Coded(crossing, result);
            full = full with { Loss = Graded(full.Loss!, crossing, result) };
        }

        var evidence = new Evidence(crossing, core, full);
        var debrisPct = site is null ? (double?)null : 100 * BridgeTree.DebrisShare(site.Bridge, settings.Bridges);
        var ruling = new BridgeRules(evidence, result, debrisPct, settings).Decide();
        if (ruling.Priority > Priority.Plan && evidence.AreaMayBeLarger)
        {
            crossing.Notes.Miss(FloodColumns.AreaKm2);
        }

        if (site is not null && priced is not null && full is not null)
        {
            (full, result, ruling) = Prescribe(site, priced, full, result, ruling);
        }

        var prices = priced is null
            ? BridgeCaveats.None
            : settings.Bridges.PriceCaveat(settings.Economy.PricesConfirmed);
        var trialYr = ruling.Reason == BridgeReason.OtherFloodFails ? evidence.OtherFloodYr : null;
        var assessment = new Assessment
        {
            Site = ListedSite.Of(record, null) with
            {
                Shape = null,
                HeightM = record.Number(BridgeColumns.SoffitM),
                WidthM = site?.Bridge.OpeningM ?? record.Number(BridgeColumns.OpeningM),
            },
            Verdict = BridgeRules.VerdictOf(ruling, evidence.IsAssessed) with { TrialYr = trialYr },
            Failures = crossing.History.Failures,
            Core = core,
            Full = full,
            FloodDisagreement = crossing.FloodDisagreement,
            AcceptedYr = crossing.AcceptedYr,
            Missing = [.. crossing.Notes.Missing],
            Unusual = [.. crossing.Notes.Unusual],
            Assumed = [.. crossing.Notes.Assumed],
            Caveats = crossing.Notes.Caveats,
            Bridge = result with { Reason = ruling.Reason, Caveats = result.Caveats | prices },
        };
        return (assessment, site, priced);
    }

    private BridgeResult WithHydraulics(BridgeResult result, BridgeSite site, Fragility fragility, bool knowsAge)
    {
        var bridge = site.Bridge;
        var crossing = site.Crossing;
        var scenarios = BridgeHydraulics.Scenarios(site, fragility, settings.Bridges);
        var caveats = result.Caveats;
        if (!knowsAge && bridge.FoundationDepthM is not null)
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
            CreditedYears = site.Years,
            Scenarios = scenarios,
        };
    }

    private Priced Price(BridgeSite site, Fragility fragility, BridgeResolver bridges)
    {
        var crossing = site.Crossing;
        var size = bridges.Size(crossing.Notes);
        var stakes = BridgeStakes.Of(crossing, size, settings, crossing.Notes);

        var codes = new InventoryCodes(crossing.Record, settings.Bridges.Codes);
        var collapseChance = codes.HasFailed ? 1 : settings.Reliability.Structure.At(crossing);
        var state = new BridgeState(site.Bridge, fragility, stakes, collapseChance);
        return new Priced(state, new BridgeTree(site, state, settings), size);
    }

    private FullResult Losses(BridgeSite site, Priced priced, CoreResult core, BridgeResult result)
    {
        var loss = BridgeLosses.Of(site, priced.State, priced.Tree, settings.Bridges);

        // An upper bound on ponding or loss: one flood often brings both.
        double[] annual =
        [
            .. loss
                .Scenarios.Zip(result.Scenarios, (priced, scenario) =>
                    Chances.Either(1 / priced.PondingYr!.Value, scenario.LostProbability)
                )
                .Select(chance => Chances.Either(priced.State.CollapseChance, chance)),
        ];
        var lifeYr = settings.Reliability.ServiceLifeYr;
        return new FullResult
        {
            Failure = new FailureProbability
            {
                AnnualByScenario = annual,
                ServiceLifeYr = lifeYr,
                OverServiceLife = 1 - Math.Pow(1 - annual[0], lifeYr),
            },
            FirstYearMissed = horizon.FirstYearMissed(site.Crossing, core),
            Loss = loss,
        };
    }

    private (FullResult Full, BridgeResult Result) Coded(Crossing crossing, BridgeResult result) =>
        new CodedLosses(crossing, settings, new Appraisal(discounting)).AddTo(new FullResult(), result);

    private LossResult Graded(LossResult loss, Crossing crossing, BridgeResult result) =>
        loss with
        {
            Grades = BridgeGrades.Of(crossing, result, loss.AtStake, settings.Economy.Damage),
        };

    /// <summary>
    /// A bridge gets measures where its action or its condition calls for work, or where one pays for itself.
    /// </summary>
    private (FullResult Full, BridgeResult Result, Ruling Ruling) Prescribe(
        BridgeSite site,
        Priced priced,
        FullResult full,
        BridgeResult result,
        Ruling ruling
    )
    {
        var crossing = site.Crossing;
        var analysis = new BridgeMeasures(
            site,
            priced.State,
            priced.Size,
            forecast.For(crossing),
            discounting,
            settings
        );
        var isCalledFor = ruling.Remedy >= Remedy.Clean || crossing.ConditionGrade >= 2;

        // No money follows a loss that rests on a guessed foundation or channel: the survey comes first.
        var isSurveyed = crossing.Notes.Missing.Count == 0;
        if (!isCalledFor && !(isSurveyed && analysis.MayPay(priced.Tree)))
        {
            return (full, result, ruling);
        }

        var (measures, withMeasures) = analysis.Run(ruling, priced.Tree, result);
        var paying = MeasureAnalysis.BestPaying(measures);
        if (!isCalledFor && paying is null)
        {
            return (full, result, ruling);
        }

        if (ruling.Priority > Priority.Plan && paying is not null)
        {
            ruling = new Ruling(Priority.Plan, BridgeReason.MeasurePays, paying.Kind.AsAction());
        }

        return (full with { Measures = measures }, withMeasures, ruling);
    }

    private sealed record Priced(BridgeState State, BridgeTree Tree, BridgeSize Size);
}
