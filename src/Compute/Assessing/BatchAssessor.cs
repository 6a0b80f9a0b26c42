using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Runs;
using RiskPipeline.Storage;
using RiskPipeline.Storage.Lists;
using RiskPipeline.Storage.Results;

namespace RiskPipeline.Compute.Assessing;

/// <summary>Gives a batch its results, with its run's own settings. Only what is not stored yet is assessed.</summary>
/// <param name="renderer">Gives the way that a run's results are written in the layout's columns.</param>
public sealed partial class BatchAssessor(
    Store store,
    ListLayout layout,
    Func<RunInputs, Action<Assessment, List<ListCell>>> renderer,
    ILogger logger
)
{
    private const int MostCachedRuns = 8;

    private static readonly Counter<long> Assessed = Product.Metrics.CreateCounter<long>(
        "riskpipeline.culverts.assessed"
    );

    // By the time of the snapshot too, since a run that is retried may read its sources again.
    private readonly ConcurrentDictionary<(long RunId, DateTimeOffset? IngestedAt), ResultRecipe> recipes = new();

    /// <summary>True where this was the run's last batch. A batch that is done already is left alone.</summary>
    public bool Assess(long runId, int batch, CancellationToken cancellation)
    {
        if (!store.Results.IsPending(runId, batch))
        {
            return false;
        }

        if (recipes.Count > MostCachedRuns)
        {
            recipes.Clear();
        }

        var recipe = recipes.GetOrAdd((runId, store.Runs.Get(runId).IngestedAt), _ => RecipeOf(runId));
        return store.Results.Complete(runId, batch, recipe, cancellation);
    }

    private ResultRecipe RecipeOf(long runId)
    {
        var inputs = store.Runs.Inputs(runId) ?? throw new InvalidOperationException($"Run {runId} has no snapshot.");
        inputs.RequireThisBuild();
        var assessor = new Assessor(inputs.Method, inputs.Day);
        return new(inputs)
        {
            OnTheDay = assessor.OnTheDay,
            Assess = record => AssessOne(assessor, runId, record),
            Layout = layout,
            Render = renderer(inputs),
        };
    }

    private Assessment AssessOne(Assessor assessor, long runId, CulvertRecord record)
    {
        Assessed.Add(1);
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
