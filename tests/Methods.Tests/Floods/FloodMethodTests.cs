using RiskPipeline.Compute.Methods;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Floods;
using RiskPipeline.Methods.Tests.Hydraulics;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using static System.FormattableString;

namespace RiskPipeline.Methods.Tests.Floods;

public sealed class FloodMethodTests
{
    private const string Nifs = "area_km2=0.5 runoff_l_s_km2=30 ";
    private const string Rational = "area_km2=0.5 runoff_coefficient=0.4 concentration_time_h=0.5 ";
    private const string CurveNumber = "area_km2=0.5 curve_number=75 concentration_time_h=0.5 p10_mm=80 p200_mm=130 ";

    private static readonly IdfTable Rain = new(
        "SN1",
        [new(15, 10, 80), new(60, 10, 20), new(1440, 10, 3), new(15, 200, 144), new(60, 200, 36), new(1440, 200, 5)]
    );

    private static readonly FloodSettings Settings = new() { Idf = [Rain] };

    [Fact]
    public void Own_floods_are_linear_in_the_logarithm_of_the_return_period()
    {
        var floods = Choose("q10_m3s=2 q100_m3s=4 q1000_m3s=7").Floods!;
        Near.Relative(4, floods.FloodM3s(100), 1e-12);
        Near.Relative(3, floods.FloodM3s(Math.Sqrt(1000)), 1e-12);
        Near.Relative(10_000, floods.ReturnPeriodYr(10), 1e-12);
        Near.Relative(4.8, floods.After(new(20, 0)).FloodM3s(100), 1e-12);
    }

    [Fact]
    public void A_single_flood_borrows_the_growth_curve_of_NIFS()
    {
        var (single, nifs) = (Choose(Nifs + "q200_m3s=5").Floods!, Choose(Nifs).Floods!);
        Near.Relative(5, single.FloodM3s(200), 1e-12);
        Near.Relative(5 * nifs.FloodM3s(10) / nifs.FloodM3s(200), single.FloodM3s(10), 1e-12);
    }

    [Theory]
    [InlineData("q10_m3s=1 q200_m3s=2.5", false)]
    [InlineData("q10_m3s=1 q100_m3s=2.5", true)]
    [InlineData("q10_m3s=0.5 q200_m3s=1", true)]
    public void A_result_beyond_the_table_says_so(string floods, bool isExtrapolated) =>
        Assert.Equal(
            isExtrapolated,
            new Assessor(new())
                .Assess(Records.Of("shape=pipe height_m=1 " + floods))
                .Caveats.HasFlag(Caveats.FloodExtrapolated)
        );

    [Theory]
    [InlineData("q200_m3s=0.1", true)]
    [InlineData("q200_m3s=1", false)]
    public void An_own_flood_far_below_NIFS_is_questioned(string flood, bool isQuestioned) =>
        Assert.Equal(isQuestioned, Choose(Nifs + flood).Notes.Caveats.HasFlag(Caveats.FloodFarBelowNifs));

    [Fact]
    public void The_rational_flood_is_coefficient_times_intensity_times_area()
    {
        // Half an hour lies midway between 15 and 60 minutes on log-log paper.
        var floods = Choose(Rational).Floods!;
        Near.Relative(0.4 * 40 * 50 / 360, floods.FloodM3s(10), 1e-12);
        Near.Relative(0.4 * 1.25 * 72 * 50 / 360, floods.FloodM3s(200), 1e-12);
        Near.Relative(
            0.4 * 72 * 50 / 360,
            Choose(Rational, Settings with { RaiseCoefficient = false }).Floods!.FloodM3s(200),
            1e-12
        );
    }

    [Theory]
    [InlineData(ConcentrationFormula.Natural, 90)]
    [InlineData(ConcentrationFormula.Urban, 9.355)]
    [InlineData(ConcentrationFormula.Kirpich, 9.661)]
    public void A_time_of_concentration_is_estimated_and_marked(ConcentrationFormula formula, double minutes)
    {
        var (_, notes) = Choose(
            "area_km2=0.5 runoff_coefficient=0.4 flow_length_m=1000 catchment_fall_m=100 lake_pct=1",
            Settings with
            {
                ConcentrationFormula = formula,
            }
        );
        Near.Absolute(minutes, 60 * Assert.Single(notes.Assumed).Number, 0.001);
        Assert.Equal(minutes < 15, notes.Caveats.HasFlag(Caveats.ConcentrationTimeOutsideMethod));
    }

    [Theory]
    [InlineData(2, 0.125, Priority.Ok)]
    [InlineData(2, 0.12, Priority.Survey)]
    [InlineData(0.3, 0.12, Priority.ActNow)]
    public void Rain_far_longer_than_the_time_of_concentration_can_fail_a_culvert_but_not_pass_it(
        double heightM,
        double timeH,
        Priority priority
    )
    {
        var record = Records.Of(
            Invariant(
                $"shape=pipe height_m={heightM} cover_m=2 area_km2=0.1 runoff_coefficient=0.3 concentration_time_h={timeH}"
            )
        );
        Assert.Equal(
            priority,
            new Assessor(new() { Floods = Settings, Depth = Depth.Screening }).Assess(record).Verdict.Priority
        );
    }

