using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Reporting.Web.Runs;

/// <summary>Takes requests for runs, from the form and from the API alike.</summary>
internal sealed class RunOrders(Store store, IRunControl pipeline, PipelineSettings settings)
{
    private static readonly TimeSpan BrokerPatience = TimeSpan.FromSeconds(5);

    /// <summary>Whether a run reads the files anew, as far as this server's settings tell.</summary>
    public bool HasSources => settings.Sources.Count > 0;

    /// <summary>The settings that a requested run can be expected to have.</summary>
    public MethodSettings Method() =>
        (!HasSources && store.Runs.Current() is { } current ? store.Runs.Inputs(current.Id)?.Method : null)
        ?? settings.Method;

    /// <summary>The new run, or the one that the same request id started before.</summary>
    public async Task<Run> PlaceAsync(RunRequest request)
    {
        var unknown = (request.Sources ?? [])
            .Except(settings.Sources.Select(source => source.Name))
            .Select(name => $"'{name}' is not the name of a configured source");
        if (request.Problems().Concat(unknown).FirstOrDefault() is { } problem)
        {
            throw new RefusalException(400, $"The request is unusable: {problem}.");
        }

        using var patience = new CancellationTokenSource(BrokerPatience);
        try
        {
            await pipeline.SubmitAsync(request, patience.Token);
        }
        catch (Exception) when (store.Runs.FindByRequest(request.RequestId) is not null)
        {
            // The run is in the store, so the sweep sends what a broker that is down did not take.
        }

        return store.Runs.FindByRequest(request.RequestId)
            ?? throw new RefusalException(
                409,
                "That request was run before, and its run is no longer kept.",
                "Denne bestillingen er kjørt før, og kjøringen er slettet."
            );
    }
}
