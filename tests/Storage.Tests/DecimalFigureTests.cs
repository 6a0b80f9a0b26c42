using System.Globalization;
using RiskPipeline.Storage.Formats;

namespace RiskPipeline.Storage.Tests;

public sealed class DecimalFigureTests
{
    [Theory]
    [InlineData(7)]
    [InlineData(10)]
    public void A_packed_figure_has_the_digits_of_the_runtime_s_formatter(int digits)
    {
        var random = new Random(1);
        for (var draw = 0; draw < 200_000; draw++)
        {
            var power = Math.Pow(10, random.Next(-49, 49));
            var size = draw % 3 == 0 ? power * (1 + (random.Next(-3, 4) * 1e-16)) : power * (0.1 + random.NextDouble());
            var value = random.Next(2) == 0 ? size : -size;
            var expected = value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture);

            Assert.Equal(
                double.Parse(expected, CultureInfo.InvariantCulture),
                AsSqlReads(DecimalFigure.Pack(value, digits))
            );
        }
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1e-300, 0)]
    [InlineData(1e300, 1e50)]
    [InlineData(-9.99999996, -10)]
    public void The_ends_of_the_range_stay_in_order(double value, double stored) =>
        Assert.Equal(stored, AsSqlReads(DecimalFigure.Pack(value, 7)));

    [Fact]
    public void Seven_digits_fit_in_four_bytes() =>
        Assert.InRange(DecimalFigure.Pack(-9.999999e40, 7), int.MinValue, int.MaxValue);

    private static double AsSqlReads(long packed) =>
        double.Parse(FormattableString.Invariant($"{packed >> 7}e{(packed & 127) - 64}"), CultureInfo.InvariantCulture);
}
