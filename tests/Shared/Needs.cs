using System.Diagnostics.CodeAnalysis;

namespace RiskPipeline.Testing;

internal static class Needs
{
    /// <summary>Ends a test that lacks something from outside the checkout. It is skipped, but in CI it fails.</summary>
    [DoesNotReturn]
    public static void Lacking(string reason)
    {
        var isCi = string.Equals(Environment.GetEnvironmentVariable("CI"), "true", StringComparison.OrdinalIgnoreCase);
        if (isCi)
        {
            Assert.Fail(reason);
        }

        Assert.Skip(reason);
    }
}
