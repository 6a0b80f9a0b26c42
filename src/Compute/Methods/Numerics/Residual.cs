namespace RiskPipeline.Compute.Methods.Numerics;

internal static class Residual
{
    /// <summary>
    /// Value less target, or zero once they agree to a share of the target.
    /// A zero ends <see cref="Roots"/> at once, and spares it the steps that close the bracket.
    /// </summary>
    public static double Of(double value, double target, double share) =>
        Math.Abs(value - target) <= share * target ? 0 : value - target;
}
