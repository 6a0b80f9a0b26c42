using RiskPipeline.Reporting.Changes;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Gates;

/// <summary>A published run, and the run that would replace the current list.</summary>
internal sealed record RunPair(Store Store, Run Earlier, RunInputs Then, long RunId, RunInputs Now, GateLimits Limits)
{
    public List<string> ChangedSettings { get; } = SettingChanges.Between(Then, Now);

    /// <summary>Whether a part of a whole is both more than a small change and more than a limit.</summary>
    public bool IsTooMany(long part, long whole, double limitPct) =>
        part > Limits.SmallChange && 100.0 * part > limitPct * whole;
}
