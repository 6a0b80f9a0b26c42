using MathNet.Numerics.Distributions;
using RiskPipeline.Compute.Methods.Crossings;
using RiskPipeline.Compute.Methods.Floods;
using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Compute.Methods.Hydraulics.Kalnes;
using RiskPipeline.Compute.Methods.Reliability;
using RiskPipeline.Methods.Tests.Hydraulics;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Reliability;

public sealed class ReliabilityTests(ITestOutputHelper output)
{
    private const string Surveyed =
        "shape=box height_m=1 width_m=1 inlet=headwall blocked_inlet_pct=10 area_km2=0.5 runoff_l_s_km2=30 ";

    private static readonly MethodSettings Settings = new();

    [Fact]
    public void The_box_of_Tawfiq_has_the_published_index_and_shares()
    {
        (double Mean, double Variation)[] inputs =
        [
            (3.6, 0.05),
            (2.4, 0.05),
            (0.003, 0.00007),
            (0.015, 0.0008),
            (0.9, 0.15),
            (50, 0.015),
            (200, 0.05),
        ];
        var direction = new double[7];
        var index = Afosm.Index(
            default(ManningAgainstRational),
            [.. inputs.Select(x => RandomVariable.Normal(x.Mean, x.Mean * x.Variation))],
            new double[7],
            direction
        );
        Near.Absolute(1.4258, index, 0.00005);
        Near.Absolute(0.0770, Normal.CDF(0, 1, -index!.Value), 0.00005);
        Assert.All(direction.Zip([0.177, 0.152, 0, 0, 0.580, 0.008, 0.084]), pair =>
            Near.Absolute(pair.Second, pair.First * pair.First, 0.0005)
        );
    }

    [Fact]
    public void A_limit_state_that_cannot_fail_does_not_converge() =>
        Assert.Null(Afosm.Index(default(AlwaysSafe), [RandomVariable.Normal(1, 1)], new double[1], new double[1]));

    [Fact]
    public void The_index_agrees_with_Monte_Carlo_on_200_culverts()
    {
        // The simulation rates 800,000 barrels, for which only the core method is quick enough.
        var settings = new MethodSettings { CapacityMethod = CapacityMethod.Kalnes };
        var resolver = new CrossingResolver(settings);
        var analysis = new ReliabilityAnalysis(settings);
        var random = new Random(5);
        var pairs = RealisticRecords
            .Cells(200, 2)
            .Select(cells => resolver.Resolve(Records.Of(cells + " tailwater_pct=0")))
            .Select(crossing => (Index: analysis.Run(crossing)!.Index!.Value, Chance: SampledChance(crossing, random)))
            .ToList();
        var errors = pairs.Select(pair => pair.Index + Normal.InvCDF(0, 1, pair.Chance)).Order().ToList();
        var ratios = pairs.Select(pair => Normal.CDF(0, 1, -pair.Index) / pair.Chance).Order().ToList();
        output.WriteLine(
            $"index {pairs.Min().Index:F2} to {pairs.Max().Index:F2}; error {errors[0]:F3}, {errors[100]:F3}, {errors[^1]:F3}"
        );
        output.WriteLine($"ratio {ratios[0]:F3}, {ratios[100]:F3}, {ratios[^1]:F3}");
        Assert.All(errors, error => Near.Absolute(0, error, 0.15));
    }

    [Fact]
    public void Shares_add_up_and_an_assumed_input_takes_a_larger_one()
    {
        var surveyed = Run(Records.Of(Surveyed));
        Near.Absolute(100, surveyed.Shares.Sum(share => share.SharePct), 0.001);
        Assert.Equal(surveyed.Shares.OrderByDescending(share => share.SharePct), surveyed.Shares);
        (Column, Uncertainty)[] inputs =
        [
            (FloodColumns.AreaKm2, Uncertainty.Area),
            (CoreColumns.HeightM, Uncertainty.Height),
            (CoreColumns.BlockedInletPct, Uncertainty.Blockage),
        ];
        foreach (var (column, source) in inputs)
        {
            var record = Records.Of(Surveyed);
            var guessed = Run(record.With(record.Find(column)!.Value with { Origin = Origin.Assumed }));
            Assert.True(
                guessed.Shares.Single(share => share.Source == source).SharePct
                    > 3 * surveyed.Shares.Single(share => share.Source == source).SharePct
            );
            Assert.True(guessed.Index < surveyed.Index);
        }
    }

    [Theory]
    [InlineData("blocked_inlet_pct=100", -8, -8)]
    [InlineData("area_km2=10", -5, -1)]
    [InlineData("area_km2=0.00001", 8, 8)]
    [InlineData("area_km2=0.00001 condition=3 material=steel", 1.750, 1.751)]
    public void The_index_keeps_its_sign_and_stays_finite(string cells, double low, double high) =>
        Assert.InRange(Run(Records.Of(Surveyed + cells)).Index!.Value, low, high);

