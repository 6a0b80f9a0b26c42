using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Measures;
using RiskPipeline.Compute.Methods.Reliability;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>
/// The loss and the measures of a structure with no hydraulics, from its scour code and its condition. These figures
/// are the same in every scenario, and leave out overtopping.
/// </summary>
internal sealed class CodedLosses(Crossing crossing, MethodSettings settings)
{
    /// <summary>With no scour depth to go by, underpinning is priced for this depth.</summary>
    private const double UnderpinM = 2;

    private readonly InventoryCodes codes = new(crossing.Record, settings.Bridges.Codes);
    private readonly Discounting money = new(settings.Economy);
    private readonly double collapseChance = settings.Reliability.Structure.At(crossing);

    /// <summary>
    /// A code that says "stable" is no ground for a loss: it would rank an unknown bridge as nearly safe.
    /// </summary>
    private bool HasLoss => (codes.IsEvidence || collapseChance > 0) && StakesResolver.IsReadable(crossing);

    private double ScourChance => codes.AnnualProbability ?? 0;

    /// <summary>
    /// Adds the loss, with no grades, and the measures. Where there is no loss, only what is at stake.
    /// </summary>
    public (FullResult Full, BridgeResult Result) AddTo(FullResult full, BridgeResult result)
    {
        var notes = HasLoss ? crossing.Notes : new Notes();
        var size = new BridgeResolver(crossing, settings).Size(notes);
        var stakes = BridgeStakes.Of(crossing, size, settings, notes);
        if (!HasLoss)
        {
            ushort[] assumed = [.. notes.Assumed.Select(assumption => assumption.ColumnId)];
            var unknown = new LossResult { AtStake = stakes.Structure.AtStake, AssumedForStake = assumed };
            return (full with { Loss = unknown }, result);
        }

        var needsWork = codes.IsScourCritical || collapseChance > 0;
        var priced = full with
        {
            Loss = Loss(stakes.Structure),
            Measures = needsWork ? money.Appraise([.. Candidates(stakes.Structure, size)]) : [],
        };
        var isUnderpinned = Array.Exists(priced.Measures, measure => measure.Kind == MeasureKind.Underpin);
        var caveats =
            result.Caveats
            | BridgeCaveats.ProbabilityFromCode
            | settings.Bridges.PriceCaveat(settings.Economy.PricesConfirmed);
        return (priced, result with { Caveats = caveats, UnderpinM = isUnderpinned ? UnderpinM : null });
    }

    private LossResult Loss(Stakes structure)
    {
        var probability = Chances.Either(ScourChance, collapseChance);
        var damage = Yearly(structure, probability);
        var scenario = new ScenarioLoss
        {
            Owner = structure.Tariff.Owner(damage),
            Users = structure.Tariff.Users(damage),
            ClosureYr = EventTree.ReturnPeriodYr(probability),
            WashoutYr = EventTree.ReturnPeriodYr(probability),
        };
        return new LossResult
        {
            Scenarios = [.. settings.AllScenarios().Select(_ => scenario)],
            AtStake = structure.AtStake,
            Classes = crossing.Record.Has(CoreColumns.Route) ? Classes(structure, probability) : [],
        };
    }

    private static Damage Yearly(Stakes structure, double probability) =>
        default(Damage).Plus(probability, structure.Lost(default));

    /// <summary>The loss is taken to come with the rarest floods.</summary>
    private static ClassLoss[] Classes(Stakes structure, double probability)
    {
        var classes = new FloodClasses(structure);
        classes.Add(new Branch(1, probability, 0), new FloodOutcome { Chances = new(0, 0, 1) });
        return classes.Means();
    }

    private IEnumerable<Candidate> Candidates(Stakes structure, BridgeSize size)
    {
        var prices = settings.Bridges.Prices;
        var soundChance = Math.Min(ScourChance, settings.Bridges.Codes.AboveFootingProbability);
        var isGone = crossing.IsCollapsed || codes.HasFailed;
        var isOvertopped = codes.Overtopping <= RecordedOvertopping.Within10Years;
        yield return Effect(MeasureKind.None, 0, ScourChance, collapseChance, restores: false);
        if (codes.IsScourCritical && !isGone)
        {
            var restores = !crossing.IsInWorstCondition && !isOvertopped;
            var keptShare = 1 - (settings.Economy.Damage.ProtectionEffectPct / 100);
            var protection = size.Supports * prices.ProtectionPerSupport;
            var underpinning = size.Supports * UnderpinM * prices.UnderpinningPerM;
            yield return Effect(MeasureKind.Protect, protection, keptShare * ScourChance, collapseChance, restores);
            yield return Effect(MeasureKind.Underpin, underpinning, soundChance, collapseChance, restores);
        }

        if (collapseChance > 0 && !isGone)
        {
            var restores = crossing.IsInWorstCondition && !codes.IsScourCritical && !isOvertopped;
            yield return Effect(MeasureKind.Repair, size.DeckM2 * prices.RepairPerM2, ScourChance, 0, restores);
        }

        var isCalledFor = isGone || codes.IsScourCritical || crossing.IsInWorstCondition;
        yield return Effect(MeasureKind.Replace, size.DeckM2 * prices.DeckPerM2, soundChance, 0, isCalledFor);

        Candidate Effect(MeasureKind kind, double capital, double scour, double collapse, bool restores)
        {
            var remaining = money.PresentValue(structure.Tariff, Yearly(structure, Chances.Either(scour, collapse)));
            return new(kind, capital) { Remaining = remaining, Restores = restores };
        }
    }
}
