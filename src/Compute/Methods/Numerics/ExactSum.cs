namespace RiskPipeline.Compute.Methods.Numerics;

/// <summary>A sum in fixed point, which comes out the same in any order. It resolves 1e-15 and holds 1e23.</summary>
internal readonly record struct ExactSum(Int128 Steps)
{
    private const double StepsPerUnit = 1L << 50;

    public double Value => (double)Steps / StepsPerUnit;

    public static ExactSum operator +(ExactSum sum, double term) =>
        new(sum.Steps + (Int128)Math.Round(term * StepsPerUnit));
}
