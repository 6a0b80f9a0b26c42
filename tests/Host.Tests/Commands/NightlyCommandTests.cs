using RiskPipeline.Storage;

namespace RiskPipeline.Host.Tests.Commands;

/// <summary>A list that is kept up by <c>rerun</c> from cron, on SQLite.</summary>
public sealed class NightlyCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_plain_run_meets_the_gate_and_an_urgent_culvert_that_is_gone_is_named()
    {
        (await NightAsync("rerun", culverts: 30)).Succeeded();
        var small = (await NightAsync("run", culverts: 28)).Succeeded();
        Assert.Contains("gone since run 1, where their priority was 1: K29, K30", small.Error);

        var plain = (await NightAsync("run", culverts: 26)).Succeeded();

        Assert.Contains("run 3 has not replaced the current list", plain.Error);
        Assert.Contains("4 of the 6 culverts at priority 1 are gone", plain.Error);
        Assert.Equal(28, TestFiles.ReadCsv(folder["out/priorities.csv"]).Count);
        Assert.Equal(26, TestFiles.ReadCsv(folder["out/runs/3/priorities.csv"]).Count);
    }

    [Fact]
    public async Task A_retry_that_could_not_publish_is_refused()
    {
        (await NightAsync("rerun", culverts: 30)).Succeeded();
        Assert.Equal(1, (await NightAsync("rerun", culverts: 24)).ExitCode);
        (await NightAsync("rerun", culverts: 30)).Succeeded();

        var retry = await Tool.RunAsync("runs", "retry", "2", "--config", folder["c.toml"]);

        Assert.Equal(2, retry.ExitCode);
        Assert.Contains("run 3 is newer", retry.Error);
    }

    [Fact]
    public async Task The_advised_retry_works_as_typed_and_one_without_the_sources_leaves_the_run_held()
    {
        (await NightAsync("rerun", culverts: 30)).Succeeded();
        var whole = File.ReadAllText(folder["in/culverts.csv"]);
        var advice = (await NightAsync("rerun", culverts: 24)).Error.Split('\'')[1].Split(' ', 5)[1..];

        var bare = await Tool.RunAsync("runs", "retry", "2", "--out", folder["out"]);
        Assert.Equal(2, bare.ExitCode);
        Assert.Contains("Give --config", bare.Error);
        Assert.Contains("6 of the 6 culverts", (await Tool.RunAsync("runs", "show", "2", "--out", folder["out"])).Out);

        // The settings may have been what was wrong.
        folder.Write("in/culverts.csv", whole);
        File.AppendAllText(folder["c.toml"], "\n[terrain]\nrunoff_l_s_km2 = 50");
        (await Tool.RunAsync([.. advice[..3], "--config", advice[3]["--config ".Length..].Trim('"')])).Succeeded();
        using var store = Store.Open(folder["out/riskpipeline.db"]);
        Assert.Equal(2, store.Runs.Current()?.Id);
    }

    [Fact]
    public async Task Retention_removes_old_lists_and_old_failures()
    {
        foreach (var culverts in (int[])[30, 30, 24, 24])
        {
            await NightAsync("rerun", culverts, "[retention]\nkeep_runs = 1");
        }

        using var store = Store.Open(folder["out/riskpipeline.db"]);
        Assert.Equal([4, 2], store.Runs.List(10).Select(run => run.Id));
    }

    /// <summary>K25 to K30 are wholly blocked.</summary>
    private Task<Outcome> NightAsync(string command, int culverts, string moreSettings = "")
    {
        var rows = Enumerable.Range(1, culverts).Select(n => $"K{n},1.6,2,0.1,25,{(n > 24 ? 100 : 0)}");
        folder.Write(
            "in/culverts.csv",
            string.Join('\n', ["id,diameter_m,cover_m,area_km2,runoff_l_s_km2,blocked_inlet_pct", .. rows])
        );
        var settings = $"out = 'out'\nformats = ['csv']\n[[sources]]\nname = 'in'\npath = 'in'\n{moreSettings}";
        return Tool.RunAsync(command, "--config", folder.Write("c.toml", settings));
    }
}
