using System.Data.Common;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using RiskPipeline.Model;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Pipeline;

/// <summary>A process's workers and their chores, from waiting for the servers until it is stopped.</summary>
public sealed partial class WorkerService(PipelineSettings settings, PipelineOptions options)
    : BackgroundService,
        IHealthCheck
{
    // A connection that has gone silent gives no error, and whoever asks will not wait for its time-out.
    private static readonly TimeSpan PingDeadline = TimeSpan.FromSeconds(5);

    private PipelineNode? pipeline;
    private MaintenanceLoop? maintenance;
    private Task ping = Task.CompletedTask;

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        if (pipeline is null || maintenance is null)
        {
            return HealthCheckResult.Unhealthy("starting");
        }

        try
        {
            // One at a time, so that frequent checks do not pile up behind a silent store.
            ping = ping.IsCompleted ? Task.Run(pipeline.Store.Ping, CancellationToken.None) : ping;
            await ping.WaitAsync(PingDeadline, cancellationToken);
        }
        catch (Exception error) when (error is DbException or ObjectDisposedException || Store.IsOutage(error))
        {
            return HealthCheckResult.Unhealthy("no store");
        }

        if (!pipeline.IsBusHealthy)
        {
            return HealthCheckResult.Unhealthy("no broker");
        }

        var isStuck =
            pipeline.Dispatcher.LongestWork.TotalSeconds > settings.Workers.StuckS
            || maintenance.SweepingFor.TotalSeconds > settings.Workers.TakeOverS;
        return isStuck ? HealthCheckResult.Unhealthy("stuck") : HealthCheckResult.Healthy("ready");
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await using var started = await PipelineNode.StartAsync(settings, options, stoppingToken);
        pipeline = started;
        maintenance = new MaintenanceLoop(started, settings, options);
        LogStarted(options.Logger, options.Roles, Product.Version, started.Store.Description);
        await maintenance.RunAsync(stoppingToken);
    }

    [LoggerMessage(LogLevel.Information, "Worker started: {Roles}, version {Version}, store {Store}")]
    private static partial void LogStarted(ILogger logger, Roles roles, string version, string store);
}
