using System.Text.Json;
using System.Text.RegularExpressions;
using RiskPipeline.Cluster.Tests.Rig;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Cluster.Tests;

/// <summary>The current list is replaced only by a run that deserves it, and old input never passes as fresh.</summary>
public sealed class PublishingTests(TestServers servers)
{
    [Fact]
    public async Task Each_kind_of_loss_fails_its_run_until_it_is_mended_or_accepted()
    {
        await using var site = await Installation.OnAsync(servers);
        var exports = new Exports(site);
        site.Worker("all");
        await site.Client.AskAsync("whole");
        var list = File.ReadAllText(site.Folder["out/priorities.csv"]);
        (Action Damage, string Reason)[] cases =
        [
            (() => exports.Edit("inspections.csv", _ => ""), "What inspections.csv said of"),
            (
                () => exports.Edit("catchments.csv", text => text[..text.IndexOf('K')]),
                "100 of the 100 culverts can no longer"
            ),
            (() => exports.Edit("inspections.csv", text => text.Replace("K", "X")), "What inspections.csv said of"),
            (() => exports.Edit("culverts.csv", text => text.Replace("cover_m", "cvr")), "their cover_m (100)"),
            (() => exports.Edit("inspections.csv", text => text.Replace(",100,", ",0,")), "20 of the 20 culverts at"),
            (() => exports.Edit("culverts.csv", text => text.Replace("K9", "N9")), "11 of the 100 culverts are gone"),
            (() => File.Delete(exports["inspections.csv"]), "What inspections.csv said of"),
        ];

        foreach (var (index, (damage, reason)) in cases.Index())
        {
            exports.Restore();
            damage();
            var outcome = await site.Client.AskAsync($"damaged-{index}");
            Assert.Equal("RunFailed", outcome.Text("type"));
            Assert.Contains(reason, outcome.Text("reason"));
            Assert.Contains($"runs accept {outcome.Text("runId")}", outcome.Text("reason"));
        }

        Assert.Equal((1, Exports.Blocked), (site.Store.Runs.Current()?.Id, CountUrgent(site)));
        Assert.Equal(list, File.ReadAllText(site.Folder["out/priorities.csv"]));

        exports.Restore();
        (await site.RunAsync("runs", "retry", "2", "--wait")).Succeeded();
        Assert.Equal((2, Exports.Blocked), (site.Store.Runs.Current()?.Id, CountUrgent(site)));

        var accepted = (await site.RunAsync("runs", "accept", "8", "--wait", "--json")).Json;
        Assert.True(accepted.GetProperty("accepted").GetBoolean());
        Assert.Equal((8, 0), (site.Store.Runs.Current()?.Id, CountUrgent(site)));
        Assert.NotEqual(list, File.ReadAllText(site.Folder["out/priorities.csv"]));
        Assert.Contains("run 8 is newer", (await site.RunAsync("runs", "accept", "3")).Error);
        Assert.Contains("run 8 is newer", (await site.RunAsync("runs", "retry", "3", "--wait")).Error);
    }

    [Fact]
    public async Task Renamed_exports_new_inspections_and_other_settings_pass()
    {
        await using var site = await Installation.OnAsync(servers);
        var exports = new Exports(site);
        exports.Edit("culverts.csv", text => Regex.Replace(text, @"(?m)^(K[3-5]\d,.*pipe),1\.6,", "$1,0.4,"));
        var worker = site.Worker("all");
        await site.Client.AskAsync("whole");
        Assert.Equal(Exports.Blocked + 30, CountUrgent(site));

        File.Move(exports["catchments.csv"], exports["catchments-2.csv"]);
        var today = $"{DateTime.UtcNow:yyyy-MM-dd}";
        exports.Edit("inspections.csv", text =>
            text + string.Concat(Enumerable.Range(1, 10).Select(n => $"K{n},0,{today}\n"))
        );
        Assert.Equal("ReportReady", (await site.Client.AskAsync("inspected")).Text("type"));
        Assert.Equal(40, CountUrgent(site));

        // The settings alone make these better, on a night when the exports differ a little too.
        await worker.EndAsync("TERM");
        exports.Edit("culverts.csv", text => text.Replace("K100,FV30", "K100,FV31"));
        site.Variables["RISKPIPELINE_PRIORITY_ACCEPTED_YR"] = "2";
        site.Worker("all");
        Assert.Equal("ReportReady", (await site.Client.AskAsync("laxer")).Text("type"));
        Assert.Equal(10, CountUrgent(site));
    }

