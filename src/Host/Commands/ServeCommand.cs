using System.Net;
using RiskPipeline.Host.Workers;
using RiskPipeline.Pipeline;
using RiskPipeline.Reporting.Web.Hosting;

namespace RiskPipeline.Host.Commands;

internal static class ServeCommand
{
    private static readonly SettingFlag Urls = new(
        "--urls",
        "serve.urls",
        "url",
        "Where to listen. Any address but loopback needs access tokens. Default: http://127.0.0.1:5080"
    );
    private static readonly Flag<int?> Port = new(
        "--port",
        "n",
        "Short for --urls http://127.0.0.1:n. With 0, any free port"
    );

    public static Command Create() =>
        new Verb(
            "serve",
            "Serve the pages and the JSON API until stopped. Without a broker, requested runs are done here.",
            "serve --out out --port 5080",
            [SettingFlag.Out, SettingFlag.Store, SettingFlag.Broker, SettingFlag.Language, Urls, Port],
            RunAsync
        );

    private static async Task RunAsync(Call call)
    {
        if (call.Has(Port) && call.Has(Urls))
        {
            throw new UnusableInputException("Give --port or --urls, not both.");
        }

        var settings = call.Settings;
        if (call.Within(Port, IPEndPoint.MinPort, IPEndPoint.MaxPort) is { } port)
        {
            settings = settings with { Serve = settings.Serve with { Urls = $"http://127.0.0.1:{port}" } };
        }

        try
        {
            await ServeAsync(settings, call.Cancellation);
        }
        catch (OperationCanceledException) when (call.Cancellation.IsCancellationRequested)
        {
            // Being stopped is how a server ends, even while it waits for its store or broker.
        }
    }

    private static async Task ServeAsync(PipelineSettings settings, CancellationToken cancellation)
    {
        var server = new WebServer(settings);
        var worksAlone = settings.Broker is null;
        using var observability = new Observability(settings.Workers);
        var options = PipelineOptions.ForService(settings, worksAlone ? Roles.All : Roles.None, observability.Logs);
        await using var pipeline = await PipelineNode.StartAsync(settings, options, cancellation);
        await using var app = await server.StartAsync(
            pipeline.Store,
            pipeline.Dispatcher,
            pipeline.Storms,
            observability.Logs,
            cancellation
        );
        Console.WriteLine($"Listening on {string.Join(" and ", app.Urls)}");
        var maintenance = new MaintenanceLoop(pipeline, settings, options);
        await (
            worksAlone ? maintenance.RunAsync(cancellation) : Task.Delay(Timeout.Infinite, cancellation)
        ).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await app.StopAsync(CancellationToken.None);
    }
}
