namespace RiskPipeline.Testing;

/// <summary>Two-sided comparisons, which NaN and null never pass.</summary>
internal static class Near
{
    public static void Absolute(double expected, double? actual, double tolerance, string what = "") =>
        Assert.True(
            actual is { } value && Math.Abs(value - expected) <= tolerance,
            $"{what} expected {expected} ± {tolerance}, got {actual}"
        );

    public static void Relative(double expected, double? actual, double share, string what = "") =>
        Absolute(expected, actual, Math.Abs(expected) * share, what);
}
