using RiskPipeline.Compute.Methods.Crossings;
using RiskPipeline.Compute.Methods.Floods;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Compute.Methods.Reliability;

/// <summary>
/// A flood curve with its method's own error counted in. The catchment's true floods are the estimated ones times one
/// unknown lognormal factor M with a median of 1, so P(Q > q) = ∫ P(estimate > q / M) dF(M).
/// </summary>
/// <remarks>
/// On an even grid of ln q the integral is a convolution with a bell curve. Its result is kept as ln(T − 1), which is
/// nearly straight in ln q, and is read by linear interpolation.
/// </remarks>
internal sealed class ScatteredFlood : IFloodCurve
{
    private const int StepsPerDeviation = 2;

    /// <summary>Six deviations, beyond which the bell holds less than the rarest tabulated chance.</summary>
    private const int BellSteps = 6 * StepsPerDeviation;

    /// <summary>How far the table reaches below the estimated floods.</summary>
    private const int MarginSteps = 3 * StepsPerDeviation;

    private const int MostStepsUp = 250;
    private const int MostStepsDown = 125;
    private const int Padding = 2 * BellSteps;
    private const int AnchorStep = Padding + MostStepsDown;

    /// <summary>The table ends at about this chance, and its last stretch is carried on.</summary>
    private const double RarestChance = 1e-7;

    private const double SurestChance = 1 - 1e-4;

    /// <summary>Some curves give no flood in a dry year, so the table must stop short of a chance of 1.</summary>
    private const double DriestLogRatio = 3;

    /// <summary>
    /// A narrower scatter changes a chance by a few percent at most, and would need a very long table.
    /// </summary>
    private const double LeastVariation = 0.05;

    private const double RareYr = 1000;

    /// <summary>
    /// The grid passes through the median flood, or through this share of a rare one if that is more.
    /// </summary>
    private const double LeastAnchorShare = 0.05;

    private static readonly double[] Bell = BellWeights();

    private readonly IFloodCurve estimate;
    private readonly double deviation;
    private readonly Scale scale;
    private readonly double firstLogFlow;
    private readonly double step;
    private readonly double stepsPerLog;

    /// <summary>ln(T − 1) at each point of the grid.</summary>
    private readonly RisingTable logOdds;

    private ScatteredFlood(IFloodCurve estimate, double deviation, Scale scale, double firstLogFlow, RisingTable odds)
    {
        this.estimate = estimate;
        this.deviation = deviation;
        this.scale = scale;
        this.firstLogFlow = firstLogFlow;
        logOdds = odds;
        step = deviation / StepsPerDeviation;
        stepsPerLog = 1 / step;
    }

    public FloodMethod Method => estimate.Method;

    /// <summary>The estimate itself where its method has next to no spread, or it has no floods.</summary>
    public static IFloodCurve Of(IFloodCurve estimate, Spreads spreads)
    {
        var variation = spreads.ScatterPct(estimate.Method) / 100;
        return variation >= LeastVariation ? Of(estimate, Math.Sqrt(Math.Log(1 + (variation * variation)))) : estimate;
    }

    /// <summary>One curve for each scenario, today's first.</summary>
    public static IFloodCurve[] Of(IReadOnlyList<IFloodCurve> estimates, Spreads spreads)
    {
        var floods = new IFloodCurve[estimates.Count];
        floods[0] = Of(estimates[0], spreads);
        for (var i = 1; i < floods.Length; i++)
        {
            floods[i] = floods[0] is ScatteredFlood today ? today.Around(estimates[i]) : Of(estimates[i], spreads);
        }

        return floods;
    }

    /// <summary>The same for a crossing. Empty where it has no floods, or no capacity to hold them against.</summary>
    public static IFloodCurve[] At(Crossing crossing, Spreads spreads) =>
        crossing is { Floods: { } estimates, Capacity: not null } ? Of(estimates, spreads) : [];

    public double FloodM3s(double returnPeriodYr)
    {
        if (returnPeriodYr <= 1)
        {
            return 0;
        }

        return Math.Exp(firstLogFlow + (step * logOdds.PlaceOf(Math.Log(returnPeriodYr - 1))));
    }

    public double ReturnPeriodYr(double floodM3s)
    {
        if (floodM3s <= 0)
        {
            return 0;
        }

        var odds = logOdds.ValueAt((Math.Log(floodM3s) - firstLogFlow) * stepsPerLog);
        return 1 + Math.Exp(double.MinNative(odds, 700));
    }

