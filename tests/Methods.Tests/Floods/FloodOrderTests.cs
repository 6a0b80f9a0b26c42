using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using static System.FormattableString;

namespace RiskPipeline.Methods.Tests.Floods;

/// <summary>Which flood decides, and which can only keep a culvert from passing.</summary>
public sealed class FloodOrderTests
{
    private const string Pipe =
        "shape=pipe height_m=2.4 cover_m=3 length_m=15 slope=0.01 inlet=headwall material=concrete exposed_to=none lining=concrete ";
    private const string Nifs = "area_km2=1 runoff_l_s_km2=30 ";
    private const string Rational = "area_km2=1 runoff_coefficient=0.2 concentration_time_h=1 ";
    private const string CurveNumber = "area_km2=1 curve_number=75 concentration_time_h=1 p10_mm=80 p200_mm=130 ";
    private const string InTrondelag = "lat=63 lon=10 ";
    private const string InTexas = "lat=30 lon=-98 ";
    private const string InMontana = "lat=47 lon=-110 ";

    private static readonly IdfTable Rain = new(
        "SN1",
        [new(15, 10, 60), new(60, 10, 25), new(15, 200, 105), new(60, 200, 44)]
    );

    private static readonly MethodSettings Dry = new() { Depth = Depth.Screening };
    private static readonly MethodSettings WithRain = Dry with { Floods = new() { Idf = [Rain] } };
    private static readonly MethodSettings WithAll = Dry with
    {
        Floods = new() { Idf = [Rain], Gauges = [.. GaugesAt(63, 10), .. GaugesAt(30, -98)] },
    };

    [Theory]
    [InlineData(InTrondelag + Nifs + Rational + CurveNumber + "q10_m3s=1 q200_m3s=2", FloodMethod.Quantiles)]
    [InlineData(InTrondelag + Nifs + Rational + CurveNumber, FloodMethod.Nifs)]
    [InlineData(Nifs + Rational + CurveNumber, FloodMethod.Nifs)]
    [InlineData(InTrondelag + Rational + CurveNumber, FloodMethod.Gauges)]
    [InlineData(InTexas + Nifs + CurveNumber, FloodMethod.Gauges)]
    [InlineData(InMontana + Nifs + CurveNumber, FloodMethod.CurveNumber)]
    [InlineData(InMontana + Nifs + Rational, FloodMethod.Rational)]
    [InlineData(InMontana + Nifs, FloodMethod.Nifs)]
    [InlineData(InTrondelag + Nifs + Rational + "runoff_coefficient=0.7", FloodMethod.Rational)]
    [InlineData(InTexas + CurveNumber + "curve_number=90", FloodMethod.CurveNumber)]
    [InlineData(InTrondelag + Nifs + "area_km2=0.05 runoff_coefficient=0.3", FloodMethod.Rational)]
    public void The_first_method_that_has_data_and_applies_decides(string cells, FloodMethod method) =>
        Assert.Equal(method, Assess(Pipe + cells, WithAll).Core.FloodMethod);

    [Fact]
    public void An_outranked_method_only_warns()
    {
        var (alone, both) = (Assess(Pipe + Nifs, Dry), Assess(Pipe + Nifs + CurveNumber, Dry));

        Assert.Equal((alone.Verdict, alone.Core.AcceptedFloodM3s), (both.Verdict, both.Core.AcceptedFloodM3s));
        Assert.Equal(
            (FloodMethod.CurveNumber, FloodMethod.Nifs),
            (both.FloodDisagreement?.Larger, both.FloodDisagreement?.Smaller)
        );
    }

    [Fact]
    public void A_regional_flood_can_fail_a_built_up_catchment_but_not_pass_it()
    {
        var wet = Assess(
            Pipe + Nifs + Rational + "built_pct=60 runoff_l_s_km2=160 runoff_coefficient=0.1 height_m=1",
            WithRain
        );

        Assert.Equal(Priority.ActNow, wet.Verdict.Priority);
        Assert.Equal(Priority.Survey, Assess(Pipe + Nifs + "built_pct=60", Dry).Verdict.Priority);
    }

    [Theory]
    [InlineData(InTexas, Priority.Survey)]
    [InlineData("lat=59.3 lon=18 ", Priority.Survey)]
    [InlineData("in_norway=no ", Priority.Survey)]
    [InlineData(InTexas + "height_m=0.5 ", Priority.ActNow)]
    [InlineData("lat=69.7 lon=30 ", Priority.Ok)]
    [InlineData("lat=68.2 lon=13.6 ", Priority.Ok)]
    [InlineData("", Priority.Ok)]
    public void NIFS_passes_nothing_outside_Norway(string cells, Priority priority) =>
        Assert.Equal(priority, Assess(Pipe + Nifs + cells, Dry).Verdict.Priority);

