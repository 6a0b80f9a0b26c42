using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Reporting.Changes;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Storage.Results;
using static System.FormattableString;

namespace RiskPipeline.Reporting.Gates;

/// <summary>The urgent culverts that have become less so, though nobody has been there.</summary>
internal sealed class UnexplainedImprovements(RunPair runs)
{
    private const int MostNamed = 3;

    private readonly Assessor assessor = new(runs.CandidateInputs.Method, runs.CandidateInputs.Day);
    private readonly List<(string Id, Priority Was)> unexplained = [];

    public void Add(StoredCulvert? before, StoredCulvert? after)
    {
        if (before is null || after is null)
        {
            return;
        }

        // An engineer's override explains itself.
        var was = before.Result.Computed.Priority;
        var now = after.Result.Computed.Priority;
        var hasImproved = Visits.IsUrgent(was) && now > was;
        if (hasImproved && Visits.Between(before.Record, after.Record) is null && IsByInput(before.Record, now))
        {
            unexplained.Add((before.Record.Id, was));
        }
    }

    /// <summary>Null where they are within the limit.</summary>
    public string? Loss()
    {
        if (unexplained.Count <= runs.Limits.SmallChange)
        {
            return null;
        }

        var current = RunSummary.Of(runs.Store, runs.Current.Id);
        var urgent = current.Count(Priority.ActNow) + current.Count(Priority.ActSoon);
        if (!runs.IsTooMany(unexplained.Count, urgent, runs.Limits.MostImprovedPct))
        {
            return null;
        }

        var named = unexplained.OrderBy(culvert => culvert.Was).Take(MostNamed).Select(culvert => culvert.Id);
        return Invariant($"{unexplained.Count} of the {urgent} culverts at priority 1 or 2 are less urgent with ")
            + $"no work or inspection on record, such as {string.Join(", ", named)}, "
            + Invariant($"and schedule.most_improved_pct allows {runs.Limits.MostImprovedPct} %.");
    }

    /// <summary>Whether its old record is still the more urgent by this run's settings and program.</summary>
    private bool IsByInput(CulvertRecord before, Priority now)
    {
        var withOldInput = Causes.Assess(before, assessor).Computed.Priority;
        return Visits.IsUrgent(withOldInput) && withOldInput < now;
    }
}
