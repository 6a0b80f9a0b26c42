using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Storms;
using RiskPipeline.Methods.Tests.Losses;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Storms;

public sealed class StormTests
{
    private const string SmallPipe = "shape=pipe height_m=0.6 cover_m=1 area_km2=0.1 runoff_l_s_km2=25";

    // Only the quadrature's own error may go the wrong way.
    private const double Noise = 1e-3;

    private static readonly DateTimeOffset Noon = new(2030, 8, 7, 12, 0, 0, TimeSpan.Zero);

    private static readonly MethodSettings Settings = new()
    {
        Floods = new()
        {
            Idf =
            [
                new(
                    "station",
                    [
                        new(60, 2, 15),
                        new(60, 50, 30),
                        new(360, 2, 32 / 6.0),
                        new(360, 50, 58 / 6.0),
                        new(1440, 2, 52 / 24.0),
                        new(1440, 50, 92 / 24.0),
                    ]
                ),
            ],
        },
    };

    private static readonly Assessor Assessor = new(Settings);
    private static readonly StormAssessor Storms = new(Settings);

    [Fact]
    public void With_no_event_on_record_the_chances_over_all_floods_add_up_to_the_annual_ones()
    {
        var compared = 0;
        foreach (var record in Sites.Random(120, seed: 30).Select(cells => Records.Of(cells)))
        {
            var listed = Assessor.Assess(record);
            if (listed.Full?.Loss?.Scenarios is not [{ WashoutYr: < 1e5 } annual, ..])
            {
                continue;
            }

            // The midpoint rule over the logarithm of the odds against a flood, which has a logistic distribution.
            var (ponding, closure, washout) = (0.0, 0.0, 0.0);
            for (var logOdds = -9.0; logOdds < 20; logOdds += 0.1)
            {
                var weight = (1 / (1 + Math.Exp(logOdds - 0.05))) - (1 / (1 + Math.Exp(logOdds + 0.05)));
                var chances = Storms
                    .Assess(record, listed, [new() { ReturnPeriodYr = 1 + Math.Exp(logOdds) }])
                    .Chances!.Value;
                ponding += weight * chances.Ponding;
                closure += weight * chances.Closure;
                washout += weight * chances.Washout;
            }

            Near.Relative(1 / annual.PondingYr!.Value, ponding, 0.05, $"ponding of {compared}");
            Near.Relative(1 / annual.ClosureYr!.Value, closure, 0.05, $"closure of {compared}");
            Near.Relative(1 / annual.WashoutYr!.Value, washout, 0.05, $"washout of {compared}");
            compared++;
        }

        Assert.InRange(compared, 80, 120);
    }

    [Fact]
    public void More_rain_never_lowers_a_chance()
    {
        foreach (var cells in Sites.Random(150, seed: 31))
        {
            AssertRising(Enumerable.Range(0, 25).Select(step => In(cells, Rain(4 * step, 1))), cells);
        }
    }

    [Fact]
    public void More_blockage_never_lowers_a_chance()
    {
        var random = new Random(32);
        foreach (var cells in Sites.Random(200, seed: 32).Where(cells => !cells.Contains("blocked")))
        {
            var storm = new StormPart { ReturnPeriodYr = Math.Pow(10, 0.1 + (2.6 * random.NextDouble())) };
            AssertRising(
                Enumerable.Range(0, 11).Select(step => In($"{cells} blocked_inlet_pct={10 * step}", storm)),
                cells
            );
        }
    }

    [Fact]
    public void A_peak_ponds_a_culvert_as_often_as_its_lognormal_error_exceeds_the_capacity()
    {
        var record = Records.Of(Sites.Sound);
        var listed = Assessor.Assess(record);
        var deviation = Math.Sqrt(Math.Log(1 + (0.5 * 0.5)));
        double Ponding(double deviations) =>
            Storms
                .Assess(
                    record,
                    listed,
                    [new() { PeakM3s = listed.Core.CapacityFloodM3s * Math.Exp(deviations * deviation) }]
                )
                .Chances!.Value.Ponding;

        Near.Absolute(0.5, Ponding(0), 1e-3);
        Near.Absolute(0.8413, Ponding(1), 1e-3);
        Near.Absolute(0.0228, Ponding(-2), 1e-3);
    }

