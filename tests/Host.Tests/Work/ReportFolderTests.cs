namespace RiskPipeline.Host.Tests.Work;

/// <summary>What later commands do to a report folder, and to a store's only list, on one machine.</summary>
public sealed class ReportFolderTests : IDisposable
{
    private static readonly string Sample = TestFiles.InRepository("samples/soknedal");

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Report_leaves_the_current_lists_files_and_the_same_runs_other_files()
    {
        await RunAsync("run", Sample, "--formats", "csv");
        var list = File.ReadAllText(folder["out/priorities.csv"]);
        var scoped = await RunAsync("rerun", "--id", "DP3", "--formats", "csv");
        Assert.Contains("It repeats the input of run 1", scoped.Out);

        await RunAsync("report", "--run", "2", "--formats", "geojson");
        await RunAsync("report", "--formats", "gpkg");

        Assert.Equal(list, File.ReadAllText(folder["out/priorities.csv"]));
        Assert.True(File.Exists(folder["out/priorities.gpkg"]));
        Assert.False(File.Exists(folder["out/priorities.geojson"]));
        Assert.True(File.Exists(folder["out/runs/2/priorities.geojson"]));
        Assert.Single(TestFiles.ReadCsv(folder["out/runs/2/priorities.csv"]));
    }

    [Fact]
    public async Task A_file_that_cannot_be_replaced_is_named_first_and_does_not_cost_the_run()
    {
        // No open file blocks a move on Linux or macOS, but a folder in its place does everywhere.
        Directory.CreateDirectory(folder["out/priorities.csv"]);

        var outcome = await RunAsync("run", Sample, "--formats", "csv", "--json");

        Assert.StartsWith(
            $"warning: {folder["out"]}{Path.DirectorySeparatorChar}priorities.csv is in use",
            outcome.Error
        );
        Assert.Contains("'riskpipeline report' puts it in place", outcome.Error);
        Assert.Equal("complete", outcome.Json.GetProperty("state").GetString());
        var written = outcome.Json.GetProperty("out").GetString()!;
        Assert.Equal(8, TestFiles.ReadCsv(Path.Combine(written, "priorities.csv")).Count);
    }

    [Fact]
    public async Task A_rerun_without_sources_applies_its_methods_and_refuses_other_ways_of_reading()
    {
        await RunAsync("run", Sample, "--formats", "csv", "--depth", "screening", "--rank-by", "priority");
        var wetter = folder.Write("wetter.toml", "[[scenarios]]\nname = 'climate'\nclimate_pct = 40\n");

        var settings = (await RunAsync("rerun", "--config", wetter, "--formats", "csv", "--json")).Json.GetProperty(
            "settings"
        );
        var refused = await Tool.RunAsync(
            "rerun",
            "--config",
            folder.Write("reading.toml", "[input]\njoin_distance_m = 5\n"),
            "--out",
            folder["out"]
        );

        Assert.Equal(40, settings.GetProperty("scenarios")[0].GetProperty("climate_pct").GetDouble());
        Assert.Equal("screening", settings.GetProperty("depth").GetString());
        Assert.Equal(1, refused.ExitCode);
        Assert.Contains("The settings in input decide how files are read", refused.Error);
    }

    [Fact]
    public async Task A_store_address_without_its_scheme_is_refused_and_its_password_is_nowhere()
    {
        var start = Tool.StartInfo("run", Sample);
        start.WorkingDirectory = folder.Path;
        start.Environment["RISKPIPELINE_STORE"] = "app:S3cret@127.0.0.1:5432/db";

        var outcome = await Tool.RunAsync(start);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("The store is not a valid address", outcome.Error);
        Assert.Contains("postgres://user:", outcome.Error);
        Assert.DoesNotContain("S3cret", outcome.Error + outcome.Out);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    private async Task<Outcome> RunAsync(params string[] arguments) =>
        (await Tool.RunAsync([.. arguments, "--out", folder["out"]])).Succeeded();
}
