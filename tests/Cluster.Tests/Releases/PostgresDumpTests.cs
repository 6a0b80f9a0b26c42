using System.IO.Compression;
using RiskPipeline.Reporting.Changes;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Storage;

namespace RiskPipeline.Cluster.Tests.Releases;

/// <summary>Each fixture holds a dump of a released version's store, and the tables that version wrote from it.</summary>
public sealed class PostgresDumpTests(TestServers servers)
{
    [Theory]
    [InlineData("postgres-1.0.0.zip", 8)]
    [InlineData("postgres-1.1.0.zip", 12)]
    [InlineData("postgres-1.1.0-large.zip", 9)]
    [InlineData("postgres-2.0.0.zip", 11)]
    [InlineData("postgres-2.0.0-large.zip", 4)]
    public async Task A_released_dump_opens_whole_and_takes_new_runs(string fixture, int tableCount)
    {
        using var folder = new TempFolder();
        using var database = TestDatabase.OnServer(await servers.UrlAsync(ServerKind.Store));
        await ZipFile.ExtractToDirectoryAsync(
            TestFiles.InRepository($"tests/Host.Tests/Fixtures/{fixture}"),
            folder["then"],
            TestContext.Current.CancellationToken
        );
        database.Execute(File.ReadAllText(folder["then/store.sql"]));
        string[] store = ["--store", database.Address, "--out", folder["now"], "--formats", "csv"];

        (await Tool.RunAsync(["report", .. store])).Succeeded();

        ReleasedTables.AssertSame(folder["then"], folder["now"], tableCount);
        ReleasedTables.AssertViewed(folder["then"], sql => database.Query<string>(sql));
        var rerun = (await Tool.RunAsync(["rerun", "--json", .. store])).Json;
        Assert.Equal(TestFiles.ReadCsv(folder["then/priorities.csv"]).Count, rerun.GetProperty("culverts").GetInt32());
        ReleasedTables.AssertViewed(folder["now"], sql => database.Query<string>(sql));
        using var opened = Store.Open(database.Address);
        var changes = RunSummary.Load(opened, opened.Runs.Current()!.Id)!.Changes!;
        Assert.Equal(fixture[9..14], changes.PreviousVersion ?? Model.Product.Version);
        Assert.Equal((0, 0), (changes.Counts[ChangeKind.New], changes.Counts[ChangeKind.Gone]));
    }
}