    [Fact]
    public void Land_cover_can_change_the_coefficient_or_the_curve_number_itself()
    {
        var change = new FloodChange(20, 50) { RunoffCoefficientChange = 0.5, CurveNumberChange = 10 };
        Near.Relative(1.2 * 72 * 50 / 360, Choose(Rational).Floods!.After(change).FloodM3s(200), 1e-12);
        Near.Relative(
            1.2 * Choose(CurveNumber + "curve_number=85").Floods!.FloodM3s(200),
            Choose(CurveNumber).Floods!.After(change).FloodM3s(200),
            1e-12
        );
        Near.Relative(
            1.7 * Choose(Nifs).Floods!.FloodM3s(200),
            Choose(Nifs).Floods!.After(change).FloodM3s(200),
            1e-12
        );
    }

    [Fact]
    public void TR55_peaks_agree_with_DrainIt()
    {
        var rows = TestFiles.ReadCsv(TestFiles.Shared("real/naacc/naacc-sample8.drainit-results.csv"));
        int[] years = [1, 2, 5, 10, 25, 50, 100, 200, 500, 1000];
        Assert.Contains(rows, row => row.Number("tc_h") >= 0.1);
        foreach (var row in rows)
        {
            var (floods, notes) = Choose(
                Invariant($"area_km2={row["area_km2"]} curve_number={row["CN"]} flow_length_m={row["flow_length_m"]} ")
                    + Invariant($"catchment_fall_m={row.Number("flow_length_m") * row.Number("mean_slope_pct") / 100} ")
                    + string.Join(' ', years.Select(at => $"p{at}_mm={row[$"P{at}_mm"]}"))
            );
            var isInRange = row.Number("tc_h") >= 0.1;
            Near.Relative(row.Number("tc_h"), Assert.Single(notes.Assumed).Number, 1e-6);
            Assert.Equal(!isInRange, notes.Caveats.HasFlag(Caveats.ConcentrationTimeOutsideMethod));

            var timeH = row.Number("tc_h");
            Assert.All(years, at =>
            {
                var drainItM3s = row.Number($"Q{at}_m3s");
                var ratio = Math.Clamp(0.2 * ((25_400 / row.Number("CN")) - 254) / row.Number($"P{at}_mm"), 0.1, 0.5);

                // The unit peak is the whole difference: Drain-It has a fit to TR-55's table, and extrapolates it.
                var factor = TabulatedUnitPeak(ratio, Math.Max(timeH, 0.1)) / DrainItUnitPeak(ratio, timeH);
                Near.Relative(factor * drainItM3s, floods!.FloodM3s(at), 0.002, $"{timeH} h, {at} years");
                Assert.InRange(floods.FloodM3s(at) / drainItM3s, isInRange ? 0.95 : 0.69, 1.01);
            });
        }
    }

    private static double UnitPeak(double timeH, double c0, double c1, double c2) =>
        double.Exp10(c0 + (c1 * Math.Log10(timeH)) + (c2 * Math.Pow(Math.Log10(timeH), 2)));

    private static double DrainItUnitPeak(double ratio, double timeH) =>
        UnitPeak(
            timeH,
            2.5273 + (0.4759 * ratio) - (2.2349 * ratio * ratio),
            -0.5584 - (0.7081 * ratio) + (1.5555 * ratio * ratio),
            -0.1761 + (0.0437 * ratio) + (0.6041 * ratio * ratio)
        );

    /// <summary>TR-55's table F-1, for a type II storm.</summary>
    private static double TabulatedUnitPeak(double ratio, double timeH) =>
        Model.Interpolation.Linear(
            [0.10, 0.30, 0.35, 0.40, 0.45, 0.50],
            [
                UnitPeak(timeH, 2.55323, -0.61512, -0.16403),
                UnitPeak(timeH, 2.46532, -0.62257, -0.11657),
                UnitPeak(timeH, 2.41896, -0.61594, -0.08820),
                UnitPeak(timeH, 2.36409, -0.59857, -0.05621),
                UnitPeak(timeH, 2.29238, -0.57005, -0.02281),
                UnitPeak(timeH, 2.20282, -0.51599, -0.01259),
            ],
            ratio
        );

    [Fact]
    public void Rain_for_the_curve_number_can_come_from_the_table() =>
        Near.Relative(
            Choose(CurveNumber + "p10_mm=72 p200_mm=120").Floods!.FloodM3s(200),
            Choose("area_km2=0.5 curve_number=75 concentration_time_h=0.5").Floods!.FloodM3s(200),
            1e-9
        );