    [Fact]
    public async Task A_trial_run_writes_its_own_report_and_leaves_the_list_until_it_is_accepted()
    {
        await using var site = await Installation.OnAsync(servers);
        _ = new Exports(site);
        site.Worker("all");
        await site.Client.AskAsync("whole");

        var trial = (
            await site.RunAsync(
                "run",
                TestFiles.InRepository("samples/soknedal"),
                "--out",
                "trial",
                "--formats",
                "csv,html"
            )
        ).Succeeded();

        Assert.Contains("run 2 has not replaced the current list", trial.Error);
        Assert.Contains("riskpipeline runs accept 2", trial.Error);
        var shown = (await site.RunAsync("runs", "show", "2")).Succeeded().Out;
        Assert.Contains("held it back, so it has not replaced the current list. Since run 1", shown);
        Assert.Contains("This run was held back", File.ReadAllText(site.Folder["trial/report.html"]));
        Assert.Equal(8, TestFiles.ReadCsv(site.Folder["trial/priorities.csv"]).Count);
        Assert.Equal(Exports.Culverts, TestFiles.ReadCsv(site.Folder["out/priorities.csv"]).Count);
        Assert.Equal(Exports.Culverts, site.Database.Count("current_priorities"));

        (await site.RunAsync("runs", "accept", "2", "--wait")).Succeeded();
        Assert.Equal(8, site.Database.Count("current_priorities"));
        Assert.Equal(8, TestFiles.ReadCsv(site.Folder["out/priorities.csv"]).Count);
    }

    [Fact]
    public async Task A_worker_without_sources_says_that_it_repeats_and_refuses_the_nightly_run_and_other_settings()
    {
        await using var site = await Installation.OnAsync(servers);
        _ = new Exports(site);
        site.Variables.Remove("RISKPIPELINE_CONFIG");
        site.Worker("all");
        (await site.RunAsync("run", "exports", "--out", "first", "--formats", "csv")).Succeeded();
        var readAt = site.Database.Query<DateTime>("SELECT input_read_at FROM current_run").Single();

        var repeat = await site.Client.AskAsync("again");

        Assert.Equal(("ReportReady", "1"), (repeat.Text("type"), repeat.Text("repeatsRunId")));
        Assert.Equal(
            [(2L, readAt)],
            site.Database.Query<(long, DateTime)>("SELECT run_id, input_read_at FROM current_run")
        );
        Assert.Equal("1", JsonElement.Parse(File.ReadAllText(site.Folder["out/run.json"])).Text("repeats_run_id"));
        Assert.Contains("It repeats that of run 1", File.ReadAllText(site.Folder["out/report.html"]));

        var configured = await site.RunAsync("rerun", "--config", "riskpipeline.toml", "--wait");
        Assert.Equal(1, configured.ExitCode);
        Assert.Contains("differ from the ingest worker's in: sources", configured.Error);

        var lastDue = site.Store.Upkeep.LastDue();
        var nightly = site.Store.Upkeep.StartNightly(lastDue, lastDue.AddDays(1))!.Value;
        site.Database.Execute("UPDATE runs SET moved_at = 0");
        var failed = await site.FinishedAsync(nightly);
        Assert.Equal(RunState.Failed, failed.State);
        Assert.Contains("has no [[sources]]", failed.Failure);
    }

    private static long CountUrgent(Installation site) =>
        site.Database.Count("current_priorities WHERE priority IN ('1', '2')");
}
