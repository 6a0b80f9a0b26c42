using Microsoft.Extensions.Logging.Abstractions;
using RiskPipeline.Pipeline;
using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Storage.Tests;

public sealed class RunDispatcherTests
{
    [Fact]
    public async Task A_halt_ends_work_whose_message_is_never_cancelled_and_is_not_held_against_the_run()
    {
        using var folder = new TempFolder();
        using var store = Store.Open(folder["store.db"]);
        using var halt = new CancellationTokenSource();
        var (run, dispatcher) = (
            store.Runs.StartCommand(),
            new RunDispatcher(store, messenger: null!, NullLogger.Instance, halt.Token)
        );
        var item = new WorkItem(run.Id, "ingest", WorkItem.WholeStage);

        var work = dispatcher.WorkAsync(
            item,
            stop => new TaskCompletionSource<bool>().Task.WaitAsync(stop),
            CancellationToken.None
        );
        Assert.True(dispatcher.IsWorking);
        await halt.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => work);
        Assert.False(dispatcher.IsWorking);
        Assert.Equal(1, store.Runs.CountFailure(item));
    }
}
