using System.Data.Common;
using RiskPipeline.Model.Settings;
using RiskPipeline.Storage;

namespace RiskPipeline.Pipeline;

/// <summary>Whether a running worker can do its job.</summary>
public sealed class WorkerHealth(PipelineNode pipeline, MaintenanceLoop maintenance, WorkerSettings settings)
{
    // A connection that has gone silent gives no error, and whoever asks will not wait for its time-out.
    private static readonly TimeSpan PingDeadline = TimeSpan.FromSeconds(5);

    private Task ping = Task.CompletedTask;

    /// <summary>Null where it is ready.</summary>
    public async Task<string?> LackAsync()
    {
        try
        {
            // One at a time, so that frequent checks do not pile up behind a silent store.
            ping = ping.IsCompleted ? Task.Run(pipeline.Store.Ping) : ping;
            await ping.WaitAsync(PingDeadline);
        }
        catch (Exception error) when (error is DbException || Store.IsOutage(error))
        {
            return "no store";
        }

        if (!pipeline.IsBusHealthy)
        {
            return "no broker";
        }

        var isStuck =
            pipeline.Dispatcher.LongestWork.TotalSeconds > settings.StuckS
            || maintenance.SweepingFor.TotalSeconds > settings.TakeOverS;
        return isStuck ? "stuck" : null;
    }
}
