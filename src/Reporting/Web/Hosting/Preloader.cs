using System.Data.Common;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RiskPipeline.Reporting.Web.Pages;
using RiskPipeline.Reporting.Web.Runs;

namespace RiskPipeline.Reporting.Web.Hosting;

/// <summary>Opens each new current list before anyone asks for it, since a country's takes about a second.</summary>
internal sealed partial class Preloader(
    Store store,
    RunCache runs,
    IServiceProvider services,
    ILogger<Preloader> logger
) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(5);

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        if (Preload() is { } run)
        {
            // A process's first page is mostly compiling, which no reader should wait for. If it fails, so will theirs,
            // with the cause.
            var request = new PageRequest(new DefaultHttpContext { RequestServices = services }, run);
            Task first = Task.Run(request.Show<ListPage>, cancellationToken);
            await first.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            Preload();
        }
    }

    private Run? Preload()
    {
        try
        {
            if (store.Runs.Current() is { } current && runs.Open(current) is var run)
            {
                _ = (run.Inputs, run.Summary, run.Index);
                return current;
            }
        }
        catch (Exception error) when (error is DbException or RefusalException || Store.IsOutage(error))
        {
            LogFailed(error.Message);
        }

        return null;
    }

    [LoggerMessage(LogLevel.Warning, "The current list could not be read and will be tried again: {Cause}")]
    private partial void LogFailed(string cause);
}
