using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Bridges;
using RiskPipeline.Compute.Methods.History;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Reliability;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Compute.Methods.Storms;

/// <summary>Asks a listed culvert's event tree about one storm. Safe to share between threads.</summary>
public sealed class StormAssessor(MethodSettings settings, RunDay? day = null)
{
    /// <summary>The list's own flood may be too small, by an amount that nothing bounds.</summary>
    private const Caveats Unbounded =
        Caveats.AreaIsLowerBound
        | Caveats.NifsOutsideNorway
        | Caveats.FloodTableTooShort
        | Caveats.StreamMayBeMissed
        | Caveats.PriorityDependsOnConflict;

    /// <summary>A steep table of floods reaches zero below its first return period, which no storm does.</summary>
    private const double LeastShareOfTenYearFlood = 0.2;

    /// <summary>Of the two-year flood. Less than this is no storm, even for a culvert that has failed before.</summary>
    private const double LeastShareOfCommonFlood = 0.5;

    private readonly Assessor assessor = new(settings, day);
    private readonly BridgeAssessor bridges = new(settings, new(settings));
    private readonly CrossingResolver resolver = new(settings);
    private readonly LossAnalysis loss = new(settings);
    private readonly StormSizes sizes = new(settings.Floods);
    private readonly Spreads spreads = settings.Reliability.Spreads;

    /// <param name="listed">The run's assessment of the record.</param>
    /// <param name="parts">All for its place. A peak outranks the others, and otherwise the largest counts.</param>
    public StormResult Assess(CulvertRecord record, Assessment listed, IReadOnlyList<StormPart> parts)
    {
        var result = Lay(record, listed, parts);
        var isFoundBlocked = listed.Verdict.Remedy == Remedy.Clean || listed.Recommendation is { IsCleanedFirst: true };
        return isFoundBlocked ? result with { IsToClear = true, IsUninspected = false } : result;
    }

    private StormResult Lay(CulvertRecord record, Assessment listed, IReadOnlyList<StormPart> parts)
    {
        if (listed.Error is not null)
        {
            return new() { Doubt = StormDoubt.BadValue };
        }

        var isBridge = BridgeColumns.IsBridge(record);
        var (crossing, bridge) = isBridge ? OfBridge(assessor.OnTheDay(record)) : (assessor.CrossingOf(record), null);
        var peakM3s = parts.Max(part => part.PeakM3s);
        var hasSize = isBridge ? bridge is not null : crossing.Culvert is not null;
        if (Obstacle(crossing, listed, hasSize, peakM3s) is { } doubt)
        {
            return new() { Doubt = doubt };
        }

        if ((bridge ?? OfCulvert(crossing, listed)) is not { } tree)
        {
            return new() { Doubt = StormDoubt.BadValue };
        }

        return peakM3s is { } given ? InPeak(crossing, listed, tree, given) : InStorm(crossing, listed, tree, parts);
    }

    private static StormDoubt? Obstacle(Crossing crossing, Assessment listed, bool hasSize, double? peakM3s)
    {
        if (crossing.Today is null && peakM3s is null)
        {
            return listed.Site.HeightM is null ? StormDoubt.NoSize : StormDoubt.NoFlood;
        }

        if (!hasSize)
        {
            return StormDoubt.NoSize;
        }

        return peakM3s is null && listed.Computed.Reason == Reason.TooBadToBeTrue ? StormDoubt.CatchmentInDoubt : null;
    }

    private static bool IsWeak(Crossing crossing) =>
        crossing.History != FloodHistory.None
        || crossing.IsInWorstCondition
        || crossing.Obstruction == Obstruction.Severe;

    private static bool IsUninspected(Crossing crossing)
    {
        var isSeen =
            crossing.Record.Has(CoreColumns.BlockedInletPct) || crossing.Record.Has(CoreColumns.BlockedBarrelPct);
        var isRecent = !crossing.Notes.Caveats.HasFlag(Caveats.InspectionDue);
        return !(isSeen && isRecent) && crossing.BlockedPct < 100 * CulvertStormTree.UninspectedShare;
    }

    /// <summary>
    /// A peak is all that arrives, and has the error of the owner's own floods. That the fill has stood says nothing of
    /// it.
    /// </summary>
    private StormResult InPeak(Crossing crossing, Assessment listed, StormTree tree, double peakM3s)
    {
        var scatterPct = spreads.CountFloodScatter ? spreads.QuantilesPct : 0;
        var flood = new OneFlood(scatterPct, null) { EstimateM3s = peakM3s - crossing.InflowM3s.GetValueOrDefault() };
        return InFlood(crossing, listed, tree, flood);
    }

