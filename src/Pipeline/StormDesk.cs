using System.Globalization;
using RiskPipeline.Ingest;
using RiskPipeline.Ingest.Storms;
using RiskPipeline.Model;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Worklists;
using RiskPipeline.Reporting.Storms;

namespace RiskPipeline.Pipeline;

/// <summary>Takes a storm into the store, and answers it from there. It is no run, and changes no list.</summary>
internal sealed partial class StormDesk(Store store, PipelineSettings settings, IMessenger messenger, ILogger logger)
    : IStormControl
{
    public bool WritesFiles { get; init; }

    private string Folder => Path.Combine(settings.OutFolder, WorklistForm.StormsFolder);

    public Storm Read(RunRequest request, IReadOnlyList<(string Name, string Path)> files) =>
        StormReader.Read(request.Storm ?? new(), request.Scope ?? new(), files, settings.Input, DateTimeOffset.UtcNow);

    public async Task<StoredStorm> SubmitAsync(
        string requestId,
        long runId,
        Storm storm,
        CancellationToken cancellation
    )
    {
        var stored = store.Storms.Add(requestId, runId, storm);
        try
        {
            await SendAsync(stored, cancellation);
        }
        catch (Exception error) when (error is OperationCanceledException || Broker.IsOutage(error))
        {
            // It is in the store, so the sweep sends what a broker that is down did not take.
        }

        return stored;
    }

    public Task TakeAsync(RunRequest request, CancellationToken cancellation)
    {
        var run = store.Runs.Current()
            ?? throw new UnusableInputException("There is no list yet to lay the storm over.");
        return SubmitAsync(request.RequestId, run.Id, Read(request, []), cancellation);
    }

    public async Task AnswerAsync(long stormId, CancellationToken cancellation)
    {
        if (store.Storms.Find(stormId) is not { IsAnnounced: false } stored)
        {
            return;
        }

        var (type, reason) = Answer(stored, cancellation);
        LogOutcome(stored.Id, type, reason);
        var outcome = new RunEvent(type, Name(stored.RunId), stored.RequestId, reason, null)
        {
            StormId = Name(stored.Id),
        };
        await messenger.PublishAsync(outcome, cancellation);
        store.Storms.MarkAnnounced(stored);
    }

    public async Task SweepAsync(CancellationToken cancellation)
    {
        foreach (var stored in store.Storms.ClaimOverdue(TimeSpan.FromSeconds(settings.Workers.OverdueS)))
        {
            await SendAsync(stored, cancellation);
        }
    }

    private static string Name(long id) => id.ToString(CultureInfo.InvariantCulture);

    private Task SendAsync(StoredStorm stored, CancellationToken cancellation) =>
        messenger.SendAsync(new AnswerStorm(stored.RunId, stored.Id), Lane.Express, cancellation);

    /// <summary>The answer depends on the store alone, so only an outage is worth another try.</summary>
    private (string Type, string Reason) Answer(StoredStorm stored, CancellationToken cancellation)
    {
        try
        {
            var answer = StormAnswer.Of(store, store.Runs.Get(stored.RunId), store.Storms.Read(stored), cancellation);
            if (WritesFiles)
            {
                var folder = Path.Combine(Folder, Name(stored.Id));
                StormFiles.Write(folder, answer, settings);
                StormFiles.WriteCsv(Path.Combine(folder, StormFiles.CsvName), answer, settings.Report.Csv);
                RemoveForgotten();
            }

            return (RunEvent.ReportReady, answer.Headline.English);
        }
        catch (Exception error) when (!Store.IsOutage(error) && !cancellation.IsCancellationRequested)
        {
            return (RunEvent.RunFailed, error.Message);
        }
    }

    /// <summary>The files of storms that retention has removed, unless a crew has written in them.</summary>
    private void RemoveForgotten()
    {
        foreach (var folder in Directory.GetDirectories(Folder))
        {
            var isForgotten = long.TryParse(Path.GetFileName(folder), out var id) && store.Storms.Find(id) is null;
            var book = Path.Combine(folder, WorklistForm.StormFileName);
            if (isForgotten && !ReturnedLists.IsFilledIn(book, settings.Input))
            {
                StormFiles.Remove(folder);
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "Storm {StormId}: {Outcome}. {Reason}")]
    private partial void LogOutcome(long stormId, string outcome, string reason);
}
