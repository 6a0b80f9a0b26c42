using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Storage;

namespace RiskPipeline.Compute.Assessing;

/// <summary>Loads a batch, assesses it with its run's own settings, and stores it.</summary>
public sealed partial class BatchAssessor(Store store, ILogger logger)
{
    private const int MostCachedRuns = 8;

    private static readonly Counter<long> Assessed = Product.Metrics.CreateCounter<long>(
        "riskpipeline.culverts.assessed"
    );

    private readonly ConcurrentDictionary<long, (Assessor Assessor, RankBy RankBy)> methods = new();

    /// <summary>True where this was the run's last batch. A batch that is done already is left alone.</summary>
    public bool Assess(long runId, int batch, CancellationToken cancellation)
    {
        if (!store.Results.IsPending(runId, batch))
        {
            return false;
        }

        if (methods.Count > MostCachedRuns)
        {
            methods.Clear();
        }

        var (assessor, rankBy) = methods.GetOrAdd(runId, LoadMethods);
        var count = 0;
        var assessments = store
            .Snapshots.ReadBatch(runId, batch)
            .Select(record =>
            {
                cancellation.ThrowIfCancellationRequested();
                count++;
                return AssessOne(assessor, runId, record);
            });
        var isLast = store.Results.Save(runId, batch, assessments, rankBy);
        Assessed.Add(count);
        return isLast;
    }

    private (Assessor, RankBy) LoadMethods(long runId)
    {
        var inputs = store.Runs.Inputs(runId) ?? throw new InvalidOperationException($"Run {runId} has no snapshot.");
        inputs.RequireThisBuild();
        return (new Assessor(inputs.Method, inputs.Day), inputs.Method.RankBy);
    }

    private Assessment AssessOne(Assessor assessor, long runId, CulvertRecord record)
    {
        try
        {
            return assessor.Assess(record);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // One odd culvert must not cost the network its list.
            LogNotAssessed(error, runId, record.Id);
            return assessor.NotAssessed(record, error.Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Run {RunId} could not assess culvert {CulvertId}")]
    private partial void LogNotAssessed(Exception error, long runId, string culvertId);
}
