using RiskPipeline.Storage;

namespace RiskPipeline.Host.Commands;

internal static class Stores
{
    /// <summary>
    /// For commands that only make sense after a run, and should not leave an empty store at a mistyped path.
    /// </summary>
    public static Store OpenExisting(PipelineSettings settings)
    {
        RequireExisting(settings);
        return Store.OpenToRead(settings.StoreAddress);
    }

    public static void RequireExisting(PipelineSettings settings)
    {
        if (settings.StoreAddress is var address && Store.IsFile(address) && !File.Exists(address))
        {
            throw new UnusableInputException(
                $"There is no store at {address}. Do a run first, or give --out or --store."
            );
        }
    }

    public static Run Require(this Store store, long runId) =>
        store.Runs.Find(runId)
        ?? throw new UnusableInputException(
            $"There is no run {runId}. 'riskpipeline runs list' shows those that are kept."
        );

    /// <summary>The given run, or else the current list.</summary>
    public static Run RequireComplete(this Store store, long? runId) =>
        (runId is { } id ? store.Require(id) : store.Runs.Current()) switch
        {
            null => throw new UnusableInputException("The store has no complete run of the whole network yet."),
            { State: not RunState.Complete } run => throw new UnusableInputException(
                $"Run {run.Id} is not complete. 'riskpipeline runs show {run.Id}' says where it stands."
            ),
            var run => run,
        };
}
