using RiskPipeline.Compute.Methods.Bridges.Flow;
using RiskPipeline.Compute.Methods.Measures;
using RiskPipeline.Compute.Methods.Reliability;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>What a bridge's price follows.</summary>
/// <param name="Supports">Its piers, in the channel or not, and its two abutments.</param>
internal readonly record struct BridgeSize(double LengthM, double WidthM, int Supports)
{
    public double DeckM2 => LengthM * WidthM;

    /// <summary>With spans that are no longer than the given one.</summary>
    public static BridgeSize Of(double lengthM, double widthM, double spanM) =>
        new(lengthM, widthM, PiersOver(lengthM, spanM) + 2);

    /// <summary>The piers of a bridge whose spans are no longer than the given one.</summary>
    public static int PiersOver(double lengthM, double spanM) => Math.Max(0, (int)Math.Ceiling(lengthM / spanM) - 1);
}

/// <summary>A bridge with its floods: all that its probabilities and losses need.</summary>
/// <param name="Bridge">As it stands.</param>
/// <param name="Years">
/// Of survival, where they are known. They hold after any work on the bridge too, or the work could seem to add risk.
/// </param>
internal sealed record BridgeSite(
    Crossing Crossing,
    Bridge Bridge,
    int? Years,
    MethodSettings Settings,
    Forecast Forecast
)
{
    /// <summary>Each scenario's floods with their method's error counted in, as every probability takes them.</summary>
    public IFloodCurve[] Scattered { get; } = ScatteredFlood.Of(Crossing.Floods!, Settings.Reliability.Spreads);

    public FloodLadder Ladder => field ??= new(Bridge.River, Scattered[0], InflowM3s);

    public Outlook Outlook => field ??= Forecast.For(Crossing);

    public Fragility Fragility => field ??= FragilityOf(Bridge);

    public double InflowM3s => Crossing.InflowM3s ?? 0;

    /// <summary>The accepted flood, today or in the design scenario, whichever is larger.</summary>
    public double RequiredM3s => Math.Max(AcceptedM3s(0), AcceptedM3s(Crossing.DesignIndex));

    public double AcceptedM3s(int scenario) => FloodM3s(Crossing.ForCriterion(scenario), Crossing.AcceptedYr);

    public double FloodM3s(IFloodCurve floods, double returnPeriodYr) =>
        Math.Max(floods.FloodM3s(returnPeriodYr) + InflowM3s, FloodLadder.LeastFlowM3s);

    public Fragility FragilityOf(Bridge bridge) => Fragility.Of(bridge, Ladder, Years ?? 0, Settings.Bridges);

    /// <summary>The annual probability of an event that has a chance in each step of the ladder.</summary>
    public double Probability(int scenario, double[] chances) => Ladder.AnnualProbability(Scattered[scenario], chances);

    /// <summary>
    /// The annual probability of losing the bridge, today or in the design scenario, whichever is higher.
    /// </summary>
    public double WorstProbability(Fragility fragility) =>
        Math.Max(Probability(0, fragility.Lost), Probability(Crossing.DesignIndex, fragility.Lost));
}
