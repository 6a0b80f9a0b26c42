using System.Text.Json;

namespace RiskPipeline.Host.Tests;

public sealed class RunTests : IDisposable
{
    private const string Header = "id,shape,height_m,width_m,cover_m,area_km2,runoff_l_s_km2,aadt\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Soknedal_is_ranked_as_in_the_thesis()
    {
        var outcome = (
            await Tool.RunAsync(
                "run",
                TestFiles.InRepository("samples/soknedal"),
                "--out",
                folder["out"],
                "--capacity-method",
                "kalnes",
                "--rank-by",
                "priority"
            )
        ).Succeeded();

        var list = Read("priorities.csv");
        Assert.Equal(["DP7", "DP10", "DP9", "DP6", "DP8", "DP5", "DP4", "DP3"], list.Select(row => row["id"]));
        Assert.All(list, row => Assert.Equal("2", row["priority"]));
        Assert.Equal(32, Read("scenarios.csv").Count);
        Assert.Contains("DP7", File.ReadAllText(folder["out/report.html"]));
        Assert.Contains("report.html", outcome.Out);
        Assert.Equal("", outcome.Error);
    }

    [Fact]
    public async Task Batch_size_row_order_and_locale_do_not_change_the_list()
    {
        (await Tool.RunAsync("generate", "--count", "1500", "--seed", "7", "--out", folder["a"])).Succeeded();
        var lines = File.ReadAllLines(folder["a/synthetic-culverts.csv"]);
        new Random(7).Shuffle(lines.AsSpan(1));
        var shuffled = Tool.StartInfo(
            "run",
            folder.Write("b/shuffled.csv", string.Join('\n', lines)),
            "--out",
            folder["other"],
            "--formats",
            "csv",
            "--batch-size",
            "37"
        );
        shuffled.Environment["LC_ALL"] = "nb_NO.UTF-8";

        await RunAsync(folder["a"]);
        (await Tool.RunAsync(shuffled)).Succeeded();

        Assert.All(["priorities.csv", "scenarios.csv", "routes.csv", "measures.csv"], name =>
            Assert.Equal(File.ReadAllText(folder[$"out/{name}"]), File.ReadAllText(folder[$"other/{name}"]))
        );
        Assert.Equal(
            ["1", "2", "3", "watch", "survey", "ok"],
            Read("priorities.csv").Select(row => row["priority"]).Distinct()
        );
        Assert.DoesNotContain(Read("priorities.csv"), row => row["warnings"].Contains("computation failed"));
    }

    [Fact]
    public async Task A_column_that_is_not_used_is_named_on_the_terminal() =>
        Assert.Contains(
            "warning: a.csv: columns not used: tailwater_m",
            (
                await Tool.RunAsync(
                    "run",
                    folder.Write("a.csv", "id,diameter_m,tailwater_m\nA,1,3.5\n"),
                    "--out",
                    folder["out"],
                    "--formats",
                    "csv"
                )
            )
                .Succeeded()
                .Error
        );

    [Fact]
    public async Task A_bad_value_is_a_finding_and_its_culvert_stays_listed()
    {
        var table = folder.Write(
            "in.csv",
            Header
                + "good,pipe,1,,2,0.05,20,\nmm,pipe,600,,2,0.05,20,\ntypo,pipe,0.3,,1,5,20,12x\n,pipe,1,,2,0.05,20,\n"
        );

        var strict = await Tool.RunAsync("run", table, "--out", folder["out"], "--formats", "csv", "--strict");
        await RunAsync(table);

        Assert.Equal(2, strict.ExitCode);
        Assert.Equal(
            [("typo", "1", "aadt"), ("mm", "survey", "height_m"), ("good", "ok", "")],
            Read("priorities.csv").Select(row => (row["id"], row["priority"], row["missing"]))
        );
        var findings = Read("findings.csv");
        Assert.Contains(findings, row =>
            (row["file"], row["row"], row["column"], row["severity"]) == ("in.csv", "3", "height_m", "error")
            && row["message"].Contains("millimetres")
        );
        Assert.Contains(findings, row => (row["row"], row["severity"]) == ("5", "rejected"));
    }

