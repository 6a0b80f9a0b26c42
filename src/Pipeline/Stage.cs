using RiskPipeline.Model.Runs;
using RiskPipeline.Storage;
using RiskPipeline.Storage.Work;

namespace RiskPipeline.Pipeline;

/// <summary>
/// One step of a run, as those who do not work it see it: when a run waits for it, and how to ask for it.
/// </summary>
internal abstract class Stage
{
    /// <summary>In the order that a run passes them.</summary>
    private static readonly Stage[] All = [new Ingesting(), new Deriving(), new Assessing(), new Ranking()];

    /// <exception cref="InvalidOperationException">Its state has no stage.</exception>
    public static Stage Of(Run run) =>
        Array.Find(All, stage => stage.IsAwaitedIn(run.State))
        ?? throw new InvalidOperationException($"No stage works on run {run.Id} while it is {run.State}.");

    /// <summary>Sends a message for each piece of work that is due.</summary>
    public abstract Task SendAsync(Store store, Run run, IMessenger messenger, CancellationToken cancellation);

    /// <summary>
    /// Whether nobody is at work on a run that has stood still. Work items show progress as they finish.
    /// </summary>
    public virtual bool IsUnattended(Store store, Run run) => true;

    protected abstract bool IsAwaitedIn(RunState state);

    private static async Task SendAllAsync<T>(IEnumerable<T> work, Func<T, Task> send)
    {
        const int MostUnconfirmed = 64;
        foreach (var some in work.Chunk(MostUnconfirmed))
        {
            await Task.WhenAll(some.Select(send));
        }
    }

    private sealed class Ingesting : Stage
    {
        public override Task SendAsync(Store store, Run run, IMessenger messenger, CancellationToken cancellation)
        {
            var isScoped = store.Runs.Request(run.Id)?.Scope is { IsEverything: false };
            return messenger.SendAsync(new IngestRun(run.Id), isScoped ? Lane.Express : Lane.Bulk, cancellation);
        }

        // It shows no progress while it works, but it holds the run's lock.
        public override bool IsUnattended(Store store, Run run) =>
            run.State == RunState.Requested || store.Upkeep.IsAbandoned(run);

        protected override bool IsAwaitedIn(RunState state) => state is RunState.Requested or RunState.Ingesting;
    }

    /// <summary>Stands for every <see cref="DerivationStage"/>, since each item names its own.</summary>
    private sealed class Deriving : Stage
    {
        public override Task SendAsync(Store store, Run run, IMessenger messenger, CancellationToken cancellation) =>
            SendAllAsync(store.Work.Due(run.Id), item =>
                messenger.SendAsync(new DeriveItem(item.RunId, item.Stage, item.Key), Lanes.Of(run), cancellation)
            );

        protected override bool IsAwaitedIn(RunState state) => state == RunState.Deriving;
    }

    private sealed class Assessing : Stage
    {
        public override Task SendAsync(Store store, Run run, IMessenger messenger, CancellationToken cancellation) =>
            SendAllAsync(store.Results.PendingBatches(run.Id), batch =>
                messenger.SendAsync(new AssessBatch(run.Id, batch), Lanes.Of(run), cancellation)
            );

        protected override bool IsAwaitedIn(RunState state) => state == RunState.Assessing;
    }

    /// <summary>A complete run waits for it too, while its files are due.</summary>
    private sealed class Ranking : Stage
    {
        public override Task SendAsync(Store store, Run run, IMessenger messenger, CancellationToken cancellation) =>
            messenger.SendAsync(new RankRun(run.Id), Lanes.Of(run), cancellation);

        // It shows no progress while it works, but it holds the run's lock.
        public override bool IsUnattended(Store store, Run run) => store.Upkeep.IsAbandoned(run);

        protected override bool IsAwaitedIn(RunState state) => state is RunState.Ranking or RunState.Complete;
    }
}
