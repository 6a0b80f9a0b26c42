using MathNet.Numerics;

namespace RiskPipeline.Compute.Methods.Numerics;

/// <summary>
/// The upper tail of the standard normal distribution, which keeps its digits where the chance is tiny.
/// </summary>
internal static class StandardNormal
{
    public static double ChanceAbove(double value) => SpecialFunctions.Erfc(value / Constants.Sqrt2) / 2;

    public static double ExceededWith(double chance) => Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * chance);
}
