namespace RiskPipeline.Compute.Methods.Reliability;

/// <summary>
/// A flood curve with its method's own error counted in. The catchment's true floods are the estimated ones times one
/// unknown lognormal factor M with a median of 1, so P(Q > q) = ∫ P(estimate > q / M) dF(M). Survival reweights F by
/// Bayes's rule.
/// </summary>
/// <remarks>
/// On an even grid of ln q the integral is a convolution with a bell curve. Its result is kept as ln(T − 1), which is
/// nearly straight in ln q, and is read by linear interpolation.
/// </remarks>
/// <param name="logOdds">ln(T − 1) at each point of the grid.</param>
internal sealed class ScatteredFlood(
    IFloodCurve estimate,
    double deviation,
    Survival? survival,
    ScatteredFlood.Scale scale,
    double firstLogFlow,
    RisingTable logOdds
) : IFloodCurve
{
    /// <summary>In ln q. A wide scatter takes more steps to a deviation, so the grid follows the estimate.</summary>
    private const double LongestStep = 0.24;

    private const int FewestStepsPerDeviation = 2;
    private const int MostStepsPerDeviation = 5;

    /// <summary>Beyond this the bell holds less than the rarest tabulated chance.</summary>
    private const int BellDeviations = 6;

    /// <summary>How far the table reaches below the estimated floods.</summary>
    private const int MarginDeviations = 3;

    private const int MostStepsUp = 250;
    private const int MostStepsDown = 125;
    private const int Padding = 2 * BellDeviations * MostStepsPerDeviation;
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

    private static readonly double[][] BellsBySteps =
    [
        [],
        .. Enumerable.Range(1, MostStepsPerDeviation).Select(BellWeights),
    ];

    private readonly double step = deviation / StepsPer(deviation);
    private readonly double stepsPerLog = 1 / (deviation / StepsPer(deviation));

    public FloodMethod Method => estimate.Method;

    /// <summary>The estimate itself where its method has next to no spread, or it has no floods.</summary>
    public static IFloodCurve Of(IFloodCurve estimate, Spreads spreads, Survival? survival = null)
    {
        var variation = spreads.ScatterPct(estimate) / 100;
        return variation >= LeastVariation
            ? Of(estimate, Math.Sqrt(Math.Log(1 + (variation * variation))), survival)
            : estimate;
    }

    /// <summary>One curve for each scenario, today's first.</summary>
    public static IFloodCurve[] Of(IReadOnlyList<IFloodCurve> estimates, Spreads spreads, Survival? survival = null)
    {
        var floods = new IFloodCurve[estimates.Count];
        floods[0] = Of(estimates[0], spreads, survival);
        for (var i = 1; i < floods.Length; i++)
        {
            floods[i] = floods[0] is ScatteredFlood today
                ? today.Around(estimates[i])
                : Of(estimates[i], spreads, survival);
        }

        return floods;
    }

    /// <summary>The same for a crossing. Empty where it has no floods, or no capacity to hold them against.</summary>
    public static IFloodCurve[] At(Crossing crossing, Spreads spreads, Survival? survival = null) =>
        crossing is { Floods: { } estimates, Capacity: not null } ? Of(estimates, spreads, survival) : [];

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

    private static IFloodCurve Of(IFloodCurve estimate, double deviation, Survival? survival)
    {
        var scale = Scale.Of(estimate);
        if (scale.AnchorM3s == 0)
        {
            return estimate;
        }

        var steps = StepsPer(deviation);
        var step = deviation / steps;
        var bell = BellsBySteps[steps];
        var bellSteps = BellDeviations * steps;
        Span<double> chances = stackalloc double[AnchorStep + MostStepsUp + Padding];
        var (first, last) = Sample(
            estimate,
            scale.AnchorM3s,
            step,
            DriestLogRatio + (MarginDeviations * deviation),
            chances
        );
        chances.Slice(first - Padding, Padding).Fill(chances[first]);
        chances.Slice(last + 1, Padding).Fill(chances[last]);

        // Survival can move the floods down by the whole bell.
        first -= survival is null ? MarginDeviations * steps : bellSteps;
        var odds = Convolve(
            chances[(first - bellSteps)..(last + (2 * bellSteps) + 1)],
            survival is null ? bell : Reweighted(bell, survival, step)
        );
        var firstLogFlow = Math.Log(scale.AnchorM3s) + ((first - AnchorStep) * step);
        return new ScatteredFlood(estimate, deviation, survival, scale, firstLogFlow, new RisingTable(odds));
    }

    /// <summary>
    /// Fills in the estimate's chances of exceedance outwards from the anchor, and returns how far it came.
    /// </summary>
    private static (int First, int Last) Sample(
        IFloodCurve estimate,
        double anchorM3s,
        double step,
        double logReachDown,
        Span<double> into
    )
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
        var lowest = AnchorStep - (int)Math.Min(logReachDown / step, MostStepsDown);
        flowM3s = anchorM3s;
        while (into[first] < SurestChance && first > lowest)
        {
            flowM3s /= ratio;
            into[--first] = 1 / double.MaxNative(estimate.ReturnPeriodYr(flowM3s), 1);
        }

        return (first, last);
    }

    /// <summary>The table, for each point that has a whole bell of chances about it.</summary>
    private static double[] Convolve(ReadOnlySpan<double> chances, double[] weights)
    {
        Span<double> odds = stackalloc double[chances.Length - weights.Length + 1];
        var count = 0;
        for (var chance = 1.0; count < odds.Length && (chance > RarestChance || count < 2); count++)
        {
            var about = chances.Slice(count, weights.Length);
            chance = 0;
            for (var i = 0; i < about.Length; i++)
            {
                chance += weights[i] * about[i];
            }

            var logOdds = Math.Log(double.MaxNative(1 - chance, 1e-12) / double.MaxNative(chance, 1e-300));
            odds[count] = count == 0 ? logOdds : double.MaxNative(logOdds, odds[count - 1] + 1e-9);
        }

        return [.. odds[..count]];
    }

    /// <summary>The largest factor comes first, as it makes the smallest estimated flow exceed the point's.</summary>
    private static double[] BellWeights(int steps) =>
        Normalised([
            .. Enumerable
                .Range(-BellDeviations * steps, (2 * BellDeviations * steps) + 1)
                .Select(away => Math.Exp(-Math.Pow((double)away / steps, 2) / 2)),
        ]);

    private static int StepsPer(double deviation) =>
        Math.Clamp((int)Math.Ceiling(deviation / LongestStep), FewestStepsPerDeviation, MostStepsPerDeviation);

    private static double[] Reweighted(double[] bell, Survival survival, double step)
    {
        var middle = bell.Length / 2;
        var weights = new double[bell.Length];
        var likeliest = survival.LogLikelihood(Math.Exp(-middle * step));
        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = bell[i] * Math.Exp(survival.LogLikelihood(Math.Exp((middle - i) * step)) - likeliest);
        }

        return Normalised(weights);
    }

    private static double[] Normalised(double[] weights)
    {
        var total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }

    /// <summary>The same scatter about another estimate. One that is a multiple of this one shares its table.</summary>
    private IFloodCurve Around(IFloodCurve other)
    {
        var otherScale = Scale.Of(other);
        var factor = otherScale.RareM3s / scale.RareM3s;
        var isMultiple = Math.Abs(otherScale.MedianM3s - (factor * scale.MedianM3s)) < 1e-9 * otherScale.MedianM3s;
        return isMultiple
            ? new ScatteredFlood(other, deviation, survival, otherScale, firstLogFlow + Math.Log(factor), logOdds)
            : Of(other, deviation, survival);
    }

    /// <summary>Two floods of an estimate, which place the grid and show whether another is a multiple of it.</summary>
    internal readonly record struct Scale(double MedianM3s, double RareM3s)
    {
        public double AnchorM3s => Math.Max(MedianM3s, LeastAnchorShare * RareM3s);

        public static Scale Of(IFloodCurve estimate) => new(estimate.FloodM3s(2), estimate.FloodM3s(RareYr));
    }
}
