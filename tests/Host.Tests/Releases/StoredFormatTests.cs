using System.IO.Compression;
using Dapper;
using Microsoft.Data.Sqlite;

namespace RiskPipeline.Host.Tests.Releases;

/// <summary>
/// Each fixture holds a store as a released version left it, and the tables that version wrote from it.
/// Add one for each new format, and never replace one.
/// A "large" one has a base and a run that shares with it, in the form of runs of 10,000 culverts or more. To keep the
/// file small, it was written by a build whose <c>RunBases.SmallestRun</c> was 100.
/// </summary>
public class StoredFormatTests
{
    [Theory]
    [InlineData("store-1.zip", 8)]
    [InlineData("store-1.0.0.zip", 8)]
    [InlineData("store-1.1.0.zip", 12)]
    [InlineData("store-1.1.0-large.zip", 9)]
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
    }
}
