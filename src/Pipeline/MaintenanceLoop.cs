using System.Diagnostics;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Pipeline;

/// <summary>
/// What a long-lived process does by the clock: the sweep, an ingest worker's nightly run and a reporting
/// worker's retention.
/// </summary>
public sealed partial class MaintenanceLoop(PipelineNode pipeline, PipelineSettings settings, PipelineOptions options)
{
    private readonly ILogger logger = options.Logger;
    private readonly Sweeper sweeper = new(
        pipeline.Store,
        pipeline.Workers.Dispatcher,
        settings.Workers,
        options.Logger
    );
    private volatile Stopwatch? sweeping;

    /// <summary>How long the sweep that is under way has taken. A sweep that hangs sends nothing again.</summary>
    public TimeSpan SweepingFor => sweeping?.Elapsed ?? TimeSpan.Zero;

    /// <summary>Returns when cancelled.</summary>
    public Task RunAsync(CancellationToken cancellation)
    {
        var workers = settings.Workers;

        // The take-over has a loop of its own, since the sweep may be waiting for the very worker that froze.
        List<Task> loops =
        [
            logger.RepeatAsync("sweep", workers.OverdueS / 3, SweepAsync, cancellation),
            logger.RepeatAsync("take-over", workers.TakeOverS / 6, sweeper.TakeOverAsync, cancellation),
        ];
        if (options.Schedule is not null)
        {
            loops.Add(logger.RepeatAsync("schedule", 5, StartNightlyAsync, cancellation));
        }

        if (options.Roles.HasFlag(Roles.Reporting))
        {
            loops.Add(logger.RepeatAsync("retention", 30, PruneAsync, cancellation));
        }

        return Task.WhenAll(loops);
    }

    private async Task SweepAsync(CancellationToken cancellation)
    {
        sweeping = Stopwatch.StartNew();
        try
        {
            await sweeper.SweepAsync(cancellation);
            await pipeline.Workers.Storms.SweepAsync(cancellation);
        }
        finally
        {
            sweeping = null;
        }
    }

    private async Task StartNightlyAsync(CancellationToken cancellation)
    {
        if (options.Schedule?.StartIfDue(pipeline.Store, DateTimeOffset.UtcNow) is { } runId)
        {
            LogNightly(runId);
            await pipeline.Dispatcher.AdvanceAsync(runId, cancellation);
        }
    }

    private Task PruneAsync(CancellationToken cancellation)
    {
        foreach (var runId in pipeline.Store.Upkeep.Prune(settings.Retention))
        {
            LogPruned(runId);
        }

        return Task.CompletedTask;
    }

    [LoggerMessage(LogLevel.Information, "Run {RunId} started by the schedule")]
    private partial void LogNightly(long runId);

    [LoggerMessage(LogLevel.Information, "Run {RunId} removed by retention")]
    private partial void LogPruned(long runId);
}
