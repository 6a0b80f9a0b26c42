using System.Globalization;
using System.Text.RegularExpressions;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Reporting.Html;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Host.Tests.Advice;

/// <summary>From the list through a programme to the crew, and back.</summary>
public sealed partial class RoundTests : IDisposable
{
    private static readonly Dictionary<string, Remedy> Actions = Enum.GetValues<Remedy>().ToDictionary(Words.Of);

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task In_three_years_all_files_agree_nothing_is_bought_twice_and_the_loss_falls_as_promised()
    {
        (await Tool.RunAsync("generate", "--count", "1200", "--seed", "1", "--out", folder["in"])).Succeeded();
        var list = await RunAsync("csv,xlsx,html");
        AssertWorklistAgrees(list);
        AssertSheetsAgree(list);
        HashSet<(string Id, string Action)> bought = [];
        for (var year = 2031; year <= 2033; year++)
        {
            var funded = (await PlanAsync(list, year)).FindAll(job => job["year"] == $"{year}");
            CrewBook.Fill(folder["out/plan.xlsx"], row =>
                row["Year"] == $"{year}" ? Visit(row, DaysAgo(2034 - year)) : []
            );
            File.Move(folder["out/plan.xlsx"], folder[$"in/{year}.xlsx"]);

            var after = await RunAsync("csv");

            Assert.All(funded, job =>
                Assert.True(bought.Add((job["id"], job["measure"])), $"{job["id"]} {job["measure"]}")
            );

            // A visit promises nothing, and what it finds may move the loss either way.
            var promised = funded.FindAll(job =>
                Actions[job["measure"]] >= Remedy.Clean && job["annual_loss_avoided"] != ""
            );
            var fall = promised.Select(job => job["id"]).Distinct().Sum(id => Loss(list[id]) - Loss(after[id]));
            Near.Relative(promised.Sum(job => job.Number("annual_loss_avoided")), fall, 0.1);
            Assert.DoesNotContain(TestFiles.ReadCsv(folder["out/findings.csv"]), finding =>
                finding["file"].Contains(".xlsx")
                && (finding["severity"] == "error" || finding["column"] == "inspected")
            );
            list = after;
        }

        Assert.Equal(
            ["clean", "improve_inlet", "inspect", "protect", "relief_culvert", "repair", "replace", "survey"],
            bought.Select(job => job.Action).Distinct().Order(StringComparer.Ordinal)
        );
    }

    [Theory]
    [InlineData("worklist.xlsx")]
    [InlineData("plan.xlsx")]
    public async Task A_list_that_is_filled_in_where_it_lies_stops_the_run_until_it_is_among_the_inputs(string name)
    {
        folder.Write("in/register.csv", "id,diameter_m,area_km2,runoff_l_s_km2,condition\nK2,1.2,0.1,25,2\n");
        await RunAsync("csv,xlsx");
        (await Tool.RunAsync("plan", "--budget", "1e6", "--out", folder["out"])).Succeeded();
        var path = folder[$"out/{name}"];
        CrewBook.Fill(path, _ => [("Date of visit", DaysAgo(1)), ("Condition when you leave", "collapsed")]);
        var filled = File.ReadAllBytes(path);

        var stopped = await Tool.RunAsync("run", folder["in"], "--out", folder["out"]);

        Assert.Equal(2, stopped.ExitCode);
        Assert.Contains($"{name} has been filled in", stopped.Error);
        Assert.Contains($"Move it to {folder["in"]}", stopped.Error);
        Assert.Equal(filled, File.ReadAllBytes(path));

        File.Copy(path, folder["in/week-41.xlsx"]);

        Assert.Equal("1", (await RunAsync("csv,xlsx"))["K2"]["priority"]);
    }

    [Theory]
    [InlineData("1e6", "Survey")]
    [InlineData("1", "Cleaning")]
    public async Task A_plan_has_no_empty_list_to_print_unless_it_funds_nothing(string budget, string sheet)
    {
        folder.Write("in/register.csv", "id,diameter_m,area_km2,runoff_l_s_km2,condition\nK2,1.2,0.1,25,2\n");
        await RunAsync("csv");

        (await Tool.RunAsync("plan", "--budget", budget, "--out", folder["out"])).Succeeded();

        Assert.Equal([sheet], CrewBook.SheetNames(folder["out/plan.xlsx"]));
    }

    [Fact]
    public async Task In_Ringebu_records_alone_give_a_round_that_favours_the_recurring_problems()
    {
        (
            await Tool.RunAsync(
                "run",
                TestFiles.Shared("real/nvdb/79_0520_ringebu.gml"),
                "--out",
                folder["out"],
                "--formats",
                "csv"
            )
        ).Succeeded();

        (await Tool.RunAsync("plan", "--budget", "3e6", "--out", folder["out"])).Succeeded();

        var round = CrewBook.Read(folder["out/plan.xlsx"]);
        Assert.Equal(500, round.Count);
        Assert.InRange(round.Count(row => row["Why"].StartsWith("It is exposed", StringComparison.Ordinal)), 300, 500);
    }