    [Fact]
    public void Rain_gives_the_flood_of_its_own_return_period_and_a_dry_day_none()
    {
        Near.Relative(
            In(SmallPipe, new() { ReturnPeriodYr = 50 }).FloodM3s!.Value,
            In(SmallPipe, Rain(30, 1)).FloodM3s,
            1e-6
        );
        Near.Relative(
            In(SmallPipe, new() { ReturnPeriodYr = 50 }).FloodM3s!.Value,
            In(SmallPipe, Rain(92, 24)).FloodM3s,
            1e-6
        );
        Near.Relative(
            In(SmallPipe, new() { ReturnPeriodYr = 2 }).FloodM3s!.Value / 3,
            In(SmallPipe, Rain(5, 1)).FloodM3s,
            1e-6
        );
        Assert.Equal(0, In(SmallPipe, Rain(0, 1)).FloodM3s);
    }

    [Fact]
    public void A_slow_catchment_takes_its_own_spell_whose_start_is_the_deadline()
    {
        const string Slow = "shape=pipe height_m=1.2 cover_m=1 area_km2=2 runoff_l_s_km2=25 concentration_time_h=6";
        var forecast = Forecast([0, 16, 0, 0, 0, 0, 0, 0, 8, 10, 10, 10, 10, 10, 1]);

        var (slow, quick) = (In(Slow, forecast), In(SmallPipe, forecast));

        Near.Relative(In(Slow, new() { ReturnPeriodYr = 50 }).FloodM3s!.Value, slow.FloodM3s, 1e-6);
        Assert.Equal((Noon.AddHours(8), Noon.AddHours(1)), (slow.SpellStartsAt, quick.SpellStartsAt));
    }

    [Theory]
    [InlineData(6, 24, 1)]
    [InlineData(12, 1, 6)]
    public void A_long_rain_or_the_forecasts_maximum_withholds_a_pass(double hourlyMm, int hours, double mostShare)
    {
        const string Tight = "shape=pipe height_m=0.8 cover_m=2 area_km2=0.6 runoff_l_s_km2=25 exposed_to=none";

        var result = In(Tight, Forecast([.. Enumerable.Repeat(hourlyMm, hours)], mostShare));

        Assert.Equal((false, StormDoubt.MayBeLarger), (result.IsToInspect, result.Doubt));
        Assert.Equal(StormDoubt.None, In(Tight, Forecast([12])).Doubt);
    }

    [Theory]
    [InlineData("area_km2=0.1 runoff_l_s_km2=25", StormDoubt.NoSize)]
    [InlineData("shape=pipe height_m=0.6 cover_m=1", StormDoubt.NoFlood)]
    [InlineData($"{SmallPipe} idf_station=other", StormDoubt.NoRainTable)]
    [InlineData(
        "shape=pipe height_m=3 cover_m=2 area_km2=0.5 runoff_l_s_km2=20 lat=31 lon=-99",
        StormDoubt.ListInDoubt
    )]
    public void What_is_not_known_is_in_doubt(string cells, StormDoubt doubt) =>
        Assert.Equal(doubt, In(cells, Rain(20, 1)).Doubt);

    [Fact]
    public void A_table_of_floods_that_runs_out_at_zero_passes_no_blocked_culvert() =>
        Assert.Equal(
            StormDoubt.MayBeLarger,
            In(
                "shape=pipe height_m=0.6 cover_m=1 blocked_inlet_pct=96 q10_m3s=0.2 q200_m3s=1",
                new() { ReturnPeriodYr = 2 }
            ).Doubt
        );

    [Theory]
    [InlineData("obstruction=severe", true)]
    [InlineData("condition=3", false)]
    [InlineData("event=blocked", false)]
    [InlineData("event=overtopped", false)]
    public void A_roomy_culvert_with_a_fault_on_record_is_inspected_after_a_flood_but_not_a_shower(
        string fault,
        bool isCleared
    )
    {
        var result = In($"{Sites.Sound} {fault}", Rain(20, 1));

        Assert.Equal((true, isCleared), (result.IsToInspect, result.IsToClear && !result.IsUninspected));
        Assert.False(In($"{Sites.Sound} {fault}", Rain(2, 1)).IsKnownWeak);
    }

