using Microsoft.Extensions.Time.Testing;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Storage.Tests;

public sealed class SqliteStoreTests : StoreSuite
{
    private protected override Task<TestDatabase> CreateAsync(TempFolder folder) =>
        Task.FromResult(new TestDatabase(folder["store.db"]));
}

public sealed class PostgresStoreTests(TestServers servers) : StoreSuite
{
    private protected override async Task<TestDatabase> CreateAsync(TempFolder folder) =>
        TestDatabase.OnServer(await servers.UrlAsync(ServerKind.Store));
}

/// <summary>What both databases must do alike. This part holds the steps of a run, and the others the tests.</summary>
public abstract partial class StoreSuite : IAsyncLifetime
{
    private static readonly RunInputs Inputs = new(
        "1.0.0",
        new MethodSettings { Depth = Depth.Screening },
        new InputSettings(),
        [],
        new RecordCounts { Read = 5, Listed = 5 }
    );
    private static readonly Assessor Assessor = new(Inputs.Method);

    // In the order of their UTF-8 bytes, which is no language's.
    private static readonly string[] Ids = ["A", "Z'; --", "a", "Å", "ø"];

    private readonly FakeTimeProvider clock = new(new DateTimeOffset(2026, 6, 1, 12, 0, 0, TimeSpan.Zero));
    private readonly Stack<IDisposable> owned = [];
    private TestDatabase database = null!;

    private Store Store => field ??= Own(Store.Open(database.Address, clock));

    public async ValueTask InitializeAsync() => database = Own(await CreateAsync(Own(new TempFolder())));

    public ValueTask DisposeAsync()
    {
        while (owned.TryPop(out var thing))
        {
            thing.Dispose();
        }

        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }

    private protected abstract Task<TestDatabase> CreateAsync(TempFolder folder);

    private static CulvertRecord Culvert(string id) =>
        Records.Of("shape=pipe height_m=0.8 area_km2=0.3 runoff_l_s_km2=40", id);

    /// <summary>Six threads, let go together.</summary>
    private static async Task<T[]> RaceAsync<T>(Func<int, T> work)
    {
        using var start = new Barrier(6);
        return await Task.WhenAll(
            Enumerable
                .Range(0, start.ParticipantCount)
                .Select(racer =>
                    Task.Factory.StartNew(
                        () =>
                        {
                            start.SignalAndWait();
                            return work(racer);
                        },
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                )
        );
    }

    private T Own<T>(T thing)
        where T : IDisposable
    {
        owned.Push(thing);
        return thing;
    }

    /// <summary>A run of five culverts in three batches.</summary>
    private long Ingested(bool isScoped = false)
    {
        var run = Store.Runs.Start(
            new RunRequest
            {
                RequestId = Guid.NewGuid().ToString(),
                Scope = isScoped ? new RunScope { Ids = Ids } : null,
            }
        )!;
        using var snapshot = Store.Snapshots.TryBegin(run.Id, batchSize: 2)!;
        Array.ForEach(Ids, id => snapshot.Add(Culvert(id)));
        snapshot.Add(new Finding("b.csv", 2, "Å", "slope", Severity.Warning, "steep"));
        snapshot.Add(new Finding("a.csv", null, null, null, Severity.Rejected, "no id"));
        Assert.True(snapshot.Commit(Inputs, null, _ => true, []));
        return run.Id;
    }

    private bool Save(long runId, int batch) =>
        Store.Results.Save(runId, batch, Store.Snapshots.ReadBatch(runId, batch).Select(Assessor.Assess), default);

    private long Assessed(bool isScoped = false)
    {
        var runId = Ingested(isScoped);
        Assert.Equal([false, false, true], Enumerable.Range(0, 3).Select(batch => Save(runId, batch)).ToList());
        return runId;
    }

    private void Complete(long runId, Action<DateTimeOffset>? beforeCommit = null)
    {
        using var list = Store.Lists.TryBegin(runId)!;
        using (
            var rows = list.OpenRows(["run_id", "rank", "id", "priority", "action", "reason", "height_m", "scenarios"])
        )
        {
            foreach (var (index, id) in Ids.Index())
            {
                rows.Write(runId);
                rows.Write(index + 1L);
                Array.ForEach([id, "ok", "none", "It passes."], rows.Write);
                rows.Write(5.0);
                rows.Write(index == 0 ? "[[250.5,null,900],[40],[],[1,2,3,4,5,6,0.007,8]]" : null);
            }

            rows.Complete();
        }

        Assert.True(list.Commit([1], beforeCommit ?? (_ => { })));
    }

    private long Completed(bool isScoped = false)
    {
        var runId = Assessed(isScoped);
        Complete(runId);
        Store.Runs.MarkAnnounced(Store.Runs.Get(runId));
        return runId;
    }
}
