using System.Globalization;

namespace RiskPipeline.Host.Tests;

public class AssessTests
{
    private const string AppendixB =
        "assess --shape box --height-m 1.8 --width-m 1.6 --cover-m 2 --area-km2 1.5 --runoff-l-s-km2 20 "
        + "--blocked-inlet-pct 40 --blocked-barrel-pct 20 --inflow-m3s 0.6 --relief-m3s 0.5 --climate-pct 20 "
        + "--capacity-method kalnes";

    [Fact]
    public async Task The_worked_example_of_the_thesis_stands_at_the_top_level_of_the_JSON()
    {
        var json = (await Tool.RunAsync($"{AppendixB} --json".Split(' '))).Json;

        Near.Absolute(4.025, json.GetProperty("capacity_flood_m3s").GetDouble(), 0.001);
        Near.Absolute(329, json.GetProperty("return_period_flood_yr").GetDouble(), 0.929);
        Near.Absolute(14330, json.GetProperty("return_period_extreme_yr").GetDouble(), 14.9);
    }

    [Fact]
    public async Task The_text_shows_both_situations_the_scenarios_and_the_blockage_curve()
    {
        var text = (await Tool.RunAsync(AppendixB.Split(' '))).Succeeded().Out;

        Assert.All(["4.02", "7.35", "present", "climate", "land-cover", "both", "100 %", "> 1000"], part =>
            Assert.Contains(part, text)
        );
    }

    [Theory]
    [InlineData("", "ok")]
    [InlineData(" --climate-pct 200", "3")]
    public async Task The_priority_answers_to_the_given_scenario(string flag, string priority)
    {
        var command =
            $"assess --shape pipe --height-m 1.6 --cover-m 2 --area-km2 1.1 --runoff-l-s-km2 20 --depth screening --json{flag}";
        Assert.Equal(priority, (await Tool.RunAsync(command.Split(' '))).Json.GetProperty("priority").GetString());
    }

    [Theory]
    [InlineData("diameter_m=2 inspected=2005-06-01", "watch")]
    [InlineData("diameter_m=2 event=washout event_date=LAST_WEEK", "1")]
    [InlineData("diameter_m=2 event=washout event_date=1980-06-01", "ok")]
    [InlineData(
        "diameter_m=2 condition=3 override_priority=ok override_reason=x override_date=2020-01-01 override_until=2021-01-01",
        "2"
    )]
    [InlineData("diameter_m=0.4", "1")]
    [InlineData("diameter_m=2 blocked_inlet_pct=90 inspected=LAST_MONTH work_done=cleaned work_date=LAST_WEEK", "ok")]
    public async Task A_row_counts_as_it_does_in_a_run(string own, string priority)
    {
        using var folder = new TempFolder();
        static string DaysAgo(int days) =>
            DateTime.UtcNow.AddDays(-days).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
        var cells = $"shape=pipe cover_m=2 area_km2=0.5 runoff_l_s_km2=20 {own}"
            .Replace("LAST_WEEK", DaysAgo(7))
            .Replace("LAST_MONTH", DaysAgo(30))
            .Split(' ')
            .Select(cell => cell.Split('='))
            .ToDictionary(cell => cell[0], cell => cell[1]);
        var table = folder.Write("c.csv", $"id,{string.Join(',', cells.Keys)}\nc,{string.Join(',', cells.Values)}\n");
        var flags = cells.Select(cell => $"--{cell.Key.Replace('_', '-')}={cell.Value}");

        var alone = (await Tool.RunAsync(["assess", "--json", .. flags])).Json;
        (await Tool.RunAsync("run", table, "--out", folder["out"], "--formats", "csv")).Succeeded();

        var listed = TestFiles.ReadCsv(folder["out/priorities.csv"]).Single();
        Assert.Equal(priority, listed["priority"]);
        Assert.All(["priority", "action", "reason", "first_year_missed"], column =>
            Assert.Equal(listed[column], alone.GetProperty(column).ToString())
        );
    }

    [Fact]
    public async Task A_date_with_no_event_is_an_error_as_it_is_in_a_run()
    {
        const string Fault = "does not say what happened";
        using var folder = new TempFolder();
        var table = folder.Write("c.csv", "id,diameter_m,event_date\nc,2,2026-08-01\n");

        var alone = await Tool.RunAsync("assess", "--diameter-m=2", "--event-date=2026-08-01");
        (await Tool.RunAsync("run", table, "--out", folder["out"], "--formats", "csv")).Succeeded();

        Assert.Contains(Fault, alone.Error);
        Assert.Contains(Fault, File.ReadAllText(folder["out/findings.csv"]));
    }

    [Fact]
    public async Task A_flow_gives_the_headwater_control_and_velocity()
    {
        // FHWA's design guideline 1.3.1 at 120 cfs, where HY-8 gives 1.530 m.
        const string Pipe =
            "assess --shape pipe --diameter-m 1.3716 --material concrete --inlet bevelled --length-m 60.96 --slope 0.01 --tailwater-m 1.0668 --flow-m3s 3.398 --json";

        var json = (await Tool.RunAsync(Pipe.Split(' '))).Json;

        Near.Absolute(1.530, json.GetProperty("headwater_m").GetDouble(), 0.1);
        Assert.Equal("inlet", json.GetProperty("control").GetString());
        Assert.True(json.GetProperty("outlet_velocity_m_s").GetDouble() > 0);
    }

    [Theory]
    [InlineData("assess", "flags")]
    [InlineData("assess --shape pipe --height-m 600", "millimetres")]
    [InlineData("assess --shape pipe --heigth-m 1", "Did you mean '--height-m'?")]
    [InlineData("assess --height-m 1 --climate-pct NaN", "between")]
    [InlineData("rerun --borker amqp://user:hunter2@127.0.0.1", "--broker")]
    [InlineData("run --stroe postgres://user:hunter2@127.0.0.1/db", "--stroe")]
    public async Task Wrong_usage_exits_2_with_its_cause_and_no_secret(string command, string cause)
    {
        var outcome = await Tool.RunAsync(command.Split(' '));

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Out));
        Assert.Contains(cause, outcome.Error);
        Assert.DoesNotContain("hunter2", outcome.Error);
    }
}
