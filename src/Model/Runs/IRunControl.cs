namespace RiskPipeline.Model.Runs;

/// <summary>The pipeline, as those who ask for runs see it.</summary>
public interface IRunControl
{
    /// <summary>How long this process has been at its oldest unfinished piece of work.</summary>
    TimeSpan LongestWork { get; }

    /// <summary>
    /// Starts the requested run and returns it, or returns the run that the same request id started before, if it is
    /// still kept.
    /// </summary>
    Task<Run?> SubmitAsync(RunRequest request, CancellationToken cancellation);

    /// <summary>Sends whatever the run is waiting for: the work of its stage, or its outcome.</summary>
    Task AdvanceAsync(long runId, CancellationToken cancellation);
}
