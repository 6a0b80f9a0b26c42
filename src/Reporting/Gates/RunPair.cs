using RiskPipeline.Model.Runs;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Gates;

/// <summary>The current list's run, and the run that would replace it.</summary>
internal sealed record RunPair(
    Store Store,
    Run Current,
    RunInputs CurrentInputs,
    Run Candidate,
    RunInputs CandidateInputs,
    GateLimits Limits
)
{
    /// <summary>Whether a part of a whole is both more than a small change and more than a limit.</summary>
    public bool IsTooMany(long part, long whole, double limitPct) =>
        part > Limits.SmallChange && 100.0 * part > limitPct * whole;
}
