using System.Globalization;
using MathNet.Numerics.Distributions;
using RiskPipeline.Compute.Methods.Floods;
using RiskPipeline.Compute.Methods.Reliability;
using RiskPipeline.Methods.Tests.Losses;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Reliability;

public sealed class ScatterTests(ITestOutputHelper output)
{
    private const string Nifs = "area_km2=0.5 runoff_l_s_km2=30";
    private const string Own = "q2_m3s=0.1 q10_m3s=0.3 q50_m3s=0.4 q200_m3s=0.8";
    private const string Flat = "q10_m3s=1 q200_m3s=1.01";
    private const string OftenDry =
        "area_km2=0.5 curve_number=45 concentration_time_h=0.4 p2_mm=45 p10_mm=70 p100_mm=110";

    [Theory]
    [InlineData(10)]
    [InlineData(50)]
    [InlineData(100)]
    [InlineData(200)]
    public void Gauged_floods_exceed_the_formula_about_as_often_as_expected(double years)
    {
        var stations = TestFiles.ReadCsv(TestFiles.Shared("real/nve/gauged.csv"));

        var all = Exceedances(stations, years, new Spreads());
        var unscattered = Exceedances(stations, years, new Spreads { CountFloodScatter = false });
        var wider = Exceedances(stations, years, new Spreads { NifsMeanFloodPct = new Spreads().NifsPct });
        var unfitted = Exceedances(stations.Where(station => station["in_nifs_fit"] == "no"), years, new Spreads());

        output.WriteLine($"{years} years: {all}; without scatter {unscattered}; wider {wider}; unfitted {unfitted}");
        Assert.Equal(82, stations.Count);
        Assert.InRange(all.Ratio, 0.7, 1.4);
        Assert.True(unscattered.Ratio > 1.7);
    }

    [Theory]
    [InlineData(0.2, 10)]
    [InlineData(0.5, 10)]
    [InlineData(0.5, 25)]
    public void Survival_agrees_with_Bayess_rule_integrated_densely(double washoutM3s, double survivedYr)
    {
        var estimate = Sites.Crossing(Own).Today!;
        var deviation = Math.Sqrt(Math.Log(1.25));
        var scattered = ScatteredFlood.Of(estimate, new Spreads(), new Survival(estimate, washoutM3s, survivedYr));
        var factors = Enumerable
            .Range(-2000, 4001)
            .Select(slice => (Density: Normal.PDF(0, 1, slice / 250.0), Factor: Math.Exp(deviation * slice / 250)))
            .Select(one =>
                (Weight: one.Density * Math.Pow(1 - Chance(estimate, washoutM3s / one.Factor), survivedYr), one.Factor)
            )
            .ToList();

        Assert.All([0.5 * washoutM3s, washoutM3s, 1.5 * washoutM3s], flowM3s =>
            Near.Relative(
                factors.Sum(one => one.Weight * Chance(estimate, flowM3s / one.Factor))
                    / factors.Sum(one => one.Weight),
                Chance(scattered, flowM3s),
                0.04
            )
        );
    }

    [Theory]
    [InlineData(Nifs, 30, 0.04)]
    [InlineData(Own, 25, 0.04)]
    [InlineData(Own, 50, 0.04)]
    [InlineData(OftenDry, 40, 0.04)]
    [InlineData(OftenDry, 70, 0.04)]
    // Floods that hardly grow with the return period are a step that the grid cannot resolve. Their rare chances come
    // out too high.
    [InlineData(Flat, 25, 0.3)]
    public void The_table_agrees_with_a_dense_integration(string cells, double variationPct, double tolerance)
    {
        const int Slices = 4000;
        var deviation = Math.Sqrt(Math.Log(1 + Math.Pow(variationPct / 100, 2)));
        var estimates = Sites.Crossing(cells).Floods!;
        var spreads = new Spreads { QuantilesPct = variationPct, RainfallMethodsPct = variationPct };
        var worst = 0.0;
        foreach (var (estimate, scattered) in estimates.Zip(ScatteredFlood.Of(estimates, spreads)))
        {
            foreach (var years in new[] { 1.2, 2, 5, 20, 100, 1000, 1e4, 1e5 })
            {
                var flowM3s = scattered.FloodM3s(years);
                if (flowM3s < 0.05 * estimate.FloodM3s(10))
                {
                    continue;
                }

                var chance = Enumerable
                    .Range(0, Slices)
                    .Select(slice => (16.0 * (slice + 0.5) / Slices) - 8)
                    .Sum(z => Normal.PDF(0, 1, z) * 16 / Slices * Chance(estimate, flowM3s / Math.Exp(deviation * z)));

                worst = Math.Max(worst, Math.Abs((chance * years) - 1));
                Assert.True(
                    chance * years < 1.04,
                    $"The table is too hopeful at {years} years, by a factor of {chance * years}."
                );
                Near.Relative(years, scattered.ReturnPeriodYr(flowM3s), 1e-9);
            }
        }

        output.WriteLine($"worst {worst:P2}");
        Assert.InRange(worst, 1e-6, tolerance);
    }

    [Theory]
    [InlineData(Nifs, 5)]
    [InlineData(Nifs, 200)]
    [InlineData(Flat, 5)]
    [InlineData(Own, 200)]
    [InlineData(OftenDry, 5)]
    [InlineData(OftenDry, 200)]
    public void A_larger_flood_is_never_likelier_at_any_spread(string cells, double pct)
    {
        var spreads = new Spreads
        {
            NifsMeanFloodPct = pct,
            QuantilesPct = pct,
            RainfallMethodsPct = pct,
        };
        var estimate = Sites.Crossing(cells).Today!;
        var floods = ScatteredFlood.Of(estimate, spreads);

        var years = Enumerable.Range(-300, 600).Select(step => floods.ReturnPeriodYr(Math.Exp(step / 20.0))).ToList();

        Assert.Equal(years.Order(), years);
        Assert.All(years, each => Assert.InRange(each, 1, double.MaxValue));
        Assert.Equal(0, floods.ReturnPeriodYr(0));
        Assert.InRange(floods.ReturnPeriodYr(estimate.FloodM3s(200)), 1.5, 210);
    }

    private static double Chance(IFloodCurve floods, double flowM3s) => 1 / Math.Max(floods.ReturnPeriodYr(flowM3s), 1);

    private static Count Exceedances(IEnumerable<Dictionary<string, string>> stations, double years, Spreads spreads)
    {
        var seen = 0;
        var expected = 0.0;
        foreach (var station in stations)
        {
            var estimate = new NifsFlood(
                new(station.Number("area_km2"), station.Number("runoff_l_s_km2"), station.Number("lake_pct"))
            );
            var floodM3s = estimate.FloodM3s(years);
            var maxima = station["annual_maxima_m3s"].Split(' ');
            seen += maxima.Count(text => double.Parse(text, CultureInfo.InvariantCulture) > floodM3s);
            expected += maxima.Length * Chance(ScatteredFlood.Of(estimate, spreads), floodM3s);
        }

        return new(seen, expected);
    }

    private readonly record struct Count(int Seen, double Expected)
    {
        public double Ratio => Seen / Expected;

        public override string ToString() => FormattableString.Invariant($"{Seen}/{Expected:F0} = {Ratio:F2}");
    }
}
