using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Storage.Work;

/// <summary>
/// A stage between ingest and compute, which derives values that the records lack. It begins with one work item,
/// <see cref="WorkItem.FirstKey"/>, which may plan others, and ends when none is left. It always sees the whole
/// network: a scoped run is cut to its scope after the last such stage.
/// </summary>
public abstract class DerivationStage
{
    /// <summary>One lower-case word. It is stored, and names the stage's queues.</summary>
    public abstract string Name { get; }

    /// <summary>Asked by the ingest worker. A stage with nothing to do is skipped, and needs no worker.</summary>
    public abstract bool IsNeeded(RunInputs inputs);

    /// <summary>
    /// Whether what it derived for an earlier run of the same files holds for a run with other method settings or
    /// scenarios. If not, the files are read again.
    /// </summary>
    public virtual bool CanReuse(RunInputs earlier, RunInputs now) => true;

    /// <summary>
    /// Works one item, on any thread of any process, and perhaps more than once. So the result may depend only on the
    /// run's snapshot, its source files and the outputs of earlier rounds.
    /// </summary>
    /// <exception cref="Model.UnusableInputException">Fails the run at once. Other errors are retried.</exception>
    public abstract WorkResult Work(WorkItem item, CancellationToken cancellation);
}
