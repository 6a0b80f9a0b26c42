namespace RiskPipeline.Compute.Methods.Floods;

/// <summary>Today's floods at one culvert.</summary>
/// <param name="Other">A cloudburst that a forced method leaves out. A culvert that it fails does not pass.</param>
internal sealed record FloodChoice(IFloodCurve Deciding, IFloodCurve? Other, FloodDisagreement? Disagreement);
