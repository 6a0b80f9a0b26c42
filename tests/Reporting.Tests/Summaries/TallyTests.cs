using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Summaries;
using static System.FormattableString;
using static RiskPipeline.Reporting.Tests.Html.StoredRuns;

namespace RiskPipeline.Reporting.Tests.Summaries;

public class TallyTests
{
    private static readonly Assessor Assessor = new(new MethodSettings());
    private static readonly Assessment Passing = Assessor.Assess(Records.Of(Ample));
    private static readonly Assessment Unknown = Assessor.Assess(Records.Of(""));

    [Fact]
    public void The_totals_agree_with_a_plain_count()
    {
        var dice = new Random(3);
        List<Assessment> culverts =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(i =>
                    Assessor.Assess(
                        Records.Of(
                            i % 10 == 0
                                ? "shape=pipe height_m=1"
                                : Invariant(
                                    $"{Ample} height_m={0.4 + dice.NextDouble()} area_km2={0.05 + dice.NextDouble()}"
                                ),
                            $"{i}"
                        )
                    )
                ),
        ];

        var summary = Sum(culverts);

        Assert.Equal((20, 20), (summary.NotAssessed, summary.Missing["area_km2"]));
        Assert.All(summary.Scenarios, (total, i) =>
        {
            Assert.Equal(culverts.Count(culvert => culvert.Core.In(i).ReturnPeriodFloodYr < 200), total.Failing);
            Near.Relative(
                culverts
                    .SelectMany(culvert => culvert.Full!.Loss!.Scenarios.Skip(i).Take(1))
                    .Sum(loss => loss.Owner + loss.Users),
                total.AnnualLoss,
                1e-12
            );
        });
        var today = culverts.SelectMany(culvert => culvert.Full!.Loss!.Scenarios.Take(1)).ToList();
        Near.Relative(today.Sum(loss => 1 / loss.ClosureYr ?? 0), summary.ClosuresPerYr, 1e-12);
        Near.Relative(today.Sum(loss => 1 / loss.WashoutYr ?? 0), summary.WashoutsPerYr, 1e-12);
        Assert.Equal(180, Assert.Single(summary.FloodMethods).Value);
        Assert.Equal(200, summary.RiskMatrix.Sum(cell => cell.Count));
        Assert.Equal(20, summary.RiskMatrix.Where(cell => cell.Likelihood is null).Sum(cell => cell.Count));
        Assert.Equal(
            culverts.Count(culvert => culvert.Full!.Loss!.Scenarios is [{ WashoutYr: < 50 }, ..]),
            summary.RiskMatrix.Where(cell => cell.Likelihood == 0).Sum(cell => cell.Count)
        );
    }

    [Fact]
    public void The_urgent_cost_holds_priorities_1_and_2_with_their_cleaning()
    {
        Assessment At(Priority priority, Recommendation? advice) =>
            Passing with
            {
                Verdict = Passing.Verdict with { Priority = priority },
                Recommendation = advice,
            };

        var summary = Sum([
            At(Priority.ActNow, new() { Cost = 100, IsCleanedFirst = true }),
            At(Priority.ActSoon, new() { Cost = 20 }),
            At(Priority.ActSoon, null),
            At(Priority.Plan, new() { Cost = 3 }),
        ]);

        Assert.Equal(
            (120 + new MethodSettings().Economy.Prices.Cleaning, 1),
            (summary.UrgentCost, summary.UrgentUnpriced)
        );
    }

    [Fact]
    public void With_nothing_assessed_the_loss_is_unknown_and_not_zero() =>
        Assert.All(Sum([Unknown]).Scenarios, total => Assert.Null(total.AnnualLoss));

    [Fact]
    public void The_grid_stays_small_holds_every_culvert_and_ignores_their_order()
    {
        var dice = new Random(5);
        List<Assessment> culverts =
        [
            .. Enumerable
                .Range(0, 30_000)
                .Select(_ =>
                    Unknown with
                    {
                        Site = Unknown.Site with
                        {
                            Lat = (20 * dice.NextDouble()) - 10,
                            Lon = (40 * dice.NextDouble()) - 20,
                        },
                    }
                ),
        ];

        var grid = Sum(culverts).Map;

        var expected = culverts.CountBy(culvert =>
            (
                (int)Math.Floor(culvert.Site.Lat!.Value / grid.CellDeg),
                (int)Math.Floor(culvert.Site.Lon!.Value / grid.CellDeg / 2)
            )
        );
        Assert.Equal(
            expected.ToDictionary(),
            grid.Cells.Chunk(5).ToDictionary(cell => (cell[0], cell[1]), cell => cell[2])
        );
        Assert.InRange(grid.Cells.Count / 5, MapCounter.MostCells / 4, MapCounter.MostCells);
        Assert.Equal(grid.Cells, Sum(culverts.AsEnumerable().Reverse()).Map.Cells);
    }

    [Fact]
    public void A_long_route_is_thinned_without_hiding_its_worst_or_its_unknown_culvert()
    {
        var urgent = Passing with { Verdict = Passing.Verdict with { Priority = Priority.ActNow } };

        var strip = Sum([
            At(urgent, 7.77),
            .. Enumerable.Range(0, 5000).Select(i => At(Passing, i / 100.0)),
            At(Unknown, 20),
        ])
            .Strips.Single();

        Assert.Equal(5002, strip.Culverts);
        Assert.InRange(strip.Marks.Count, StripGatherer.MostMarks / 2, StripGatherer.MostMarks);
        Assert.Contains(strip.Marks, mark => mark is { Priority: Priority.ActNow, ChainageKm: 7.77 });
        Assert.Contains(strip.Marks, mark => mark is { ReturnPeriodYr: null, ChainageKm: 20 });

        static Assessment At(Assessment culvert, double km) =>
            culvert with
            {
                Site = culvert.Site with { Route = "E6", ChainageKm = km },
            };
    }

    private static RunSummary Sum(IEnumerable<Assessment> culverts)
    {
        var tally = new Tally(new MethodSettings());
        foreach (var culvert in culverts)
        {
            tally.Add(culvert);
        }

        return tally.Summary();
    }
}