    [Fact]
    public void An_owner_who_chooses_NIFS_may_use_it_anywhere() =>
        Assert.Equal(
            Priority.Ok,
            Assess(Pipe + Nifs + InTexas, Dry with { Floods = new() { Method = FloodMethod.Nifs } }).Verdict.Priority
        );

    [Fact]
    public void An_assumed_cloudburst_only_withholds_ok_and_a_known_one_fails_the_culvert()
    {
        const string Small = Pipe + "height_m=0.4 area_km2=0.025 runoff_l_s_km2=20 ";

        var (assumed, known) = (Assess(Small, Dry), Assess(Small + "runoff_coefficient=0.3", WithRain));

        Assert.Equal((Priority.Survey, Reason.FailsInCloudburst), (assumed.Verdict.Priority, assumed.Verdict.Reason));
        Assert.Equal([FloodColumns.IdfStation, FloodColumns.RunoffCoefficient], assumed.Missing.Select(Columns.ById));
        Assert.Equal((Priority.ActSoon, FloodMethod.Rational), (known.Verdict.Priority, known.Core.FloodMethod));
    }

    [Theory]
    [InlineData("runoff_l_s_km2=8")]
    [InlineData("runoff_l_s_km2=8 runoff_coefficient=0.4")]
    [InlineData("runoff_l_s_km2=60 runoff_coefficient=0.1 concentration_time_h=0.4")]
    [InlineData("runoff_l_s_km2=20 runoff_coefficient=0.7 concentration_time_h=0.5")]
    [InlineData(InTexas + "runoff_coefficient=0.3")]
    [InlineData(InTexas)]
    [InlineData(InMontana + Rational + CurveNumber + "curve_number=55")]
    public void No_verdict_improves_as_the_area_grows(string cells)
    {
        foreach (var heightM in new[] { 0.3, 0.5, 0.8, 1, 1.2, 1.6, 2.4 })
        {
            var verdicts = Enumerable
                .Range(0, 120)
                .Select(step =>
                    Assess(
                        Invariant($"{Pipe}{cells} height_m={heightM} area_km2={0.002 * Math.Pow(1.08, step)}"),
                        WithAll
                    ).Verdict.Priority
                )
                .ToList();

            Assert.Equal(verdicts.OrderDescending(), verdicts);
            Assert.True(verdicts[^1] <= Priority.Plan);
        }
    }

    [Theory]
    [InlineData("aadt=100", 1)]
    [InlineData("aadt=500", 1.1)]
    [InlineData("aadt=9000", 1.2)]
    [InlineData("network=rail", 1.2)]
    [InlineData("", 1.2)]
    public void A_safety_factor_raises_the_design_flood_alone(string cells, double factor)
    {
        var careful = Dry with { Priority = new() { SafetyFactors = [new(500, 1.1), new(4000, 1.2)] } };

        var core = Assess(Pipe + Nifs + cells, careful).Core;

        Assert.Equal(Assess(Pipe + Nifs + cells, Dry).Core.AcceptedFloodM3s, core.AcceptedFloodM3s);
        Near.Relative(1.4 * factor * core.AcceptedFloodM3s!.Value, core.DesignFloodM3s, 1e-12);
    }

    [Theory]
    [InlineData("flood_change_pct=30", 1.3)]
    [InlineData("flow_share_pct=50", 0.5)]
    public void A_changed_or_shared_catchment_counts_in_every_scenario(string cells, double factor)
    {
        var (before, after) = (Assess(Pipe + Nifs, Dry).Core, Assess(Pipe + Nifs + cells, Dry).Core);

        Near.Relative(factor * before.AcceptedFloodM3s!.Value, after.AcceptedFloodM3s, 1e-12);
        Near.Relative(factor * before.DesignFloodM3s!.Value, after.DesignFloodM3s, 1e-12);
    }

    [Fact]
    public void By_gauges_the_critical_area_is_the_one_that_the_culvert_just_serves()
    {
        var culvert = Assess(Pipe + InTexas + "area_km2=1", WithAll);

        var atItsLimit = Assess(Invariant($"{Pipe}{InTexas}area_km2={culvert.Core.CriticalAreaKm2}"), WithAll);

        Near.Relative(1, atItsLimit.Core.CapacityRatio, 1e-9);
        Assert.DoesNotContain(culvert.Assumed, assumed => assumed.Column == FloodColumns.RunoffLSKm2);
    }

    private static IEnumerable<Gauge> GaugesAt(double lat, double lon) =>
        Enumerable
            .Range(1, 3)
            .Select(number => new Gauge(
                Invariant($"G{lat}-{number}"),
                lat + (0.05 * number),
                lon,
                10,
                [new(2, 4), new(10, 7), new(200, 13)]
            ));

    private static Assessment Assess(string cells, MethodSettings settings) =>
        new Assessor(settings).Assess(Records.Of(cells));
}
