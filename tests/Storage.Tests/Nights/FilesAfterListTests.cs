using System.Data.Common;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Pipeline;

namespace RiskPipeline.Storage.Tests.Nights;

public sealed class FilesAfterListTests : IDisposable
{
    private const string FailFiles = """
        CREATE TRIGGER fault BEFORE UPDATE ON runs WHEN OLD.files_due AND NOT NEW.files_due AND NEW.failure IS NULL
        BEGIN SELECT raise(ABORT, 'no room'); END
        """;

    private readonly TempFolder folder = new();
    private readonly Exports exports = new();
    private readonly Site site;
    private readonly PipelineSettings settings;

    public FilesAfterListTests()
    {
        site = new(new(folder["store.db"]), folder["out"], TimeProvider.System);
        settings = new()
        {
            Formats = [ReportFormat.Csv, ReportFormat.Html],
            Sources = [new() { Name = "in", Path = folder["in"] }],
        };
        exports.Rows.RemoveRange(5, exports.Rows.Count - 5);
    }

    public void Dispose()
    {
        site.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task Where_the_files_fail_the_list_is_current_the_earlier_report_whole_and_the_outcome_waits()
    {
        var earlier = await SecondNightFailsAsync();

        Assert.Equal((2, true), (site.Store.Runs.Current()?.Id, site.Store.Runs.Get(2).AreFilesDue));
        Assert.Equal(earlier, Report());
        Assert.Single(site.Events);

        site.Database.Execute("DROP TRIGGER fault");
        await site.AdvanceAsync(2, settings);

        Assert.Equal((RunEvent.ReportReady, "2"), (site.Events[^1].Type, site.Events[^1].RunId));
        Assert.All(["priorities.csv", "report.html"], name => Assert.Contains("added", Report()[name]));
    }

    [Fact]
    public async Task Files_that_keep_failing_are_never_announced_as_ready()
    {
        await SecondNightFailsAsync();
        for (var failures = 2; failures < RunDispatcher.MostFailures; failures++)
        {
            await Assert.ThrowsAnyAsync<DbException>(() => site.AdvanceAsync(2, settings));
        }

        var run = await site.AdvanceAsync(2, settings);

        Assert.Equal((RunState.Complete, RunEvent.RunFailed), (run.State, site.Events[^1].Type));
        Assert.StartsWith("The list is published, but its files are not.", site.Events[^1].Reason);
    }

    [Fact]
    public async Task A_damaged_current_list_holds_the_next_back_until_it_is_accepted()
    {
        exports.Write(folder["in"]);
        await site.RunAsync(settings);
        site.Database.Execute("UPDATE chunks SET results = substr(results, 1, 20)");
        exports.Rows.Add(exports.NewRow("added"));
        exports.Write(folder["in"]);

        Assert.Contains("run 1 is damaged", (await site.RunAsync(settings)).HeldBack);

        Assert.True(site.Store.Runs.Accept(2));
        await site.AdvanceAsync(2, settings);
        Assert.Equal(6, site.Database.Count("current_priorities"));
    }

    private async Task<Dictionary<string, string>> SecondNightFailsAsync()
    {
        exports.Write(folder["in"]);
        await site.RunAsync(settings);
        var earlier = Report();
        exports.Rows.Add(exports.NewRow("added"));
        exports.Write(folder["in"]);
        site.Database.Execute(FailFiles);
        await Assert.ThrowsAnyAsync<DbException>(() => site.RunAsync(settings));
        return earlier;
    }

    private Dictionary<string, string> Report() =>
        Directory.GetFileSystemEntries(site.Out).ToDictionary(path => Path.GetFileName(path), File.ReadAllText);
}
