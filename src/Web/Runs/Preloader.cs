using System.Data.Common;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RiskPipeline.Storage;

namespace RiskPipeline.Web.Runs;

/// <summary>Opens each new current list before anyone asks for it, since a country's takes about a second.</summary>
internal sealed partial class Preloader(Store store, RunShelf shelf, ILogger<Preloader> logger) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(5);

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        Preload();
        return base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            Preload();
        }
    }

    private void Preload()
    {
        try
        {
            if (store.Runs.Current() is { } current && shelf.Open(current) is var run)
            {
                _ = (run.Inputs, run.Summary, run.Index);
            }
        }
        catch (Exception error) when (error is DbException or RefusalException || Store.IsOutage(error))
        {
            LogFailed(error.Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The current list could not be read and will be tried again: {Cause}")]
    private partial void LogFailed(string cause);
}
