using RiskPipeline.Cluster.Tests.Rig;
using RiskPipeline.Storage;

namespace RiskPipeline.Cluster.Tests;

/// <summary>The same consumers in one process, on SQLite and the in-memory bus.</summary>
public sealed class EmbeddedTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly Network network;
    private readonly TestDatabase database;
    private readonly string[] run;

    public EmbeddedTests(Network network)
    {
        (this.network, database) = (network, new TestDatabase(folder["out/riskpipeline.db"]));
        run =
        [
            "run",
            Network.Write(folder["culverts.csv"]),
            "--out",
            folder["out"],
            "--formats",
            "csv",
            "--batch-size",
            $"{Network.BatchSize}",
        ];
        Store.Open(database.Address).Dispose();
        folder.Write("out/priorities.csv", "the previous list");
    }

    [Theory]
    [InlineData("INT", 1, "cancelled")]
    [InlineData("KILL", 128 + 9, "assessing")]
    public async Task An_interrupted_run_leaves_the_previous_report_and_retry_finishes_it(
        string signal,
        int exitCode,
        string state
    )
    {
        // SQLite has no lock to wait on, so the later batches are made slow: seconds in all, and more on a busy
        // machine.
        database.Execute(
            """
            CREATE TRIGGER slow BEFORE INSERT ON results WHEN NEW.batch >= 5
            BEGIN SELECT count(*)
              FROM (WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 3000000) SELECT i FROM n);
            END
            """
        );
        using var command = new Running(Tool.StartInfo(run));
        await Wait.UntilAsync(() => database.Count("results") > 0);

        Assert.Equal(exitCode, await command.EndAsync(signal));

        Assert.Equal(
            [state],
            database.Query<string>(
                $"SELECT state FROM runs WHERE culverts_assessed BETWEEN 1 AND {Network.Culverts - 1}"
            )
        );
        Assert.Equal("the previous list", File.ReadAllText(folder["out/priorities.csv"]));
        database.Execute("DROP TRIGGER slow");
        (await Tool.RunAsync("runs", "retry", "1", "--out", folder["out"], "--formats", "csv")).Succeeded();
        Assert.Equal(await network.ListAsync, File.ReadAllText(folder["out/priorities.csv"]));
    }

    [Fact]
    public async Task A_store_that_cannot_even_record_a_failure_ends_the_command()
    {
        foreach (var table in new[] { "results", "work_failures" })
        {
            database.Execute(
                $"""
                CREATE TRIGGER full_{table} BEFORE INSERT ON {table}
                BEGIN SELECT RAISE(ABORT, 'the disk is full'); END
                """
            );
        }

        var outcome = await Tool.RunAsync(run);

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("the disk is full", outcome.Error);
        Assert.Equal("the previous list", File.ReadAllText(folder["out/priorities.csv"]));
    }

    public void Dispose() => folder.Dispose();
}