    private static string DaysAgo(int days) =>
        DateTime.UtcNow.AddDays(-days).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static double Loss(Dictionary<string, string> culvert) => culvert.Number("expected_annual_loss");

    private static string Label(string action) => Labels.Of(Actions[action]).English;

    /// <summary>The crew does as it is told, and measures what is asked for.</summary>
    private static IEnumerable<(string, string)> Visit(Dictionary<string, string> row, string day)
    {
        var task = row["What to do"];
        var action = Actions.Values.Single(one => task.Split('.')[0] == Labels.Of(one).English);
        yield return ("Date of visit", day);
        if (action >= Remedy.Clean)
        {
            yield return ("Work done", Model.Inputs.WorkColumns.WorkDone.Words[(int)action.AsWork()!]);
            yield break;
        }

        yield return ("Inlet blocked when you leave (%)", "0");
        if (task.Contains("size", StringComparison.Ordinal))
        {
            yield return ("Measured or new size (mm)", "800");
        }

        if (task.Contains("size", StringComparison.Ordinal) || task.Contains("cover", StringComparison.Ordinal))
        {
            yield return ("Cover (m)", "1");
        }
    }

    [GeneratedRegex("""id="(?:sheet|culvert)-(?<rank>\d+)"|<tr class="best">\s*<th[^>]*>(?<name>[^<]+)""")]
    private static partial Regex SheetOrBoldRow();

    private void AssertSheetsAgree(Dictionary<string, Dictionary<string, string>> list)
    {
        var byRank = list.Values.ToDictionary(row => row["rank"]);
        var matches = SheetOrBoldRow().Matches(File.ReadAllText(folder["out/report.html"]));
        var bold = matches.Zip(matches.Skip(1)).Where(pair => pair.Second.Groups["name"].Success).ToList();
        Assert.InRange(bold.Count, 100, list.Count);
        Assert.All(bold, pair =>
            Assert.Equal(
                Label(byRank[pair.First.Groups["rank"].Value]["action"]),
                pair.Second.Groups["name"].Value.Trim()
            )
        );
    }

    private void AssertWorklistAgrees(Dictionary<string, Dictionary<string, string>> list)
    {
        var rows = CrewBook.Read(folder["out/worklist.xlsx"]).ToDictionary(row => row["Culvert"]);
        Assert.All(list.Values.Where(culvert => Actions[culvert["action"]] >= Remedy.Clean), culvert =>
            Assert.Contains(culvert["id"], rows.Keys)
        );
        Assert.All(rows, row =>
        {
            var culvert = list[row.Key];
            Assert.StartsWith(Label(culvert["action"]), row.Value["What to do"]);
            Assert.Contains(culvert["action_section"], row.Value["What to do"]);
            Assert.Equal((culvert["action_cost"], culvert["reason"]), (row.Value["Cost (NOK)"], row.Value["Why"]));
        });
    }

    private async Task<List<Dictionary<string, string>>> PlanAsync(
        Dictionary<string, Dictionary<string, string>> list,
        int year
    )
    {
        string[] money =
        [
            "--budget",
            "15e6",
            "--maintenance-budget",
            "5e5",
            "--years",
            $"{2034 - year}",
            "--first-year",
            $"{year}",
        ];
        (await Tool.RunAsync(["plan", .. money, "--out", folder["out"], "--csv", folder["plan.csv"]])).Succeeded();
        var jobs = TestFiles.ReadCsv(folder["plan.csv"]);
        Assert.All(jobs.Where(job => job["measure"] != "clean"), job =>
        {
            var culvert = list[job["id"]];
            Assert.Equal(
                (culvert["action"], culvert["action_section"], culvert["action_cost"]),
                (job["measure"], job["section"], job["capital_cost"])
            );
        });
        Assert.Equal(
            jobs.Select(job => (job["id"], job["year"], Label(job["measure"]), job["capital_cost"])).Order(),
            CrewBook
                .Read(folder["out/plan.xlsx"])
                .Select(row => (row["Culvert"], row["Year"], row["What to do"].Split('.')[0], row["Cost (NOK)"]))
                .Order()
        );
        return jobs;
    }

    private async Task<Dictionary<string, Dictionary<string, string>>> RunAsync(string formats)
    {
        (await Tool.RunAsync("run", folder["in"], "--out", folder["out"], "--formats", formats)).Succeeded();
        return TestFiles.ReadCsv(folder["out/priorities.csv"]).ToDictionary(row => row["id"]);
    }
}