    private StormResult InStorm(Crossing crossing, Assessment listed, StormTree tree, IReadOnlyList<StormPart> parts)
    {
        var known = parts
            .Select(part => sizes.Of(part, crossing.Record))
            .OfType<(StormSize Expected, StormSize AtWorst)>()
            .ToList();
        if (known.Count == 0)
        {
            return new() { Doubt = StormDoubt.NoRainTable };
        }

        var today = crossing.Today!;
        var size = known.Select(one => one.Expected).MaxBy(one => one.Order);
        var flood = new OneFlood(spreads.ScatterPct(today), tree.Survival) { EstimateM3s = size.FloodM3s(today) };
        var result = InFlood(crossing, listed, tree, flood) with { SpellStartsAt = size.StartsAt };

        var worstSize = known.Select(one => one.AtWorst).MaxBy(one => one.Order);
        var leastM3s = worstSize.Share * LeastShareOfTenYearFlood * today.FloodM3s(10);
        var worstM3s = Math.Max(PlausibleFloods(crossing).Max(worstSize.FloodM3s), leastM3s);
        var atWorst = worstM3s > flood.EstimateM3s ? tree.In(flood with { EstimateM3s = worstM3s }) : result.Chances;
        return result with
        {
            AtWorst = atWorst,
            Doubt = DoubtOf(listed, parts, atWorst is { CallForInspection: true } && !result.IsToInspect),
        };
    }

    private static StormDoubt DoubtOf(Assessment listed, IReadOnlyList<StormPart> parts, bool failsOnlyAtWorst)
    {
        if (failsOnlyAtWorst)
        {
            return StormDoubt.MayBeLarger;
        }

        if (parts.Any(part => part.HasGaps))
        {
            return StormDoubt.ForecastHasGaps;
        }

        var isInDoubt = listed.Computed.Priority == Priority.Survey || (listed.Caveats & Unbounded) != 0;
        return isInDoubt ? StormDoubt.ListInDoubt : StormDoubt.None;
    }

    private StormResult InFlood(Crossing crossing, Assessment listed, StormTree tree, OneFlood flood)
    {
        var isUninspected = IsUninspected(crossing);
        var removed = tree.RemovedByCleaning(flood, isUninspected);
        var chances = tree.In(flood);
        return new()
        {
            FloodM3s = Math.Round(flood.EstimateM3s + crossing.InflowM3s.GetValueOrDefault(), 8),
            Chances = chances,
            AtWorst = chances,
            WashoutChanceRemoved = removed,
            IsUninspected = isUninspected,
            IsKnownWeak =
                IsWeak(crossing) && flood.EstimateM3s >= LeastShareOfCommonFlood * (crossing.Today?.FloodM3s(2) ?? 0),
            IsToClear = removed is null
                ? crossing.BlockedPct > 0 && chances.CallForInspection
                : removed * listed.Full?.Loss?.AtStake > settings.Economy.Prices.Cleaning,
        };
    }

    private IEnumerable<IFloodCurve> PlausibleFloods(Crossing crossing) =>
        new[] { crossing.OtherToday, crossing.Today, resolver.WithLargestArea(crossing)?.Today }.OfType<IFloodCurve>();

    private (Crossing, StormTree?) OfBridge(CulvertRecord record) =>
        bridges.Examine(record).Tree is { } tree
            ? (tree.Site.Crossing, new BridgeStormTree(tree))
            : (BridgeRecords.Resolve(record, resolver), null);

    private CulvertStormTree? OfCulvert(Crossing crossing, Assessment listed)
    {
        // With a peak and no catchment, the model explains none of what is on record.
        var floods = crossing.Floods ?? [new OneFlood(spreads.QuantilesPct, null) { EstimateM3s = 0 }];
        if (loss.Model(crossing with { Floods = floods }, Weaknesses.Of(listed.Full?.Checks ?? [])) is not { } model)
        {
            return null;
        }

        var least = crossing.History.Chances.Ponding;
        var annual =
            least > 0
                ? CulvertStormTree.Ponding(model, ScatteredFlood.Of(floods[0], spreads, model.Structure.Survival))
                : 0;
        return new(crossing, model, Chances.Lacking(annual, least));
    }
}
