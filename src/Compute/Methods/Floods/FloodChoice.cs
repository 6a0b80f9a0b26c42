namespace RiskPipeline.Compute.Methods.Floods;

/// <summary>Today's floods at one culvert.</summary>
/// <param name="Others">A cloudburst that a forced method leaves out. A culvert that it fails does not pass.</param>
internal sealed record FloodChoice(
    IFloodCurve Deciding,
    IReadOnlyList<IFloodCurve> Others,
    FloodDisagreement? Disagreement
);