    public IFloodCurve After(FloodChange change) => Around(estimate.After(change));

    private static IFloodCurve Of(IFloodCurve estimate, double deviation)
    {
        var scale = Scale.Of(estimate);
        if (scale.AnchorM3s == 0)
        {
            return estimate;
        }

        var step = deviation / StepsPerDeviation;
        Span<double> chances = stackalloc double[AnchorStep + MostStepsUp + Padding];
        var (first, last) = Sample(estimate, scale.AnchorM3s, step, chances);
        chances.Slice(first - Padding, Padding).Fill(chances[first]);
        chances.Slice(last + 1, Padding).Fill(chances[last]);
        first -= MarginSteps;
        var odds = Convolve(chances[(first - BellSteps)..(last + Padding + 1)]);
        var firstLogFlow = Math.Log(scale.AnchorM3s) + ((first - AnchorStep) * step);
        return new ScatteredFlood(estimate, deviation, scale, firstLogFlow, new RisingTable(odds));
    }

    /// <summary>
    /// Fills in the estimate's chances of exceedance outwards from the anchor, and returns how far it came.
    /// </summary>
    private static (int First, int Last) Sample(IFloodCurve estimate, double anchorM3s, double step, Span<double> into)
    {
        var ratio = Math.Exp(step);
        var last = AnchorStep - 1;
        var flowM3s = anchorM3s;
        do
        {
            into[++last] = 1 / double.MaxNative(estimate.ReturnPeriodYr(flowM3s), 1);
            flowM3s *= ratio;
        } while (into[last] > RarestChance / 100 && last < AnchorStep + MostStepsUp - 1);

        var first = AnchorStep;
        var lowest = AnchorStep - (int)Math.Min(DriestLogRatio / step, MostStepsDown);
        flowM3s = anchorM3s;
        while (into[first] < SurestChance && first > lowest)
        {
            flowM3s /= ratio;
            into[--first] = 1 / double.MaxNative(estimate.ReturnPeriodYr(flowM3s), 1);
        }

        return (first, last);
    }

    /// <summary>The table, for each point that has a whole bell of chances about it.</summary>
    private static double[] Convolve(ReadOnlySpan<double> chances)
    {
        Span<double> odds = stackalloc double[chances.Length - (2 * BellSteps)];
        var count = 0;
        for (var chance = 1.0; count < odds.Length && (chance > RarestChance || count < 2); count++)
        {
            var about = chances.Slice(count, (2 * BellSteps) + 1);
            chance = Bell[0] * about[BellSteps];
            for (var away = 1; away <= BellSteps; away++)
            {
                chance += Bell[away] * (about[BellSteps - away] + about[BellSteps + away]);
            }

            var logOdds = Math.Log(double.MaxNative(1 - chance, 1e-12) / chance);
            odds[count] = count == 0 ? logOdds : double.MaxNative(logOdds, odds[count - 1] + 1e-9);
        }

        return [.. odds[..count]];
    }

    private static double[] BellWeights()
    {
        double[] heights =
        [
            .. Enumerable
                .Range(0, BellSteps + 1)
                .Select(away => Math.Exp(-Math.Pow((double)away / StepsPerDeviation, 2) / 2)),
        ];
        var total = (2 * heights.Sum()) - heights[0];
        return Array.ConvertAll(heights, height => height / total);
    }

    /// <summary>The same scatter about another estimate. One that is a multiple of this one shares its table.</summary>
    private IFloodCurve Around(IFloodCurve other)
    {
        var otherScale = Scale.Of(other);
        var factor = otherScale.RareM3s / scale.RareM3s;
        var isMultiple = Math.Abs(otherScale.MedianM3s - (factor * scale.MedianM3s)) < 1e-9 * otherScale.MedianM3s;
        return isMultiple
            ? new ScatteredFlood(other, deviation, otherScale, firstLogFlow + Math.Log(factor), logOdds)
            : Of(other, deviation);
    }

    /// <summary>Two floods of an estimate, which place the grid and show whether another is a multiple of it.</summary>
    private readonly record struct Scale(double MedianM3s, double RareM3s)
    {
        public double AnchorM3s => Math.Max(MedianM3s, LeastAnchorShare * RareM3s);

        public static Scale Of(IFloodCurve estimate) => new(estimate.FloodM3s(2), estimate.FloodM3s(RareYr));
    }
}
