using System.Net;
using RiskPipeline.Host.Workers;
using RiskPipeline.Pipeline;
using RiskPipeline.Reporting.Web.Hosting;

namespace RiskPipeline.Host.Commands;

internal sealed class ServeCommand : SettingsCommand
{
    private static readonly SettingFlag Urls = new(
        "--urls",
        "serve.urls",
        "url",
        "Where to listen. Any address but loopback needs access tokens. Default: http://127.0.0.1:5080"
    );

    private readonly Option<int?> port;

    public ServeCommand()
        : base(
            "serve",
            "Serve the pages and the JSON API until stopped. Without a broker, requested runs are done here.",
            "serve --out out --port 5080",
            SettingFlag.Out,
            SettingFlag.Store,
            SettingFlag.Broker,
            SettingFlag.Language,
            Urls
        )
    {
        port = Add(
            new Option<int?>("--port")
            {
                Description = "Short for --urls http://127.0.0.1:n. With 0, any free port",
                HelpName = "n",
            }
        );
    }

    private static async Task ServeAsync(PipelineSettings settings, CancellationToken cancellation)
    {
        var server = new WebServer(settings);
        var worksAlone = settings.Broker is null;
        var schedule = worksAlone ? NightlySchedule.From(settings.Schedule) : null;
        using var observability = new Observability(settings.Workers);
        var options = new PipelineOptions(worksAlone ? Roles.All : Roles.None)
        {
            WritesFiles = settings.Out is not null || settings.Store is null,
            Waits = true,
            Logs = observability.Logs,
        };
        await using var pipeline = await PipelineNode.StartAsync(settings, options, cancellation);
        await using var app = await server.StartAsync(
            pipeline.Store,
            pipeline.Dispatcher,
            pipeline.Storms,
            observability.Logs,
            cancellation
        );
        Console.WriteLine($"Listening on {string.Join(" and ", app.Urls)}");
        var maintenance = new MaintenanceLoop(pipeline, settings, observability.Logs.CreateLogger(Product.Name))
        {
            Schedule = schedule,
            Prunes = true,
        };
        await (
            worksAlone ? maintenance.RunAsync(cancellation) : Task.Delay(Timeout.Infinite, cancellation)
        ).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await app.StopAsync(CancellationToken.None);
    }

    protected override async Task<int> RunAsync(
        ParseResult parsed,
        PipelineSettings settings,
        CancellationToken cancellation
    )
    {
        if (parsed.GetValue(port) is { } number)
        {
            if (parsed.GetValue<string>(Urls.Name) is not null)
            {
                throw new UnusableInputException("Give --port or --urls, not both.");
            }

            if (number is < IPEndPoint.MinPort or > IPEndPoint.MaxPort)
            {
                throw new UnusableInputException($"--port must lie between 0 and {IPEndPoint.MaxPort}.");
            }

            settings = settings with { Serve = settings.Serve with { Urls = $"http://127.0.0.1:{number}" } };
        }

        try
        {
            await ServeAsync(settings, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // Being stopped is how a server ends, even while it waits for its store or broker.
        }

        return ExitCode.Done;
    }
}