    [Theory]
    [InlineData(Nifs + "q10_m3s=1 q200_m3s=!", null, "q200_m3s")]
    [InlineData(Nifs + "q10_m3s=3 q200_m3s=2", null, "q10_m3s q200_m3s")]
    [InlineData(Rational + CurveNumber + "curve_number=!", null, "curve_number")]
    [InlineData(Rational + "concentration_time_h=! flow_length_m=900 catchment_fall_m=9", null, "concentration_time_h")]
    [InlineData(Rational + "idf_station=SN2", null, "idf_station")]
    [InlineData(Nifs + CurveNumber + "runoff_l_s_km2=!", null, "runoff_l_s_km2")]
    [InlineData(CurveNumber + "p200_mm=!", null, "p200_mm")]
    [InlineData("area_km2=1 curve_number=70 p10_mm=80", null, "concentration_time_h p10_mm p200_mm")]
    [InlineData(Nifs, FloodMethod.Quantiles, "q200_m3s")]
    [InlineData(Nifs, FloodMethod.Rational, "runoff_coefficient concentration_time_h")]
    [InlineData("q10_m3s=1 q200_m3s=2", FloodMethod.Nifs, "area_km2 runoff_l_s_km2")]
    public void A_method_that_cannot_be_used_is_not_swapped_for_another(
        string cells,
        FloodMethod? forced,
        string missing
    )
    {
        var assessment = new Assessor(new() { Floods = Settings with { Method = forced } }).Assess(
            Records.Of("shape=pipe height_m=3 " + cells)
        );
        Assert.Equal((Priority.Survey, null), (assessment.Verdict.Priority, assessment.Core.FloodMethod));
        Assert.Equal(missing, string.Join(' ', assessment.Missing.Select(Columns.ById)));
    }

    [Fact]
    public void Every_curve_rises_inverts_and_stays_finite()
    {
        var random = new Random(1);
        for (var i = 0; i < 2000; i++)
        {
            var (areaKm2, timeH, low, growth) = (
                random.LogBetween(1e-5, 5e4),
                random.LogBetween(0.005, 500),
                random.LogBetween(1, 300),
                random.LogBetween(1.001, 10)
            );
            var cells = Invariant(
                random.OneOf<FormattableString>(
                    $"q{random.OneOf(2, 10, 100)}_m3s={low * areaKm2} q200_m3s={low * areaKm2 * random.OneOf(1, growth)} lake_pct={random.Between(0, 100)}",
                    $"area_km2={areaKm2} runoff_coefficient={random.Between(0.01, 1)} concentration_time_h={timeH}",
                    $"area_km2={areaKm2} curve_number={random.Between(10, 100)} concentration_time_h={timeH} p{random.OneOf(1, 10)}_mm={low} p100_mm={low * growth}"
                )
            );
            var floods = Choose(cells)
                .Floods!.After(new(random.Between(-40, 200), 0) { CurveNumberChange = random.Between(-90, 90) });
            foreach (var years in new[] { 1.5, 2, 7, 200, 1e5 })
            {
                Assert.True(floods.FloodM3s(years * 1.01) >= floods.FloodM3s(years), cells);
                Near.Relative(
                    floods.FloodM3s(years) > 0 ? years : 0,
                    floods.ReturnPeriodYr(floods.FloodM3s(years)),
                    1e-6,
                    cells
                );
            }

            Assert.All([1e-30, 1e-5, 1, 1e9], flowM3s => Assert.InRange(floods.ReturnPeriodYr(flowM3s), 1, 1e31));
        }
    }

    [Fact]
    public void Two_tables_for_one_station_give_the_higher_rain()
    {
        var settings = new FloodSettings
        {
            Idf = [Rain, new("sn1", [new(60, 10, 30), new(60, 200, 31)])],
            RaiseCoefficient = false,
        };
        var floods = Choose(Rational + "area_km2=1.8 runoff_coefficient=1 concentration_time_h=1", settings).Floods!;
        Near.Relative(15, floods.FloodM3s(10), 1e-12);
        Near.Relative(18, floods.FloodM3s(200), 1e-12);
    }

    [Fact]
    public void A_broken_rainfall_table_is_a_problem()
    {
        IdfTable[][] broken =
        [
            [new("a", [])],
            [new("a", [new(10, 2, 50)])],
            [new("a", [new(10, 2, 50), new(10, 5, -1)])],
        ];
        Assert.All(broken, tables => Assert.Single(new FloodSettings { Idf = tables }.Problems()));
        Assert.Empty(Settings.Problems());
    }

    private static (IFloodCurve? Floods, Notes Notes) Choose(string cells, FloodSettings? settings = null)
    {
        var notes = new Notes();
        return (
            new FloodSelection(new() { Floods = settings ?? Settings }).Choose(Records.Of(cells), notes)?.Deciding,
            notes
        );
    }
}
