using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RiskPipeline.Host.Workers;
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

        using var observability = new Observability(settings.Workers);
        var logger = observability.Logs.CreateLogger(Product.Name);
        var options = new PipelineOptions(roles)
        {
            WritesFiles = settings.Out is not null || settings.Store is null,
            Waits = true,
            Logs = observability.Logs,
        };
        using var worker = new WorkerService(settings, options, logger);
        var builder = new HostBuilder().ConfigureServices(services =>
            services
                .AddSingleton(observability.Logs)
                .AddHostedService(_ => worker)
                .AddHealthChecks()
                .AddCheck("worker", worker)
        );
        if (settings.Workers.HealthUrl is { } url)
        {
            builder.AnswerHealthAt(url);
        }

        using var host = builder.Build();
        try
        {
            await host.StartAsync(cancellation);
            foreach (
                var address in host.Services.GetService<IServer>()?.Features.Get<IServerAddressesFeature>()?.Addresses
                    ?? []
            )
            {
                LogHealth(logger, address);
            }

            await host.WaitForShutdownAsync(cancellation);
            await worker.ExecuteTask!;
        }
        catch (OperationCanceledException)
            when (cancellation.IsCancellationRequested || worker.ExecuteTask?.IsCanceled == true)
        {
            // Being stopped is how a worker ends, even while it waits for its servers.
        }

        LogStopped(logger);
        return ExitCode.Done;
    }

    [LoggerMessage(LogLevel.Information, "Health checks are answered at {Address}")]
    private static partial void LogHealth(ILogger logger, string address);

    [LoggerMessage(LogLevel.Information, "Worker stopped")]
    private static partial void LogStopped(ILogger logger);
}
