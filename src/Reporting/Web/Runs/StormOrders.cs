using BitFaster.Caching.Lru;
using RiskPipeline.Model;
using RiskPipeline.Reporting.Storms;

namespace RiskPipeline.Reporting.Web.Runs;

/// <summary>Takes requests for storms, and keeps the last few answers. They wait for no worker.</summary>
internal sealed class StormOrders(Store store, IStormControl pipeline, RunCache runs)
{
    private static readonly TimeSpan BrokerPatience = TimeSpan.FromSeconds(5);

    private readonly ClassicLru<long, StormAnswer> answers = new(3);
    private readonly Lock working = new();

    /// <summary>One that has no answer is refused, and not stored.</summary>
    public async Task<StoredStorm> PlaceAsync(RunRequest request, IReadOnlyList<(string Name, string Path)> files)
    {
        if (request.Problems().FirstOrDefault() is { } problem)
        {
            throw new RefusalException(400, $"The request is unusable: {problem}.");
        }

        var run = runs.Find(RunCache.Current);
        var storm = Refusing(() => pipeline.Read(request, files));
        var answer = Answer(run, storm);
        using var patience = new CancellationTokenSource(BrokerPatience);
        var isNew = store.Storms.FindByRequest(request.RequestId) is null;
        var stored = await pipeline.SubmitAsync(request.RequestId, run.Id, storm, patience.Token);
        if (isNew)
        {
            answers.AddOrUpdate(stored.Id, answer);
        }

        return stored;
    }

    public StormAnswer Open(long id) =>
        store.Storms.Find(id) is { } stored
            ? answers.GetOrAdd(id, _ => Answer(store.Runs.Get(stored.RunId), store.Storms.Read(stored)))
            : throw new RefusalException(
                404,
                $"There is no storm {id}, or it is no longer kept.",
                $"Uvær {id} finnes ikke, eller er slettet."
            );

    private static T Refusing<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (UnusableInputException error)
        {
            throw new RefusalException(400, error.Message);
        }
    }

    /// <summary>One at a time, since each uses every core.</summary>
    private StormAnswer Answer(Run run, Storm storm)
    {
        lock (working)
        {
            return Refusing(() => StormAnswer.Of(store, run, storm, CancellationToken.None));
        }
    }
}
