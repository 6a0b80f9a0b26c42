using RiskPipeline.Model.Results;

namespace RiskPipeline.Compute.Methods.Floods;

/// <summary>Today's floods at one culvert.</summary>
/// <param name="Others">By the other methods that apply. A culvert that one of them fails does not pass.</param>
internal sealed record FloodChoice(
    IFloodCurve Deciding,
    IReadOnlyList<IFloodCurve> Others,
    FloodDisagreement? Disagreement
);
