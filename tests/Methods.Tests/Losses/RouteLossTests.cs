using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Model.Results;

namespace RiskPipeline.Methods.Tests.Losses;

public class RouteLossTests
{
    private static readonly Assessor Assessor = new(Sites.Settings);

    [Fact]
    public void A_route_of_one_culvert_has_that_culverts_loss()
    {
        foreach (var cells in Sites.Random(100, seed: 4))
        {
            var culvert = Assessor.Assess(Records.Of(cells));
            var expected = culvert.Full!.Loss!.ExpectedAnnualLoss!.Value;

            Near.Absolute(expected, Route([culvert]).ExpectedAnnualLoss, 1e-6 * (1 + expected), cells);
        }
    }

    [Fact]
    public void Culverts_that_all_wash_out_in_every_flood_close_the_route_once()
    {
        var culvert = Assessor.Assess(Records.Of($"{Sites.Pipe} blocked_inlet_pct=100 inflow_m3s=20"));
        var own = culvert.Full!.Loss!.Scenarios[0];
        const double RoughRunning = 60 * 1200 * 0.1 * 8 * 0.15;

        Near.Relative(1, own.WashoutYr, 1e-9);
        Near.Relative(
            (10 * own.Owner) + own.Users + (9 * RoughRunning),
            Route(Enumerable.Repeat(culvert, 10)).ExpectedAnnualLoss,
            1e-6
        );
    }

    [Theory]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(7)]
    public void A_route_agrees_with_a_simulation_of_shared_floods_in_any_order(int seed)
    {
        List<string> sites = [.. Sites.Random(8, seed).Select(cells => $"{cells} network=road aadt=3000 detour_km=30")];
        List<Assessment> culverts =
        [
            .. sites.Select(cells => new Assessor(Sites.WithoutScatter).Assess(Records.Of(cells))),
        ];

        var route = Route(culverts);

        Near.Relative(Simulate(sites, years: 30_000), route.ExpectedAnnualLoss, 0.08);
        Near.Relative(route.ExpectedAnnualLoss!.Value, Sites.Area(route.Exceedance()), 1e-9);
        Assert.True(route.ExpectedAnnualLoss < culverts.Sum(culvert => culvert.Full!.Loss!.ExpectedAnnualLoss));
        Assert.Equal(route.Exceedance(), Route(Enumerable.Reverse(culverts)).Exceedance());
    }

    [Fact]
    public void A_route_with_no_assessed_culvert_has_no_loss()
    {
        var route = Route([Assessor.Assess(Records.Of("route=FV1 height_m=0.6"))]);

        Assert.Null(route.ExpectedAnnualLoss);
        Assert.Empty(route.Exceedance());
    }

    private static RouteLoss Route(IEnumerable<Assessment> culverts)
    {
        var route = new RouteLoss();
        culverts.ToList().ForEach(route.Add);
        return route;
    }

    /// <summary>Each year one return period for all, then each culvert's own blockage and luck.</summary>
    private static double Simulate(List<string> sites, int years)
    {
        var random = new Random(1);
        var models = sites
            .Select(Sites.Crossing)
            .Select(crossing => (crossing.Today, Model: Sites.Model(crossing)))
            .ToList();
        return Enumerable
            .Range(0, years)
            .Average(year =>
            {
                var (repairs, closure) = (0.0, 0.0);
                foreach (var (floods, (stakes, structure)) in models)
                {
                    var share = structure.Blockers.Aggregate(structure.Observed.AtInletShare, (worst, m) =>
                        random.NextDouble() < m.Chance ? Math.Max(worst, m.Reach * random.NextDouble()) : worst
                    );
                    var outcome = new Response(stakes, structure, new(share, 1)).At(
                        floods!.FloodM3s(years / (year + 0.5)) + structure.InflowM3s
                    );
                    var damage =
                        random.NextDouble() < outcome.Chances.Any ? stakes.Lost(outcome) : stakes.Standing(outcome);
                    (repairs, closure) = (
                        repairs + stakes.Tariff.Total(damage with { ClosedH = 0 }),
                        Math.Max(closure, stakes.Tariff.Closure(damage))
                    );
                }

                return repairs + closure;
            });
    }
}
