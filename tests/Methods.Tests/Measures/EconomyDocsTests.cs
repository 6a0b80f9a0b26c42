using System.Text.Json;
using System.Text.RegularExpressions;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Methods.Tests.Losses;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using static System.FormattableString;

namespace RiskPipeline.Methods.Tests.Measures;

public partial class EconomyDocsTests
{
    [Fact]
    public void The_worked_example_holds_what_its_command_gives()
    {
        var page = Page("worked-example");
        var cells = Flag()
            .Matches(page)
            .Select(flag =>
                $"{flag.Groups[1].Value.Replace('-', '_')}={flag.Groups[2].Value.Trim('"').Replace(' ', '+')}"
            );
        var profile = new Assessor(Sites.Settings).Profile(Records.Of(string.Join(' ', cells)));
        var (culvert, full) = (profile.Assessment, profile.Assessment.Full!);

        List<string> tables = [.. Tables(profile).Select(rows => string.Join('\n', rows) + "\n")];
        if (Environment.GetEnvironmentVariable("TEST_RECORD_DOCS") is not null)
        {
            var next = 0;
            page = TableBody()
                .Replace(page, table =>
                    table.Value.Replace(table.Groups[1].Value, tables[next++], StringComparison.Ordinal)
                );
            File.WriteAllText(TestFiles.InRepository("docs/methods/worked-example.md"), page);
        }

        Assert.True(
            tables.SequenceEqual(TableBody().Matches(page).Select(table => table.Groups[1].Value)),
            $"The tables should be:\n{string.Join('\n', tables)}"
        );

        // What the prose says.
        Assert.Equal((Priority.ActNow, Remedy.Replace), (culvert.Verdict.Priority, culvert.Verdict.Remedy));
        Assert.True(full.Loss!.Scenarios[0].Users > full.Loss.Scenarios[0].Owner);
        Assert.All(full.Measures[1..], measure => Assert.True(measure.NetPresentValue > 0));
        Assert.Contains(
            Invariant($"a {full.Proposal!.HeightM} m {full.Proposal.Material} pipe").ToLowerInvariant(),
            page,
            StringComparison.Ordinal
        );
        Assert.Equal(MeasureKind.Clean, full.Measures.MaxBy(measure => measure.BenefitCostRatio)!.Kind);
    }

    private static IEnumerable<string>[] Tables(CulvertProfile profile)
    {
        var (culvert, core, full) = (profile.Assessment, profile.Assessment.Core, profile.Assessment.Full!);

        return
        [
            [
                Invariant($"| Accepted return period | {culvert.AcceptedYr} years |"),
                Invariant($"| That flood today | {core.AcceptedFloodM3s:F2} m³/s |"),
                Invariant($"| The same in the design scenario | {core.DesignFloodM3s:F2} m³/s |"),
                Invariant(
                    $"| Capacity before water ponds | {core.CapacityFloodM3s:F2} m³/s, exceeded every {core.Today.ReturnPeriodFloodYr:F1} years |"
                ),
                Invariant($"| Capacity with water at the road | {core.CapacityExtremeM3s:F2} m³/s,")
                    + Invariant($" exceeded every {core.Today.ReturnPeriodExtremeYr:F1} years |"),
                $"| Assumed | {string.Join(", ", culvert.Assumed.Select(assumption => $"`{assumption}`"))} |",
            ],
            Sites
                .Settings.AllScenarios()
                .Zip(full.Loss!.Scenarios, (scenario, loss) =>
                    Invariant(
                        $"| `{scenario.Name}` | {loss.PondingYr:F1} | {loss.OvertoppingYr:F1} | {loss.ErosionYr:F1} |"
                    )
                    + Invariant(
                        $" {loss.ClosureYr:F1} | {loss.WashoutYr:F1} | {Money(loss.Owner)} | {Money(loss.Users)} |"
                    )
                ),
            [
                .. profile.Loss!.Parts.Select(part => $"| {part.Name.English} | {Money(part.Value)} |"),
                $"| **Expected annual loss** | **{Money(full.Loss.ExpectedAnnualLoss!.Value)}** |",
            ],
            full.Measures.Select(m =>
                $"| {Word(m.Kind)} | {Money(m.CapitalCost)} | {Money(m.YearlyCost)} | {Money(m.LossAvoided)} |"
                + Invariant(
                    $" {Money(m.NetPresentValue)} | {m.BenefitCostRatio:F1} | {Money(m.TotalAnnualCost)} | {(m.RestoresCriterion ? "yes" : "no")} |"
                )
            ),
            profile.Loss.Elasticities.Select(figure => Invariant($"| {figure.Name.English} | {figure.Value:F2} |")),
        ];
    }

    private static string Money(double amount) => Invariant($"{100 * Math.Round(amount / 100):N0}");

    private static string Word(Enum value) => $"`{JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString())}`";

    private static string Page(string name) => File.ReadAllText(TestFiles.InRepository($"docs/methods/{name}.md"));

    [GeneratedRegex("""--([a-z][a-z0-9-]+) ("[^"]+"|\S+)""")]
    private static partial Regex Flag();

    [GeneratedRegex(@"\|---\|\n((?:\|.*\n)+)")]
    private static partial Regex TableBody();
}
