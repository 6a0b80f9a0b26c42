using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using static System.FormattableString;

namespace RiskPipeline.Methods.Tests.Losses;

/// <summary>On seeded culverts, nothing that makes one worse lowers its probabilities or its users' loss.</summary>
public sealed class RiskProperties(ITestOutputHelper output)
{
    /// <summary>Where a change has next to no effect, the sums over floods may err by this much either way.</summary>
    private const double Slack = 0.005;

    private static readonly Assessor Assessor = new(Sites.WithoutSurvival);

    private static readonly Dictionary<string, Func<CulvertRecord, (string Before, string After)>> Changes = new()
    {
        ["smaller opening"] = site => ("", Smaller(site, 0.85)),
        ["fewer barrels"] = _ => ("barrels=2", "barrels=1"),
        ["slightly more blockage"] = site => ("", MoreBlockage(site, 3)),
        ["much more blockage"] = site => ("", MoreBlockage(site, 40)),
        ["blockage at a scouring outlet"] = site => ("lining=none", $"lining=none {MoreBlockage(site, 15)}"),
        ["silted barrel"] = _ => ("blocked_barrel_pct=5", "blocked_barrel_pct=30"),
        ["more area"] = site => ("", Scaled(site, FloodColumns.AreaKm2, 1.2)),
        ["more inflow"] = site => ("", Invariant($"inflow_m3s={(site.Number(CoreColumns.InflowM3s) ?? 0) + 0.05}")),
        ["more tailwater"] = site =>
            ("", Invariant($"tailwater_pct={(site.Number(CoreColumns.TailwaterPct) ?? 50) + 30}")),
        ["more traffic"] = site => ("", Scaled(site, CoreColumns.Aadt, 1.5)),
        ["grade 2"] = _ => ("condition=1", "condition=2"),
        ["grade 3"] = _ => ("condition=2", "condition=3"),
        ["collapse"] = _ => ("condition=3", "condition=3 problem=collapse"),
        ["a first hazard"] = _ => ("exposed_to=none", "exposed_to=embankment-slide"),
        ["a mild further hazard"] = _ => ("exposed_to=wood", "exposed_to=wood+embankment-slide"),
        ["a grave further hazard"] = _ => ("exposed_to=sediment", "exposed_to=sediment+rock-slide"),
        ["lost detour"] = _ => ("detour_km=12", "detour_km=0"),
    };

    public static TheoryData<string> Names => [.. Changes.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_change_for_the_worse_never_lowers_the_risk(string change)
    {
        var least = 1.0;
        foreach (var cells in Sites.Random(200, seed: 11))
        {
            var record = Records.Of(cells);
            var (before, after) = Changes[change](record);
            var (better, worse) = (Risks($"{cells} {before}"), Risks($"{cells} {after}"));

            // A lower road spills sooner and a high tailwater floods the land anyway, so either can rightly lower the
            // damage that the culvert does upstream.
            var sparesProperty = record.Has(LossColumns.StageDamage) && change is "smaller opening" or "more tailwater";
            foreach (var name in better.Keys.Where(name => !(sparesProperty && name == "users' loss")))
            {
                var ratio = better[name] > 0 ? worse[name] / better[name] : 1;
                least = Math.Min(least, ratio);
                Assert.True(ratio >= 1 - Slack, $"{name} falls to {ratio:P2} with '{after}' at {cells}");
            }
        }

        output.WriteLine($"{change}: least {least:P3}");
    }

    [Fact]
    public void The_stages_come_in_order_and_ponding_is_the_failure_probability()
    {
        foreach (var (index, cells) in Sites.Random(300, seed: 12).Index())
        {
            var full = Assessor.Assess(Records.Of($"{cells} condition={index % 4}")).Full!;
            Assert.All(full.Loss!.Scenarios.Zip(full.Failure!.AnnualByScenario), pair =>
            {
                var (loss, ponding) = pair;
                Assert.True(loss.PondingYr <= loss.ClosureYr * (1 + 1e-9) && loss.ClosureYr <= loss.WashoutYr, cells);
                Near.Absolute(ponding, 1 / loss.PondingYr, (0.02 * ponding) + 1e-11, cells);
            });
        }
    }

    private static string Scaled(CulvertRecord site, Column column, double factor) =>
        Invariant($"{column.Name}={factor * site.Number(column)}");

    // The tailwater is recorded as a share of the height, and must keep its depth.
    private static string Smaller(CulvertRecord site, double factor) =>
        Scaled(site, CoreColumns.HeightM, factor)
        + (site.Has(CoreColumns.TailwaterPct) ? $" {Scaled(site, CoreColumns.TailwaterPct, 1 / factor)}" : "");

    private static string MoreBlockage(CulvertRecord site, double points) =>
        Invariant($"blocked_inlet_pct={Math.Min((site.Number(CoreColumns.BlockedInletPct) ?? 0) + points, 100)}");

    private static Dictionary<string, double> Risks(string cells)
    {
        var full = Assessor.Assess(Records.Of(cells)).Full!;
        return new()
        {
            ["ponding"] = full.Failure!.AnnualProbability,
            ["closure"] = 1 / full.Loss!.Scenarios[0].ClosureYr!.Value,
            ["users' loss"] = full.Loss.Scenarios[0].Users,
        };
    }
}