    [Theory]
    [InlineData("", CapacityMethod.Kalnes)]
    [InlineData("", CapacityMethod.Hds5)]
    [InlineData("q2_m3s=0.1 q10_m3s=0.3 q50_m3s=0.4 q200_m3s=0.8", CapacityMethod.Kalnes)]
    [InlineData("curve_number=55 concentration_time_h=0.4 p2_mm=45 p10_mm=70 p100_mm=110", CapacityMethod.Kalnes)]
    public void The_iteration_converges_on_999_culverts_in_1000(string floods, CapacityMethod method)
    {
        var settings = new MethodSettings
        {
            CapacityMethod = method,
            Floods = new() { Method = floods.Contains("curve") ? FloodMethod.CurveNumber : null },
        };
        var (resolver, analysis) = (new CrossingResolver(settings), new ReliabilityAnalysis(settings));
        var crossings = RealisticRecords
            .Cells(1000, 3)
            .Select(cells => resolver.Resolve(Records.Of($"{cells} {floods}")))
            .ToList();
        Assert.All(crossings, crossing =>
            Assert.Equal(
                analysis.Run(crossing)!.Index is null,
                crossing.Notes.Caveats.HasFlag(Caveats.ReliabilityNotConverged)
            )
        );
        Assert.InRange(
            crossings.Count(crossing => crossing.Notes.Caveats.HasFlag(Caveats.ReliabilityNotConverged)),
            0,
            1
        );
    }

    private static ReliabilityResult Run(CulvertRecord record) =>
        new ReliabilityAnalysis(Settings).Run(new CrossingResolver(Settings).Resolve(record))!;

    /// <summary>
    /// Draws whole culverts and catchments from the documented spreads. Each draw's chance of failing in a year is
    /// exact.
    /// </summary>
    private static double SampledChance(Crossing crossing, Random random)
    {
        const int Draws = 4000;
        var (record, barrel, observed, sum) = (
            crossing.Record,
            crossing.Culvert!.Tallest,
            crossing.Observed!.Value,
            0.0
        );
        var reach = record.Has(CoreColumns.BlockedInletPct) ? 0.06 : 0.18;
        double Factor(double variation) =>
            LogNormal.Sample(random, 0, Math.Sqrt(Math.Log(1 + (variation * variation))));
        for (var draw = 0; draw < Draws; draw++)
        {
            var high = Normal.Sample(random, 1, 0.03);
            var drawn = barrel with
            {
                HeightM = barrel.HeightM * high,
                WidthM = barrel.WidthM * (barrel.Shape == Shape.Pipe ? high : Normal.Sample(random, 1, 0.03)),
            };
            var blocked = double.Lerp(
                Math.Max(observed.AtInletShare - reach, observed.BarrelShare),
                observed.AtInletShare + reach,
                1 / (1 + Math.Exp(Normal.Sample(random, 0, 1)))
            );
            var capacityM3s = new KalnesCapacity(crossing.Culvert with { Barrels = [drawn] }).CapacityM3s(
                Situation.Flood,
                observed with
                {
                    InletShare = blocked,
                }
            );
            var floods = new NifsFlood(
                new(
                    record.Number(FloodColumns.AreaKm2)!.Value * Factor(0.1),
                    record.Number(FloodColumns.RunoffLSKm2)!.Value * Factor(0.15),
                    0
                )
            );
            var spareM3s =
                (capacityM3s * Factor(barrel.Inlet is null ? 0.24 : 0.08)) - (crossing.InflowM3s!.Value * Factor(0.3));
            sum += 1 / Math.Max(floods.ReturnPeriodYr(spareM3s / Factor(0.36)), 1);
        }

        return sum / Draws;
    }

    /// <summary>Tawfiq (2012): Manning's flow in an open box against the rational flood.</summary>
    private readonly struct ManningAgainstRational : ILimitState
    {
        public double Margin(ReadOnlySpan<double> values, Span<double> gradient)
        {
            var (b, d, s, n, c, i, a) = (values[0], values[1], values[2], values[3], values[4], values[5], values[6]);
            var p = b + (2 * d);
            new[]
            {
                (5 / (3 * b)) - (2 / (3 * p)),
                (5 / (3 * d)) - (4 / (3 * p)),
                1 / (2 * s),
                -1 / n,
                -1 / c,
                -1 / i,
                -1 / a,
            }.CopyTo(gradient);
            return Math.Log(b * d * Math.Pow(b * d / p, 2.0 / 3) * Math.Sqrt(s) / n / (c * i * a / 360));
        }
    }

    private readonly struct AlwaysSafe : ILimitState
    {
        public double Margin(ReadOnlySpan<double> values, Span<double> gradient)
        {
            gradient[0] = 2 * values[0];
            return 1 + (values[0] * values[0]);
        }
    }
}