    [Fact]
    public void A_shut_inlet_is_cleared_although_its_flood_is_unknown()
    {
        var result = In("shape=pipe height_m=0.6 blocked_inlet_pct=100", Rain(20, 1));

        Assert.Equal((true, StormDoubt.NoFlood), (result.IsToClear, result.Doubt));
    }

    [Fact]
    public void Daily_rains_alone_tell_a_cloudburst_from_a_wet_day()
    {
        const string Daily = $"{SmallPipe} idf_station=none p2_mm=70 p10_mm=100 p100_mm=170";

        Near.Relative(
            In(Daily, new() { ReturnPeriodYr = 10 }).FloodM3s!.Value,
            In(Daily, Rain(100, 24)).FloodM3s,
            1e-6
        );
        Near.Relative(
            In(Daily, new() { ReturnPeriodYr = 100 }).FloodM3s!.Value,
            In(Daily, Rain(0.454 * 170, 1)).FloodM3s,
            0.01
        );
    }

    [Fact]
    public void An_earlier_spell_that_is_nearly_as_wet_sets_the_deadline() =>
        Assert.Equal(Noon.AddHours(1), In(SmallPipe, Forecast([5, 39, 0, 0, 0, 40])).SpellStartsAt);

    [Fact]
    public void Rain_for_longer_than_the_table_is_not_taken_for_a_common_one() =>
        Assert.Equal(StormDoubt.NoRainTable, In(SmallPipe, Rain(150, 72)).Doubt);

    [Theory]
    [InlineData(SmallPipe)]
    [InlineData("shape=pipe height_m=0.6 cover_m=1")]
    public void A_washout_on_record_raises_every_chance(string cells)
    {
        var storm = new StormPart { PeakM3s = 0.1 };

        var (without, with) = (In(cells, storm).Chances!.Value, In($"{cells} event=washout", storm).Chances!.Value);

        Assert.True(without.Washout < 0.01);
        Assert.True(with.Washout >= 0.03 && with.Closure >= 0.03 && with.Ponding > without.Ponding, $"{with}");
    }

    [Fact]
    public void Cleaning_removes_what_the_blockage_adds_and_an_uninspected_inlet_counts_as_half_blocked()
    {
        var storm = new StormPart { ReturnPeriodYr = 50 };

        var clean = In($"{SmallPipe} blocked_inlet_pct=0", storm);
        var half = In($"{SmallPipe} blocked_inlet_pct=50", storm);
        var unseen = In(SmallPipe, storm);

        Assert.Equal((0, false), (clean.WashoutChanceRemoved, clean.IsToClear));
        Near.Relative(half.Chances!.Value.Washout - clean.Chances!.Value.Washout, half.WashoutChanceRemoved, 1e-9);
        Assert.Equal(
            (true, half.WashoutChanceRemoved, clean.Chances),
            (unseen.IsUninspected, unseen.WashoutChanceRemoved, unseen.Chances)
        );
        var shut = In($"{SmallPipe} blocked_inlet_pct=90 inspection_due=old", storm);
        Assert.Equal((true, false), (shut.IsToClear, shut.IsUninspected));
    }

    private static StormPart Rain(double rainMm, double durationH) => new() { RainMm = rainMm, DurationH = durationH };

    private static StormPart Forecast(double[] hourlyMm, double mostShare = 1) =>
        new()
        {
            Forecast =
            [
                .. hourlyMm.Select(
                    (rainMm, hour) => new RainPeriod(Noon.AddHours(hour), 1, rainMm, mostShare * rainMm)
                ),
            ],
        };

    private static StormResult In(string cells, StormPart storm)
    {
        var record = Records.Of(cells);
        return Storms.Assess(record, Assessor.Assess(record), [storm]);
    }

    private static void AssertRising(IEnumerable<StormResult> results, string cells)
    {
        var all = results.Select(result => result.Chances).OfType<StormChances>().ToList();
        Assert.NotEmpty(all);
        foreach (var (less, more) in all.Zip(all.Skip(1)))
        {
            Assert.True(
                more.Ponding >= less.Ponding * (1 - Noise)
                    && more.Closure >= less.Closure * (1 - Noise)
                    && more.Washout >= less.Washout * (1 - Noise),
                $"{cells}: {less} falls to {more}"
            );
        }
    }
}
