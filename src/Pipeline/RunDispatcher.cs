using System.Collections.Concurrent;
using System.Data.Common;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Globalization;
using RiskPipeline.Model;
using RiskPipeline.Model.Runs;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Storage.Work;

namespace RiskPipeline.Pipeline;

/// <summary>
/// Turns the state of a run into messages. State is written first, so a lost message costs only the wait for the sweep.
/// </summary>
/// <param name="halt">Ends all work in this process, whatever becomes of its messages.</param>
internal sealed partial class RunDispatcher(Store store, IMessenger messenger, ILogger logger, CancellationToken halt)
    : IRunControl
{
    /// <summary>How often a batch or a stage may fail before its run does.</summary>
    public const int MostFailures = 5;

    private const int MostUnconfirmed = 64;

    private static readonly Histogram<double> StageDuration = Product.Metrics.CreateHistogram<double>(
        "riskpipeline.stage.duration",
        "s"
    );
    private static readonly Counter<long> StageFailures = Product.Metrics.CreateCounter<long>(
        "riskpipeline.stage.failures"
    );
    private static readonly Counter<long> Outcomes = Product.Metrics.CreateCounter<long>("riskpipeline.runs");

    private readonly ConcurrentDictionary<Stopwatch, WorkItem> underWay = [];

    /// <summary>Whether any piece of work is under way in this process.</summary>
    public bool IsWorking => !underWay.IsEmpty;

    public TimeSpan LongestWork => underWay.Keys.Select(watch => watch.Elapsed).DefaultIfEmpty().Max();

    public async Task<Run?> SubmitAsync(RunRequest request, CancellationToken cancellation)
    {
        using var activity = Product.Traces.StartActivity("request")?.SetTag("request.id", request.RequestId);
        if (Start(request) is not { } run)
        {
            LogRepeated(request.RequestId);
            return store.Runs.FindByRequest(request.RequestId);
        }

        activity?.SetTag("run.id", run.Id);
        LogRequested(run.Id, request.RequestId);
        await AdvanceAsync(run.Id, cancellation);
        return run;
    }

    public Task RejectAsync(string? requestId, string reason, CancellationToken cancellation)
    {
        LogRejected(requestId, reason);
        return PublishAsync(new RunEvent(RunEvent.RunRejected, null, requestId, reason, null), cancellation);
    }

    public async Task AdvanceAsync(long runId, CancellationToken cancellation)
    {
        if (store.Runs.Find(runId) is not { } run)
        {
            return;
        }

        if (run.IsSettled)
        {
            await AnnounceAsync(run, cancellation);
            return;
        }

        var lane = Stage.LaneOf(store, run);
        foreach (var some in Stage.Due(store, run).Chunk(MostUnconfirmed))
        {
            await Task.WhenAll(some.Select(message => messenger.SendAsync(message, lane, cancellation)));
        }
    }

    /// <summary>Fails a run, and says so, unless it has ended already.</summary>
    public async Task FailAsync(long runId, string reason, bool failedOnInput, CancellationToken cancellation)
    {
        if (store.Runs.Stop(runId, RunState.Failed, reason, failedOnInput))
        {
            await AdvanceAsync(runId, cancellation);
        }
    }

    /// <summary>
    /// Does one piece of a run's work, and advances the run if the work returns true. Unusable input fails the run at
    /// once. Any other error is thrown for the bus to retry, until there have been too many. A store that is away is
    /// not held against the run.
    /// </summary>
    public async Task WorkAsync(WorkItem item, Func<CancellationToken, Task<bool>> work, CancellationToken cancellation)
    {
        var watch = Stopwatch.StartNew();
        underWay[watch] = item;
        try
        {
            await AttemptAsync(item, work, cancellation);
        }
        finally
        {
            underWay.TryRemove(watch, out _);
        }
    }

    /// <summary>
    /// The same for one item of a stage between ingest and compute. One that is not due is left alone, and so is one
    /// that this process is at already: the sweep sends a long item again.
    /// </summary>
    public Task WorkAsync(DerivationStage stage, WorkItem item, CancellationToken cancellation)
    {
        if (underWay.Values.Contains(item))
        {
            return Task.CompletedTask;
        }

        // Computing on the delivering thread would keep the transport from starting the next item.
        Task<bool> DeriveAsync(CancellationToken stop) => Task.Run(() => Derive(stage, item, stop), stop);
        return WorkAsync(item, DeriveAsync, cancellation);
    }

    private bool Derive(DerivationStage stage, WorkItem item, CancellationToken cancellation)
    {
        if (!store.Work.IsDueNow(item))
        {
            return false;
        }

        store.Runs.Inputs(item.RunId)?.RequireThisBuild();
        return store.Work.Complete(item, stage.Work(item, cancellation));
    }

    private async Task AttemptAsync(
        WorkItem item,
        Func<CancellationToken, Task<bool>> work,
        CancellationToken cancellation
    )
    {
        var (runId, stage) = (item.RunId, item.Stage);
        var key = item.Key == WorkItem.WholeStage ? null : item.Key;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, halt);
        using var activity = Product.Traces.StartActivity(stage)?.SetTag("run.id", runId).SetTag("batch", key);
        var started = Stopwatch.GetTimestamp();
        var tag = new KeyValuePair<string, object?>("stage", stage);
        try
        {
            var hasEndedStage = await work(stop.Token);
            StageDuration.Record(Stopwatch.GetElapsedTime(started).TotalSeconds, tag);
            if (!hasEndedStage)
            {
                return;
            }
        }
        catch (UnusableInputException error)
        {
            activity?.SetStatus(ActivityStatusCode.Error, error.Message);
            await FailAsync(runId, error.Message, failedOnInput: true, cancellation);
            return;
        }
        catch (Exception error) when (!stop.IsCancellationRequested)
        {
            activity?.SetStatus(ActivityStatusCode.Error, error.Message);
            StageFailures.Add(1, tag);
            if (error is DbException && Store.IsOutage(error))
            {
                LogOutage(runId, stage, error.Message);
                throw;
            }

            LogFailure(error, runId, stage, key);
            if (CountFailure(item) < MostFailures)
            {
                throw;
            }

            await GiveUpAsync(item, error.Message, cancellation);
            return;
        }

        LogStageDone(runId, stage);
        await AdvanceAsync(runId, cancellation);
    }

    private Run? Start(RunRequest request)
    {
        try
        {
            return store.Runs.Start(request);
        }
        catch (Exception error) when (Store.IsOutage(error))
        {
            LogHeld(request.RequestId, error.Message);
            throw;
        }
    }

    private async Task AnnounceAsync(Run run, CancellationToken cancellation)
    {
        var isComplete = run is { State: RunState.Complete, Failure: null };
        var id = run.Id.ToString(CultureInfo.InvariantCulture);
        var counts = store.Runs.Inputs(run.Id)?.Counts;
        LogOutcome(isComplete ? LogLevel.Information : LogLevel.Error, run.Id, run.State, run.Failure ?? "");
        var type = isComplete ? RunEvent.ReportReady : RunEvent.RunFailed;
        var outcome = new RunEvent(type, id, run.RequestId, run.Failure ?? run.Reason, counts);
        if (run.RepeatsRunId is { } repeatedId)
        {
            LogRepeatsInput(run.Id, repeatedId, run.InputReadAt);
            outcome = outcome with { RepeatsRunId = $"{repeatedId}", InputReadAt = run.InputReadAt };
        }

        await PublishAsync(outcome, cancellation);
        store.Runs.MarkAnnounced(run);
    }

    private async Task PublishAsync(RunEvent outcome, CancellationToken cancellation)
    {
        await messenger.PublishAsync(outcome, cancellation);
        Outcomes.Add(1, new KeyValuePair<string, object?>("outcome", outcome.Type));
    }
}
