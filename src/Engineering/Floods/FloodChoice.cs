namespace RiskPipeline.Engineering.Floods;

/// <summary>Today's floods at one culvert.</summary>
/// <param name="Others">By the other methods that apply. A culvert that one of them fails does not pass.</param>
internal sealed record FloodChoice(
    IFloodCurve Deciding,
    IReadOnlyList<IFloodCurve> Others,
    FloodDisagreement? Disagreement
);

/// <summary>Two methods whose 200-year floods differ greatly.</summary>
/// <param name="Ratio">The larger flood over the smaller.</param>
public sealed record FloodDisagreement(FloodMethod Larger, FloodMethod Smaller, double Ratio);
