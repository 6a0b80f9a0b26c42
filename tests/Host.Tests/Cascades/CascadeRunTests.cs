using System.Text.RegularExpressions;

namespace RiskPipeline.Host.Tests.Cascades;

/// <summary>Cascades through the real command: from an owner's table, and from a generated hillside.</summary>
public sealed class CascadeRunTests : IDisposable
{
    private const string Header =
        "id,shape,diameter_m,cover_m,length_m,slope,area_km2,runoff_l_s_km2,"
        + "blocked_inlet_pct,aadt,detour_km,overflows_to";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_scoped_rerun_and_a_what_if_give_the_figures_of_the_whole_network()
    {
        var table = folder.Write(
            "in/culverts.csv",
            $"""
            {Header}
            top,pipe,1.0,0.6,12,0.03,0.5,20,70,2000,20,Middle
            middle,pipe,0.8,0.6,12,0.03,0.05,20,0,2000,20,low
            low,pipe,0.8,0.6,12,0.03,0.05,20,0,2000,20,
            ring-a,pipe,0.8,0.6,12,0.03,0.05,20,0,2000,20,ring-b
            ring-b,pipe,0.8,0.6,12,0.03,0.05,20,0,2000,20,ring-a
            lost,pipe,0.8,0.6,12,0.03,0.05,20,0,2000,20,nowhere

            """
        );
        await RunAsync("run", table, "--formats", "csv");
        var whole = Row("out/priorities.csv", "middle");
        var findings = TestFiles.ReadCsv(folder["out/findings.csv"]).FindAll(row => row["column"] == "overflows_to");

        await RunAsync("rerun", "--id", "middle", "--formats", "csv");
        await RunAsync("rerun", "--id", "middle", "--scenario", "wet:60:0", "--formats", "csv");
        await RunAsync("rerun", "--scenario", "wet:60:0", "--formats", "csv");

        Assert.Contains("overflow from top", whole["reason"]);
        Assert.Equal(["lost", "ring-a"], findings.Select(row => row["id"]).Order());
        Assert.Equal(whole, Row("out/runs/2/priorities.csv", "middle"));
        Assert.Equal(Wet("out/runs/4/scenarios.csv"), Wet("out/runs/3/scenarios.csv"));
    }

    [Fact]
    public async Task The_road_below_is_priced_with_the_traffic_of_its_route()
    {
        async Task<string> AvoidedAsync(string route, string aadt)
        {
            var table = $"""
                route,{Header}
                FV1,top,pipe,1.0,0.6,12,0.03,0.5,20,70,2000,20,low
                {route},low,pipe,0.8,0.6,12,0.03,0.05,20,0,{aadt},20,

                """;
            await RunAsync("run", folder.Write("in/culverts.csv", table), "--formats", "csv");
            var measures = TestFiles.ReadCsv(folder["out/measures.csv"]);
            return measures.Single(row => row["id"] == "top" && row["measure"] == "clean")["loss_avoided"];
        }

        var byRoute = await AvoidedAsync("EV6", aadt: "");
        var assumed = Regex.Match(Row("out/priorities.csv", "low")["assumed"], @"aadt=(\d+)").Groups[1].Value;

        Assert.Equal(await AvoidedAsync("EV6", assumed), byRoute);
        Assert.NotEqual(await AvoidedAsync("SV6", aadt: ""), byRoute);
    }

    [Fact]
    public async Task On_a_generated_hillside_a_plugged_culvert_fails_the_next_and_is_mended_first()
    {
        // The ditch falls from the eighth culvert to the ninth.
        const string Head = "SYN-00000008";
        const string Next = "SYN-00000009";
        (await Tool.RunAsync("generate", "--terrain", "--count", "24", "--out", folder["land"])).Succeeded();
        string[] run = ["run", folder["land/inputs"], "--runoff-l-s-km2", "25", "--formats", "csv,html"];
        await RunAsync(run);
        Assert.Equal(Next, Row("out/catchments.csv", Head)["overflows_to"]);
        Assert.DoesNotContain(Row("out/priorities.csv", Next)["priority"], (string[])["1", "2", "3"]);

        folder.Write("land/inputs/inspection.csv", $"id,inspected,blocked_inlet_pct\n{Head},2025-09-01,100\n");
        await RunAsync(run);
        var plan = await RunAsync("plan", "--budget", "5000000", "--json");

        Assert.Contains(Row("out/priorities.csv", Next)["priority"], (string[])["1", "2"]);
        Assert.Contains($"only by the overflow from {Head}", Row("out/priorities.csv", Next)["reason"]);
        var bought = plan
            .Json.GetProperty("measures")
            .EnumerateArray()
            .Where(measure => measure.GetProperty("measure").GetString() != "inspect")
            .Select(measure => measure.GetProperty("id").GetString())
            .ToList();
        Assert.Contains(Head, bought);
        Assert.DoesNotContain(Next, bought);

        // The two lower roads are each other's detour, and the top one is a dead end.
        Assert.Equal("detour", Row("out/detours.csv", Head)["status"]);
        Assert.Equal("isolated", Row("out/detours.csv", "SYN-00000024")["status"]);
        Assert.Contains("If the road closes", File.ReadAllText(folder["out/report.html"]));
    }

    private Dictionary<string, string> Row(string path, string id)
    {
        var row = TestFiles.ReadCsv(folder[path]).Single(row => row["id"] == id);
        row.Remove("rank");
        return row;
    }

    private Dictionary<string, string> Wet(string path)
    {
        var row = TestFiles.ReadCsv(folder[path]).Single(row => row["id"] == "middle" && row["scenario"] == "wet");
        row.Remove("rank");
        return row;
    }

    private async Task<Outcome> RunAsync(params string[] arguments) =>
        (await Tool.RunAsync([.. arguments, "--out", folder["out"]])).Succeeded();
}
