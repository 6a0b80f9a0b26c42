using System.CommandLine;
using Microsoft.Extensions.Logging;
using RiskPipeline.Host.Workers;
using RiskPipeline.Model;
using RiskPipeline.Model.Settings;
using RiskPipeline.Pipeline;

namespace RiskPipeline.Host.Commands;

internal sealed partial class WorkerCommand : SettingsCommand
{
    private readonly Argument<string> role;

    public WorkerCommand()
        : base(
            "worker",
            "Run workers until stopped.",
            "worker all --config riskpipeline.toml",
            SettingFlag.Broker,
            SettingFlag.Store,
            SettingFlag.Out with
            {
                Description =
                    "Where the reporting worker writes each run's files. Default: nowhere if --store is given",
            },
            SettingFlag.Formats,
            SettingFlag.Language,
            new("--threads", "workers.threads", "n", "Batches to assess at a time. Default: one per core"),
            new("--health-url", "workers.health_url", "url", "Where to answer /health/live and /health/ready")
        )
    {
        role = Add(
            new Argument<string>("role") { Description = "Which workers to run" }.AcceptOnlyFromAmong(
                "ingest",
                "terrain",
                "compute",
                "reporting",
                "all"
            )
        );
    }

    protected override async Task<int> RunAsync(
        ParseResult parsed,
        PipelineSettings settings,
        CancellationToken cancellation
    )
    {
        var roles = Enum.Parse<Roles>(parsed.GetRequiredValue(role), ignoreCase: true);
        if (settings.Broker is null && roles != Roles.All)
        {
            throw new UnusableInputException(
                "A single kind of worker needs --broker to reach the others. Without one, run 'worker all'."
            );
        }

        var schedule = roles.HasFlag(Roles.Ingest) ? NightlySchedule.From(settings.Schedule) : null;
        using var observability = new Observability(settings.Workers);
        var logger = observability.Logs.CreateLogger(Product.Name);
        var options = new PipelineOptions(roles)
        {
            WritesFiles = settings.Out is not null || settings.Store is null,
            Waits = true,
            Logs = observability.Logs,
        };
        WorkerHealth? running = null;
        try
        {
            await using var health = settings.Workers.HealthUrl is { } url
                ? await HealthServer.StartAsync(url, () => running, cancellation)
                : null;
            foreach (var address in health?.Urls ?? [])
            {
                LogHealth(logger, address);
            }

            await using var pipeline = await PipelineNode.StartAsync(settings, options, cancellation);
            LogStarted(logger, roles, Product.Version, pipeline.Store.Description);
            var maintenance = new MaintenanceLoop(pipeline, settings, logger)
            {
                Schedule = schedule,
                Prunes = roles.HasFlag(Roles.Reporting),
            };
            running = new WorkerHealth(pipeline, maintenance, settings.Workers);
            await maintenance.RunAsync(cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // Being stopped is how a worker ends, even while it waits for its servers.
        }

        LogStopped(logger);
        return ExitCode.Done;
    }

    [LoggerMessage(LogLevel.Information, "Worker started: {Roles}, version {Version}, store {Store}")]
    private static partial void LogStarted(ILogger logger, Roles roles, string version, string store);

    [LoggerMessage(LogLevel.Information, "Health checks are answered at {Address}")]
    private static partial void LogHealth(ILogger logger, string address);

    [LoggerMessage(LogLevel.Information, "Worker stopped")]
    private static partial void LogStopped(ILogger logger);
}
