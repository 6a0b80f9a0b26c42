using RiskPipeline.Compute.Methods.Numerics;

namespace RiskPipeline.Methods.Tests.Numerics;

public sealed class CubeRootTests
{
    [Fact]
    public void It_is_the_runtime_s_to_eleven_digits()
    {
        var random = new Random(1);
        for (var draw = 0; draw < 100_000; draw++)
        {
            var value = Math.Pow(10, (240 * random.NextDouble()) - 120);

            Near.Relative(Math.Cbrt(value), CubeRoot.Of(value), 1e-11);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-8)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NaN)]
    public void So_it_is_for_odd_values(double value) => Assert.Equal(Math.Cbrt(value), CubeRoot.Of(value));
}
