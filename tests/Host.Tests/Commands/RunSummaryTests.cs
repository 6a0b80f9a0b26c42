namespace RiskPipeline.Host.Tests.Commands;

public sealed class RunSummaryTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("culvert culvert", "2 culverts in")]
    [InlineData("culvert culvert bridge", "2 culverts and 1 bridge in")]
    [InlineData("bridge bridge", "2 bridges in")]
    public async Task Bridges_are_not_called_culverts(string kinds, string expected)
    {
        var rows = kinds.Split(' ').Select((kind, index) => $"K{index},{kind},pipe\n");
        folder.Write("in.csv", $"id,kind,shape\n{string.Concat(rows)}");

        Assert.Contains($"Run 1: {expected}", (await RunAsync()).Out);
    }

    [Fact]
    public async Task Showing_a_run_says_that_the_gate_held_it_back_and_why()
    {
        folder.Write("in.csv", Inventory(culverts: 200, cover: "1"));
        await RunAsync();
        folder.Write("in.csv", Inventory(culverts: 100, cover: ""));
        var config = folder.Write("settings.toml", "[[sources]]\nname = \"exports\"\npath = \"in.csv\"\n");
        await Tool.RunAsync("rerun", "--config", config, "--out", folder["out"], "--store", folder["store.db"]);

        var passed = await RunsAsync("show", "1");
        var held = await RunsAsync("show", "2");
        await RunsAsync("accept", "2");
        var accepted = await RunsAsync("show", "2");

        Assert.DoesNotContain("publishing gate", passed.Out);
        Assert.Contains("The publishing gate held it back for that reason.", held.Out);
        Assert.Contains("100 of the 200 culverts are gone", held.Out);
        Assert.Contains("Culverts have lost their cover_m (100)", held.Out);
        Assert.Contains("riskpipeline runs accept 2", held.Out);
        Assert.Contains("held it back, and an operator accepted it. Since run 1", accepted.Out);
    }

    private static string Inventory(int culverts, string cover) =>
        "id,diameter_m,cover_m\n" + string.Concat(Enumerable.Range(1, culverts).Select(id => $"K{id},0.6,{cover}\n"));

    private async Task<Outcome> RunAsync() =>
        (
            await Tool.RunAsync(
                "run",
                folder["in.csv"],
                "--out",
                folder["out"],
                "--formats",
                "csv",
                "--store",
                folder["store.db"]
            )
        ).Succeeded();

    private async Task<Outcome> RunsAsync(string verb, string id) =>
        (await Tool.RunAsync("runs", verb, id, "--out", folder["out"], "--store", folder["store.db"])).Succeeded();
}
