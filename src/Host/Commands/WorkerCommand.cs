using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RiskPipeline.Host.Workers;
using RiskPipeline.Pipeline;

namespace RiskPipeline.Host.Commands;

internal static partial class WorkerCommand
{
    private static readonly Argument<string> Role = new Argument<string>("role")
    {
        Description = "Which workers to run",
    }.AcceptOnlyFromAmong("ingest", "terrain", "compute", "reporting", "all");

    public static Command Create() =>
        new Verb(
            "worker",
            "Run workers until stopped.",
            "worker all --config riskpipeline.toml",
            [
                SettingFlag.Broker,
                SettingFlag.Store,
                new SettingFlag(
                    "--out",
                    "out",
                    "folder",
                    "Where the reporting worker writes each run's files. Default: nowhere if --store is given"
                ),
                SettingFlag.Formats,
                SettingFlag.Language,
                new SettingFlag(
                    "--threads",
                    "workers.threads",
                    "n",
                    "Batches to assess at a time. Default: one per core"
                ),
                new SettingFlag(
                    "--health-url",
                    "workers.health_url",
                    "url",
                    "Where to answer /health/live and /health/ready"
                ),
            ],
            RunAsync
        )
        {
            Role,
        };

    private static async Task RunAsync(Call call)
    {
        var settings = call.Settings;
        var roles = Enum.Parse<Roles>(call.Get(Role), ignoreCase: true);
        if (settings.Broker is null && roles != Roles.All)
        {
            throw new UnusableInputException(
                "A single kind of worker needs --broker to reach the others. Without one, run 'worker all'."
            );
        }

        using var observability = new Observability(settings.Workers);
        var options = PipelineOptions.ForService(settings, roles, observability.Logs);
        var logger = options.Logger;
        using var worker = new WorkerService(settings, options);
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
            await host.StartAsync(call.Cancellation);
            var listening = host.Services.GetService<IServer>()?.Features.Get<IServerAddressesFeature>();
            foreach (var address in listening?.Addresses ?? [])
            {
                LogHealth(logger, address);
            }

            await host.WaitForShutdownAsync(call.Cancellation);
            await worker.ExecuteTask!;
        }
        catch (OperationCanceledException)
            when (call.Cancellation.IsCancellationRequested || worker.ExecuteTask?.IsCanceled == true)
        {
            // Being stopped is how a worker ends, even while it waits for its servers.
        }

        LogStopped(logger);
    }

    [LoggerMessage(LogLevel.Information, "Health checks are answered at {Address}")]
    private static partial void LogHealth(ILogger logger, string address);

    [LoggerMessage(LogLevel.Information, "Worker stopped")]
    private static partial void LogStopped(ILogger logger);
}
