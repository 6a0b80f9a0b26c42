using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Floods;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Inputs.FloodColumns;

namespace RiskPipeline.Methods.Tests.Assessments;

/// <summary>What must hold of the core method for any culvert, on seeded draws.</summary>
public class CoreProperties
{
    private const int Draws = 4000;
    private const double Rounding = 1e-9;

    private static readonly Assessor Screening = new(new() { Depth = Depth.Screening });

    [Fact]
    public void The_return_period_inverts_the_flood_formula() => ForSeeded(1, random =>
        {
            var floods = new NifsFlood(
                new NifsCatchment(LogUniform(random, 1e-3, 100), LogUniform(random, 3, 200), 30 * random.NextDouble())
            );
            var years = LogUniform(random, 1.5, 1e6);

            Near.Relative(years, floods.ReturnPeriodYr(floods.FloodM3s(years)), 1e-9);
        });

    [Theory]
    [InlineData("blocked_inlet_pct")]
    [InlineData("area_km2")]
    [InlineData("inflow_m3s")]
    public void More_load_never_raises_a_return_period(string name) => ForSeeded(2, random =>
        {
            var (record, column) = (Usual(random), Columns.ByName(name)!);
            var (less, more) = Pair(random, column == BlockedInletPct ? 100 : 3);
            var (before, after) = (Core(record, column, less), Core(record, column, more));

            foreach (var (lighter, heavier) in before.Scenarios.Zip(after.Scenarios))
            {
                AtMost(lighter.ReturnPeriodFloodYr, heavier.ReturnPeriodFloodYr);
                AtMost(lighter.ReturnPeriodExtremeYr, heavier.ReturnPeriodExtremeYr);
            }
        });

    [Fact]
    public void More_climate_never_raises_a_return_period() => ForSeeded(3, random =>
        {
            var (less, more) = Pair(random, 100);
            var assessor = new Assessor(
                new()
                {
                    Depth = Depth.Screening,
                    Scenarios = [new() { Name = "a", ClimatePct = less }, new() { Name = "b", ClimatePct = more }],
                }
            );
            var core = assessor.Assess(Usual(random)).Core;

            AtMost(core.Today.ReturnPeriodFloodYr, core.In(4).ReturnPeriodFloodYr);
            AtMost(core.In(4).ReturnPeriodFloodYr, core.In(5).ReturnPeriodFloodYr);
            AtMost(core.In(4).ReturnPeriodExtremeYr, core.In(5).ReturnPeriodExtremeYr);
        });

    [Fact]
    public void More_cover_never_lowers_a_capacity() => ForSeeded(4, random =>
        {
            var (record, (less, more)) = (Usual(random), Pair(random, random.Next(2) == 0 ? 0.8 : 15));
            var (thin, thick) = (Core(record, CoverM, less), Core(record, CoverM, more));

            AtMost(thick.CapacityFloodM3s, thin.CapacityFloodM3s);
            AtMost(thick.CapacityExtremeM3s, thin.CapacityExtremeM3s);
            AtMost(thin.CapacityExtremeM3s, thin.CapacityFloodM3s);
        });

    [Fact]
    public void At_the_acceptable_blockage_the_return_period_is_the_accepted_one() => ForSeeded(5, random =>
        {
            var record = Usual(random).With(new(BlockedBarrelPct, 0), new(TailwaterPct, 0));
            var acceptablePct = Screening.Assess(record).Core.Today.AcceptableBlockageFloodPct!.Value;
            var years = Core(record, BlockedInletPct, acceptablePct).Today.ReturnPeriodFloodYr;

            Assert.True(
                acceptablePct == 0 ? years <= 200 : Math.Abs(years!.Value - 200) < 0.2,
                $"{acceptablePct} % gives {years} years"
            );
        });

    [Fact]
    public void A_catchment_of_the_critical_area_just_meets_the_criterion_in_the_design_scenario() =>
        ForSeeded(6, random =>
        {
            var record = Usual(random).With(new(BlockedInletPct, 0), new(BlockedBarrelPct, 0), new(TailwaterPct, 0));

            Near.Relative(
                200,
                Core(record, AreaKm2, Screening.Assess(record).Core.CriticalAreaKm2!.Value).Design.ReturnPeriodFloodYr,
                1e-6
            );
        });

