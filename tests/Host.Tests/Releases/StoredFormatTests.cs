using System.IO.Compression;
using Dapper;
using Microsoft.Data.Sqlite;
using RiskPipeline.Model.Settings;
using RiskPipeline.Reporting.Changes;
using RiskPipeline.Reporting.Storms;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Storage;

namespace RiskPipeline.Host.Tests.Releases;

/// <summary>
/// Each fixture holds a store as a released version left it, and the tables that version wrote from it.
/// Add one for each new format, and never replace one.
/// A "large" one has two runs of several batches that share their results. Release 1.1 did that from 10,000 culverts,
/// so its file was written by a build with that limit at 100. The later ones are the ordinary program's.
/// </summary>
public class StoredFormatTests
{
    [Theory]
    [InlineData("store-1.zip", 8)]
    [InlineData("store-1.0.0.zip", 8)]
    [InlineData("store-1.1.0.zip", 12)]
    [InlineData("store-1.1.0-large.zip", 9)]
    [InlineData("store-2.0.0.zip", 11)]
    [InlineData("store-2.0.0-large.zip", 4)]
    public async Task A_released_store_opens_whole_and_takes_new_runs(string fixture, int tableCount)
    {
        using var folder = new TempFolder();
        await ZipFile.ExtractToDirectoryAsync(
            TestFiles.InRepository($"tests/Host.Tests/Fixtures/{fixture}"),
            folder["then"],
            TestContext.Current.CancellationToken
        );
        string[] store = ["--store", folder["then/riskpipeline.db"], "--out", folder["now"]];

        (await Tool.RunAsync(["report", .. store])).Succeeded();

        ReleasedTables.AssertSame(folder["then"], folder["now"], tableCount);
        using var connection = new SqliteConnection($"Data Source={folder["then/riskpipeline.db"]};Pooling=false");
        ReleasedTables.AssertViewed(folder["then"], sql => connection.Query<string>(sql));
        Assert.NotEmpty(
            (await Tool.RunAsync(["plan", "--budget", "5e6", "--json", .. store]))
                .Json.GetProperty("measures")
                .EnumerateArray()
        );
        var rerun = (await Tool.RunAsync(["rerun", "--json", "--formats", "csv", .. store])).Json;
        Assert.Equal(TestFiles.ReadCsv(folder["then/priorities.csv"]).Count, rerun.GetProperty("culverts").GetInt32());
        ReleasedTables.AssertViewed(folder["now"], sql => connection.Query<string>(sql));
        AssertComparedAndFreed(folder);
    }

    [Fact]
    public async Task A_released_stores_storm_still_has_its_answer()
    {
        using var folder = new TempFolder();
        await ZipFile.ExtractToDirectoryAsync(
            TestFiles.InRepository("tests/Host.Tests/Fixtures/store-2.0.0.zip"),
            folder.Path,
            TestContext.Current.CancellationToken
        );
        using var store = Store.Open(folder["riskpipeline.db"]);

        var stored = Assert.Single(store.Storms.Newest(10));
        var answer = StormAnswer.Of(
            store,
            store.Runs.Get(stored.RunId),
            store.Storms.Read(stored),
            TestContext.Current.CancellationToken
        );

        Assert.Equal(9, answer.ToInspect.Single(line => line.Site.Id == "DP3").Result.FloodM3s);
        Assert.Equal(new DateOnly(2026, 8, 7), RunSummary.Load(store, stored.RunId)!.LastStorm!.Day);
    }

    private static void AssertComparedAndFreed(TempFolder folder)
    {
        using var store = Store.Open(folder["then/riskpipeline.db"]);
        var runs = store.Runs.List(100);
        var changes = RunSummary.Load(store, runs[0].Id)!.Changes!;
        var then = TestFiles
            .ReadCsv(folder["then/priorities.csv"])
            .ToDictionary(row => row["id"], row => row["priority"]);
        var moved = TestFiles.ReadCsv(folder["now/priorities.csv"]).Count(row => row["priority"] != then[row["id"]]);
        Assert.Equal((store.Runs.Current(runs[0].Id)!.Id, moved), (changes.PreviousRunId, changes.Counts.Values.Sum()));
        Assert.Equal((0, 0), (changes.Counts[ChangeKind.New], changes.Counts[ChangeKind.Gone]));

        // A base goes once the runs that drew on it have gone.
        var keepOne = new RetentionSettings { KeepRuns = 1 };
        store.Upkeep.Prune(keepOne);
        store.Upkeep.Prune(keepOne);
        Assert.Single(store.Runs.List(100), run => run.IsNetwork);
    }
}
