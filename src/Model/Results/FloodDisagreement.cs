namespace RiskPipeline.Model.Results;

/// <summary>Two methods whose 200-year floods differ greatly.</summary>
/// <param name="Ratio">The larger flood over the smaller.</param>
public sealed record FloodDisagreement(FloodMethod Larger, FloodMethod Smaller, double Ratio);