    [Theory]
    [InlineData(Depth.Screening, CapacityMethod.Kalnes, Draws)]
    [InlineData(Depth.Full, CapacityMethod.Kalnes, 2000)]
    [InlineData(Depth.Full, CapacityMethod.Hds5, 300)]
    public void No_accepted_input_gives_NaN_or_an_error_and_no_incomplete_one_passes(
        Depth depth,
        CapacityMethod method,
        int draws
    )
    {
        var assessor = new Assessor(new() { Depth = depth, CapacityMethod = method });
        Column[] columns =
        [
            .. Columns.All.Where(column =>
                column.Id <= LakePct.Id && column.Kind is not (ColumnKind.Text or ColumnKind.Date)
            ),
        ];
        ForSeeded(7, draws, random =>
        {
            var record = new CulvertRecord(
                "1",
                [.. columns.Where(_ => random.Next(6) > 0).Select(column => AnyAccepted(random, column))]
            );
            var spelt = string.Join(' ', record.Entries.ToArray().Select(entry => $"{entry.Column}={entry.Spell()}"));
            Assessment? result = null;

            // The serialiser refuses NaN and infinity, wherever they stand.
            var error = Record.Exception(() =>
                System.Text.Json.JsonSerializer.Serialize(result = assessor.Assess(record))
            );

            Assert.True(error is null, $"{spelt}\n{error}");
            var isComplete = result!.Missing.Length == 0 && result.Core.Today.ReturnPeriodFloodYr.HasValue;
            Assert.True(isComplete || result.Verdict.Priority != Priority.Ok, spelt);
        });
    }

    private static void ForSeeded(int seed, Action<Random> check) => ForSeeded(seed, Draws, check);

    private static void ForSeeded(int seed, int draws, Action<Random> check)
    {
        var random = new Random(seed);
        for (var draw = 0; draw < draws; draw++)
        {
            check(random);
        }
    }

    private static CoreResult Core(CulvertRecord record, Column column, double value) =>
        Screening.Assess(record.With(new Entry(column, value))).Core;

    private static void AtMost(double? limit, double? value) =>
        Assert.True(value <= limit * (1 + Rounding), $"{value} exceeds {limit}");

    private static double LogUniform(Random random, double low, double high) =>
        low * Math.Pow(high / low, random.NextDouble());

    /// <summary>Two rising values, half the time very close, so that a small jump shows.</summary>
    private static (double Less, double More) Pair(Random random, double most)
    {
        var less = most * Math.Max(random.NextDouble(), 1e-4);
        return (less, less + ((most - less) * (random.Next(2) == 0 ? 1e-3 : 1) * random.NextDouble()));
    }

    private static CulvertRecord Usual(Random random) =>
        new(
            "1",
            [
                new(CoreColumns.Shape, random.Next(4)),
                new(HeightM, LogUniform(random, 0.3, 3)),
                new(WidthM, LogUniform(random, 0.3, 3)),
                new(Barrels, random.Next(1, 3)),
                new(CoverM, LogUniform(random, 0.01, 15)),
                new(LengthM, LogUniform(random, 5, 80)),
                new(Slope, LogUniform(random, 0.002, 0.2)),
                new(AreaKm2, LogUniform(random, 0.01, 5)),
                new(RunoffLSKm2, LogUniform(random, 10, 120)),
                new(LakePct, 5 * random.NextDouble()),
                new(BlockedInletPct, random.Next(2) * 90 * random.NextDouble()),
                new(BlockedBarrelPct, random.Next(2) * 50 * random.NextDouble()),
                new(TailwaterPct, random.Next(4) == 0 ? LogUniform(random, 100, 300) : 0),
            ]
        );

    /// <summary>
    /// Anything that the readers let through, with the ends of each range often drawn, and now and then an invalid
    /// entry.
    /// </summary>
    private static Entry AnyAccepted(Random random, Column column)
    {
        var (low, high) = random.Next(3) == 0 ? column.Possible : column.Usual ?? column.Possible;
        var number = random.Next(8) switch
        {
            0 => low,
            1 => high,
            2 => Math.BitDecrement(high),
            _ => double.Lerp(low, high, Math.Pow(random.NextDouble(), 4)),
        };
        return column.Kind switch
        {
            _ when random.Next(100) == 0 => new(column, 0, "x", Origin.Invalid),
            ColumnKind.Choice => new(column, random.Next(column.Words.Count)),
            ColumnKind.Choices => new(column, random.Next(2) * random.Next(1 << column.Words.Count)),
            ColumnKind.Whole => new(column, Math.Round(number)),
            _ => new(column, number),
        };
    }
}
