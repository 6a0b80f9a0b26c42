namespace RiskPipeline.Model.Results;

/// <summary>The numbers are stored.</summary>
public enum FloodMethod
{
    Quantiles,
    Nifs,
    Rational,
    CurveNumber,
    Equations,
    Gauges,
}