    [Fact]
    public async Task Unusable_input_exits_2_and_leaves_the_previous_report()
    {
        await RunAsync(TestFiles.InRepository("samples/soknedal"));
        var before = File.ReadAllText(folder["out/run.json"]) + File.ReadAllText(folder["out/priorities.csv"]);

        foreach (
            var input in new[]
            {
                folder.Write("empty.csv", ""),
                folder.Write("header.csv", Header),
                folder.Write("cut.gml", "<?xml version=\"1.0\"?><a><b>"),
                folder["absent"],
            }
        )
        {
            var outcome = await Tool.RunAsync("run", input, "--out", folder["out"]);

            Assert.Equal(2, outcome.ExitCode);
            Assert.Contains(Path.GetFileName(input), outcome.Error);
            Assert.DoesNotContain("   at ", outcome.Error);
        }

        Assert.Equal(before, File.ReadAllText(folder["out/run.json"]) + File.ReadAllText(folder["out/priorities.csv"]));
    }

    [Theory]
    [InlineData("79_0520_ringebu.gml", 2812, 2)]
    [InlineData("79_2030_sor-varanger.gml", 1773, null)]
    [InlineData("79_2002_vardo.gml", 174, null)]
    [InlineData("79_0519_sor-fron.gml", 1071, null)]
    public async Task A_real_NVDB_export_is_accounted_for_and_nothing_passes_without_a_catchment(
        string name,
        int read,
        int? excluded
    )
    {
        var counts = (await RunAsync(TestFiles.Shared($"real/nvdb/{name}"))).GetProperty("counts");
        int Count(string key) => counts.GetProperty(key).GetInt32();

        var list = Read("priorities.csv");
        Assert.Equal(
            (read, read, list.Count),
            (Count("read"), Count("listed") + Count("merged") + Count("excluded") + Count("rejected"), Count("listed"))
        );
        Assert.Equal(excluded ?? Count("excluded"), Count("excluded"));
        Assert.All(list, row =>
        {
            Assert.NotEqual("ok", row["priority"]);
            Assert.Contains("area_km2", row["missing"]);
            Assert.Equal(row["height_m"] != "", row["capacity_flood_m3s"] != "" && row["critical_area_km2"] != "");
            Assert.True(row["height_m"] != "" || row["missing"].Contains("_m"), row["id"]);
        });
    }

    [Fact]
    public async Task A_table_of_catchments_gives_those_culverts_return_periods()
    {
        var export = TestFiles.Shared("real/nvdb/79_2002_vardo.gml");

        await RunAsync(export, folder.Write("catchments.csv", "id,area_km2,runoff_l_s_km2\n92722862,0.3,18\n"));

        Assert.Equal(
            ["92722862"],
            Read("priorities.csv").Where(row => row["return_period_flood_yr"] != "").Select(row => row["id"])
        );
    }

    [Fact]
    public async Task A_stored_run_is_written_again_unchanged_and_a_what_if_does_not_replace_it()
    {
        await RunAsync(TestFiles.InRepository("samples/soknedal"));

        (
            await Tool.RunAsync(
                "rerun",
                "--id",
                "DP7",
                "--scenario",
                "wet:40",
                "--out",
                folder["out"],
                "--formats",
                "csv"
            )
        ).Succeeded();
        (
            await Tool.RunAsync(
                "report",
                "--store",
                folder["out/riskpipeline.db"],
                "--out",
                folder["again"],
                "--formats",
                "csv"
            )
        ).Succeeded();

        Assert.All(Directory.GetFiles(folder["again"]), file =>
            Assert.Equal(File.ReadAllText(folder[$"out/{Path.GetFileName(file)}"]), File.ReadAllText(file))
        );
        Assert.Equal(8, Read("priorities.csv").Count);
        Assert.Equal(
            ["present", "climate", "land-cover", "both", "wet"],
            Read("runs/2/scenarios.csv").Select(row => row["scenario"])
        );
    }

    private async Task<JsonElement> RunAsync(params string[] inputs) =>
        (await Tool.RunAsync(["run", .. inputs, "--out", folder["out"], "--formats", "csv", "--json"])).Json;

    private List<Dictionary<string, string>> Read(string name) => TestFiles.ReadCsv(folder[$"out/{name}"]);
}
