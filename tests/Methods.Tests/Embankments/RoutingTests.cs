using RiskPipeline.Compute.Methods.Embankments.Levees;
using RiskPipeline.Compute.Methods.Embankments.Ponds;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using static System.FormattableString;

namespace RiskPipeline.Methods.Tests.Embankments;

public sealed class RoutingTests
{
    [Fact]
    public void Routing_conserves_volume_and_never_amplifies_the_peak()
    {
        var random = new Random(1);
        for (var i = 0; i < 300; i++)
        {
            var (areaM2, peakM3s, hours) = (
                Math.Pow(10, (10 * random.NextDouble()) - 3),
                0.1 + (20 * random.NextDouble()),
                0.1 + (100 * random.NextDouble())
            );
            var wave = new Wave(
                hours,
                hours
                    * (i % 3) switch
                    {
                        0 => 0,
                        1 => 1,
                        _ => random.NextDouble(),
                    }
            );

            var routed = new LevelPool(Weir(areaM2), wave.Steps(), 0).Route(peakM3s);

            Near.Relative(
                peakM3s * 1800 * (wave.DurationH + wave.PeakH),
                routed.OutflowM3 + routed.SpilledM3 + routed.LeftM3,
                1e-9
            );
            Assert.InRange(routed.PeakOutflowM3s, 0, peakM3s * (1 + 1e-12));
        }
    }

    [Theory]
    [InlineData(100)]
    [InlineData(10_000)]
    [InlineData(1_000_000)]
    public void A_linear_reservoir_follows_its_exact_solution(double areaM2)
    {
        // One m³/s leaves per metre, so the time constant in seconds is the area.
        PoolStage[] stages = [new(0, 0, 0), new(10, 10 * areaM2, 10)];
        var limb = 3 * 3600 / areaM2;

        Near.Relative(
            2 * (1 - Math.Exp(-2 * limb)),
            new LevelPool(stages, new Wave(6, 6).Steps(), 0).Route(2).PeakLevelM,
            1e-3
        );
        Near.Relative(
            2 * (1 - (Math.Log(2 - Math.Exp(-limb)) / limb)),
            new LevelPool(stages, new Wave(6, 0).Steps(), 0).Route(2).PeakLevelM,
            1e-3
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("flood_shape=block")]
    [InlineData("flood_peak_h=3 blocked_inlet_pct=15")]
    [InlineData("shape=box width_m=1 cover_m=0.05 inflow_m3s=0.1 relief_m3s=0.1")]
    [InlineData("tailwater_pct=105 barrels=2")]
    public void The_result_falls_to_the_unrouted_one_as_the_pond_shrinks(string cells)
    {
        foreach (var method in Enum.GetValues<Model.Settings.Methods.CapacityMethod>())
        {
            var runs = new[] { 1e5, 1e4, 1e3, 10, 0.01 }
                .Select(areaM2 =>
                    Checks.Assess(
                        Invariant($"{Checks.Tight} {cells} pond_area_m2={areaM2}"),
                        new() { CapacityMethod = method }
                    )
                )
                .ToArray();
            var years = runs.Select(run => run.Check(CheckKind.Storage).Get(FigureKind.ReturnPeriodWithStorageYr))
                .ToArray();
            var (tiny, unrouted) = (runs[^1].Check(CheckKind.Storage), runs[^1].Core.Today);

            Assert.Equal(years.OrderDescending(), years);
            Assert.True(years[0] > 2 * years[^1]);
            Near.Relative(unrouted.ReturnPeriodFloodYr!.Value, years[^1], 1e-4);
            Near.Relative(
                unrouted.ReturnPeriodExtremeYr!.Value,
                tiny.Figure(FigureKind.ReturnPeriodExtremeWithStorageYr),
                1e-4
            );
        }
    }

    [Fact]
    public void A_table_of_constant_area_equals_that_area()
    {
        var (area, table) = (Storage("pond_area_m2=20000"), Storage("pond_volume_m3=0:0;0.5:10000;4:80000"));

        Near.Relative(area.Get(FigureKind.PeakLevelM), table.Figure(FigureKind.PeakLevelM), 1e-3);
        Near.Relative(area.Margin!.Value, table.Margin, 1e-3);
    }

    [Fact]
    public void A_table_gives_no_storage_above_its_last_stage() =>
        Assert.True(Storage("pond_volume_m3=0:0;0.1:20000").Margin < Storage("pond_area_m2=200000").Margin / 2);

    [Fact]
    public void Storage_is_reported_beside_a_failure_and_does_not_lift_it()
    {
        var (without, with) = (Checks.Assess(Checks.Tight), Checks.Assess(Checks.Tight + " pond_area_m2=500000"));
        var check = with.Check(CheckKind.Storage);

        Assert.Equal(CheckVerdict.Pass, check.Verdict);
        Assert.True(check.Get(FigureKind.PeakLevelM) < check.Get(FigureKind.AllowedLevelM));
        Assert.True(with.Verdict.Priority <= Priority.ActSoon);
        Assert.Equal(without.Verdict, with.Verdict);
        Assert.Equal(
            ["flood_duration_h=6", "flood_shape=triangle"],
            check.Assumed.Select(assumed => assumed.ToString())
        );
    }

    [Fact]
    public void A_fully_blocked_culvert_fails_whatever_its_pond() =>
        Assert.Equal(CheckVerdict.Fail, Storage("pond_area_m2=1e9 blocked_inlet_pct=100").Verdict);

    [Fact]
    public void A_basin_under_a_block_follows_the_closed_form()
    {
        foreach (var areaM2 in new[] { 0.01, 10, 1e4, 1e5, 1e6, 2e6 })
        {
            var k = 0.8 * Math.Sqrt(2 * 9.81) * 10 * 3600 / (2 * areaM2);
            var exactM = k * k < 1.5 ? Math.Pow((1.5 + (k * k)) / (2 * k), 2) : 1.5;
            Near.Relative(exactM, new Basin(new StoragePond(areaM2), 1.5, new Wave(10, 10)).PeakThatFillsM(0.8), 1e-3);
        }
    }

    [Fact]
    public void A_basin_with_a_table_fills_in_the_time_that_integration_gives()
    {
        // Under 3 m, 20,000 m² fill to 1 m and then 100,000 m² to 2 m. Each layer takes 2A(√(H − low) − √(H −
        // high))/(μa√(2g)).
        var seconds =
            2 * ((20_000 * (Math.Sqrt(3) - Math.Sqrt(2))) + (100_000 * (Math.Sqrt(2) - 1))) / Math.Sqrt(2 * 9.81);
        Assert.True(Curve.TryParse("0:0 1:20000 5:420000", out var table));

        Near.Relative(
            3,
            new Basin(new StoragePond(0, table), 2, new Wave(seconds / 3600, seconds / 3600)).PeakThatFillsM(1),
            1e-3
        );
    }

    private static CheckResult Storage(string cells) => Checks.Of(CheckKind.Storage, $"{Checks.Tight} {cells}");

    private static PoolStage[] Weir(double areaM2) =>
        [
            .. Enumerable
                .Range(0, 31)
                .Select(step => step / 10.0)
                .Select(levelM => new PoolStage(levelM, areaM2 * levelM, 2 * Math.Pow(levelM, 1.5))),
        ];
}
