using RiskPipeline.Model.Runs;
using static System.FormattableString;

namespace RiskPipeline.Reporting.Gates;

/// <summary>The losses that the two runs' counts of records show.</summary>
internal static class RecordLosses
{
    private const int MostNamed = 5;

    public static string? OfCulverts(RunPair runs)
    {
        var before = runs.Current.Culverts;
        var shrinkPct = 100.0 * (before - runs.Candidate.Culverts) / before;
        if (shrinkPct <= runs.Limits.MostShrinkPct)
        {
            return null;
        }

        return Invariant($"The inventory has shrunk by {shrinkPct:0.#} %, from {before} culverts in run ")
            + Invariant($"{runs.Current.Id} to {runs.Candidate.Culverts}, {Allowance(runs)} An export may be cut off.");
    }

    /// <summary>
    /// An export may be renamed, split or given a new date in its name. So a source under a new name makes up for lost
    /// ones, as far as its records go.
    /// </summary>
    public static IEnumerable<string> OfSources(RunPair runs)
    {
        var before = RecordsByName(runs.CurrentInputs);
        var now = RecordsByName(runs.CandidateInputs);
        var spare = now.Where(source => !before.ContainsKey(source.Key)).Sum(source => source.Value);
        List<string> losses = [];

        // The smallest first, so that a large source's ordinary drift is not charged to a small one.
        foreach (var (name, had) in before.OrderBy(source => source.Value))
        {
            var has = now.GetValueOrDefault(name);
            var madeUp = Math.Clamp(had - has, 0, spare);
            spare -= madeUp;
            var isLostWhole = had > 0 && has + madeUp == 0 && runs.Limits.MostShrinkPct < 100;
            if (isLostWhole || runs.IsTooMany(had - has - madeUp, had, runs.Limits.MostShrinkPct))
            {
                losses.Add(
                    now.ContainsKey(name)
                        ? Invariant($"{name} has {has} records, and had {had} in run {runs.Current.Id}.")
                        : Invariant($"{name} is gone or was not read, and had {had} records in run {runs.Current.Id}.")
                );
            }
        }

        losses.Reverse();
        return losses.Count <= MostNamed
            ? losses
            : [.. losses[..MostNamed], Invariant($"{losses.Count - MostNamed} more sources have lost records.")];
    }

    /// <summary>Catchment, inspection and traffic records that are still there but no longer match a culvert.</summary>
    public static string? OfJoinedRecords(RunPair runs)
    {
        var before = runs.CurrentInputs.Counts;
        var now = runs.CandidateInputs.Counts;

        // A row counts as merged or as joined by the columns of its table, which may change without any loss.
        var lost = Math.Min(before.Joined - now.Joined, before.Joined + before.Merged - now.Joined - now.Merged);
        if (!runs.IsTooMany(lost, before.Joined, runs.Limits.MostShrinkPct))
        {
            return null;
        }

        return Invariant($"{now.Joined} catchment, inspection and traffic records join a culvert, against ")
            + Invariant($"{before.Joined} in run {runs.Current.Id}, {Allowance(runs)}");
    }

    public static string Allowance(RunPair runs) =>
        Invariant($"and schedule.most_shrink_pct allows {runs.Limits.MostShrinkPct} %.");

    private static Dictionary<string, long> RecordsByName(RunInputs inputs) =>
        inputs.Sources.AggregateBy(source => source.Name, 0L, (sum, source) => sum + source.Records).ToDictionary();
}
