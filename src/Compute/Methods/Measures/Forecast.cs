using RiskPipeline.Compute.Methods.Reliability;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>Picks the one or two years whose floods stand for the whole discounted horizon.</summary>
internal sealed class Forecast
{
    /// <summary>Where the two years' floods differ by less than this, one year between them does as well.</summary>
    private const double SmallChange = 0.08;

    /// <summary>Loss grows with about this power of the flood.</summary>
    private const int LossExponent = 4;

    private readonly Horizon horizon;
    private readonly Spreads spreads;
    private readonly double earlyYr;
    private readonly double lateYr;
    private readonly double lateShare;

    public Forecast(MethodSettings settings)
    {
        Money = new Discounting(settings.Economy);
        horizon = new Horizon(settings);
        spreads = settings.Reliability.Spreads;

        // The two-point Gauss rule of the discounted years, from their moments. Years after the change is complete
        // count as its last.
        var meanYr = Moment(0, 1);
        MeanChangeShare = meanYr / horizon.RampYears;
        var variance = Moment(meanYr, 2);
        var skewYr = variance > 1e-9 ? Moment(meanYr, 3) / variance / 2 : 0;
        var spreadYr = Math.Sqrt(variance + (skewYr * skewYr));
        earlyYr = meanYr + skewYr - spreadYr;
        lateYr = meanYr + skewYr + spreadYr;
        lateShare = variance > 1e-9 ? (meanYr - earlyYr) / (lateYr - earlyYr) : 0;

        double Moment(double aboutYr, int order) =>
            Money.Mean(year => Math.Pow(Math.Min(year, horizon.RampYears) - aboutYr, order));
    }

    public Discounting Money { get; }

    /// <summary>How much of the design scenario's change has come in the mean discounted year.</summary>
    public double MeanChangeShare { get; }

    public Outlook For(Crossing crossing, Survival? survival = null) =>
        For(crossing, ScatteredFlood.Of(crossing.Today!, spreads, survival));

    /// <param name="today">With its scatter, whose table the later years share.</param>
    public Outlook For(Crossing crossing, IFloodCurve today)
    {
        var early = In(earlyYr);
        var late = In(lateYr);
        var change = (late.FloodM3s(crossing.AcceptedYr) / early.FloodM3s(crossing.AcceptedYr)) - 1;
        if (!(Math.Abs(change) < SmallChange))
        {
            return new(today, early, late, lateShare);
        }

        var equivalent =
            Math.Pow(double.Lerp(1, Math.Pow(1 + change, LossExponent), lateShare), 1.0 / LossExponent) - 1;
        var between = Math.Abs(change) < 1e-9 ? early : In(double.Lerp(earlyYr, lateYr, equivalent / change));
        return new(today, between, between, 0);

        IFloodCurve In(double yearsFromNow) => today.After(horizon.ChangeIn(crossing.Record, yearsFromNow));
    }
}
