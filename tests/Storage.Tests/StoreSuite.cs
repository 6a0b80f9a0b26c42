using Microsoft.Extensions.Time.Testing;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Worker;
using RiskPipeline.Storage.Results;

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
        new RecordCounts { Listed = 5 }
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

    private static ResultRecipe Recipe(Func<CulvertRecord, Assessment>? assess = null) =>
        new(Inputs)
        {
            OnTheDay = Assessor.OnTheDay,
            Assess = assess ?? Assessor.Assess,
            Layout = StoredList.Layout,
            Render = StoredList.Renderer(Inputs),
        };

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
    private long Ingested(bool isScoped = false, string? changed = null)
    {
        var run = Store.Runs.Start(
            new RunRequest
            {
                RequestId = Guid.NewGuid().ToString(),
                Scope = isScoped ? new RunScope { Ids = Ids } : null,
            }
        )!;
        using var snapshot = Store.Snapshots.TryBegin(run.Id, batchSize: 2)!;
        Array.ForEach(Ids, id =>
            snapshot.Add(id == changed ? Culvert(id).With(new Entry(CoreColumns.CoverM, run.Id)) : Culvert(id))
        );
        snapshot.Add(new Finding("b.csv", 2, "Å", "slope", Severity.Warning, "steep"));
        snapshot.Add(new Finding("a.csv", null, null, null, Severity.Rejected, "no id"));
        Assert.True(snapshot.Commit(Inputs, null, _ => true, []));
        return run.Id;
    }

    private bool Save(long runId, int batch, Func<CulvertRecord, Assessment>? assess = null) =>
        Store.Results.Complete(runId, batch, Recipe(assess), CancellationToken.None);

    private long Assessed(bool isScoped = false, string? changed = null)
    {
        var runId = Ingested(isScoped, changed);
        Assert.Equal([false, false, true], Enumerable.Range(0, 3).Select(batch => Save(runId, batch)).ToList());
        return runId;
    }

    private void Complete(long runId, Action<DateTimeOffset>? beforeCommit = null, bool areFilesDue = false)
    {
        using var list = Store.Lists.TryBegin(runId)!;
        using var ranked = Store.Results.Rank(Store.Runs.Get(runId), CancellationToken.None);
        Assert.True(list.Commit(ranked.All.Select(result => result.Id), [1], areFilesDue, beforeCommit ?? (_ => { })));
    }

    private long Completed(bool isScoped = false, string? changed = null)
    {
        var runId = Assessed(isScoped, changed);
        Complete(runId);
        Store.Runs.MarkAnnounced(Store.Runs.Get(runId));
        return runId;
    }
}
