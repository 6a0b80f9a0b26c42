using System.Text.Json;
using System.Text.RegularExpressions;
using RiskPipeline.Cluster.Tests.Rig;
using RiskPipeline.Host.Synthetic;

namespace RiskPipeline.Cluster.Tests;

/// <summary>The commands and the settings in deploy/, as plain processes, with their folders moved into the test's.</summary>
public sealed class DeploymentTests(TestServers servers)
{
    private const string Listening = "Listening on ";
    private const string Token = "a-token-for-this-test";

    [Theory]
    [InlineData("compose")]
    [InlineData("systemd")]
    public async Task What_is_shipped_takes_the_valley_through(string deployment)
    {
        await using var site = await InstallAsync();

        var commands = deployment == "compose" ? ComposeCommands() : SystemdCommands();
        var started = commands.Select(command => site.Start([.. command.Select(word => Moved(site, word))])).ToList();

        var outcome = await site.Client.AskAsync("valley");
        Assert.Equal(("ReportReady", null), (outcome.Text("type"), outcome.Text("reason")));
        string[] embedded = ["run", "--store", site.Folder["own.db"], "--out", site.Folder["own"], "--formats", "csv"];
        (await Tool.RunAsync([.. embedded, "--config", site.Variables["RISKPIPELINE_CONFIG"]])).Succeeded();
        var list = File.ReadAllText(Moved(site, "/var/lib/riskpipeline/reports/priorities.csv"));
        Assert.Equal(File.ReadAllText(site.Folder["own/priorities.csv"]), list);
        Assert.NotEqual(0, site.Database.Count("work_items WHERE stage = 'terrain' AND output IS NOT NULL"));
        Assert.Equal("1", JsonElement.Parse(await GetAsync(started[^1], "/api/runs/current")).Text("run_id"));
    }

    [Fact]
    public async Task A_run_says_which_kind_of_worker_it_lacks_and_goes_on_when_one_starts()
    {
        const string Advice = "No terrain worker is running. Start one: riskpipeline worker terrain";
        await using var site = await InstallAsync();
        site.Variables["RISKPIPELINE_WORKERS_TAKE_OVER_S"] = "12";
        Running[] workers = [site.Worker("ingest"), site.Worker("compute"), site.Worker("reporting")];
        var server = site.Start("serve");
        var withStore = site.Start("rerun", "--wait");
        await withStore.LogsAsync(Advice);
        site.Variables.Remove("RISKPIPELINE_STORE", out var store);
        var withBrokerAlone = site.Start("rerun", "--wait");
        site.Variables["RISKPIPELINE_STORE"] = store!;

        await withBrokerAlone.LogsAsync(Advice);
        await workers[0].LogsAsync($"Run 1 waits. {Advice}");
        Assert.Contains(Advice, (await site.RunAsync("runs", "show", "1")).Succeeded().Out);
        Assert.Contains("is running: <code>terrain</code>", await GetAsync(server, "/runs"));

        var terrain = site.Worker("terrain");
        Assert.Equal((0, 0), (await withStore.ExitCodeAsync(), await withBrokerAlone.ExitCodeAsync()));

        // One that dies is missed too.
        await terrain.EndAsync("KILL");
        await site.Client.RequestAsync("""{"requestId": "third"}""");
        await Wait.UntilAsync(() => site.Store.Runs.Find(3)?.MissingWorker == "terrain");
    }

    private static string Shipped(string name) => File.ReadAllText(TestFiles.InRepository($"deploy/{name}"));

    private static IEnumerable<string[]> ComposeCommands() =>
        Regex
            .Matches(Shipped("compose.yaml"), @"command: \[(.*)\]")
            .Select(match => match.Groups[1].Value.Replace("\"", "").Split(", "));

    private static IEnumerable<string[]> SystemdCommands() =>
        from unit in Regex.Matches(Shipped("systemd/riskpipeline.target"), @"([\w-]+@?)(\w*)\.service")
        let service = Shipped($"systemd/{unit.Groups[1].Value}.service").Replace("%i", unit.Groups[2].Value)
        select Regex.Match(service, @"ExecStart=\S+ (.*)").Groups[1].Value.Split(' ');

    private static string Moved(Installation site, string text) =>
        Regex
            .Replace(text, @"/(etc|srv|var/lib|var/cache)/riskpipeline", path => site.Folder.Path + path.Value)
            .Replace("0.0.0.0:5080", "127.0.0.1:0");

    private static async Task<string> GetAsync(Running server, string path)
    {
        await server.LogsAsync(Listening);
        var address = server.Lines.Single(line => line.StartsWith(Listening, StringComparison.Ordinal))[
            Listening.Length..
        ];
        using var http = new HttpClient(new HttpClientHandler { UseProxy = false });
        http.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        return await http.GetStringAsync(address + path);
    }

    private async Task<Installation> InstallAsync()
    {
        var site = await Installation.OnAsync(servers);
        new LandscapeFiles(30, 1).Write(site.Folder["valley"], 2, CancellationToken.None);
        Directory.CreateDirectory(Moved(site, "/srv/riskpipeline"));
        Directory.Move(site.Folder[$"valley/{LandscapeFiles.InputsFolder}"], Moved(site, "/srv/riskpipeline/exports"));
        var settings = $"{Moved(site, Shipped("riskpipeline.toml"))}\n[terrain]\nrunoff_l_s_km2 = 50\n";
        site.Variables["RISKPIPELINE_CONFIG"] = site.Folder.Write("etc/riskpipeline/riskpipeline.toml", settings);
        site.Variables["RISKPIPELINE_SERVE_URLS"] = Health.AnyPort;
        site.Variables["RISKPIPELINE_SERVE_RUN_TOKENS"] = Token;

        // The shipped hour must not strike in the middle of a test.
        site.Variables["RISKPIPELINE_SCHEDULE_CRON"] = "0 0 29 2 *";
        return site;
    }
}
