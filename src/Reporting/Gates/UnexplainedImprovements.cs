using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Reporting.Changes;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Wording;
using static System.FormattableString;

namespace RiskPipeline.Reporting.Gates;

/// <summary>The urgent culverts that have become less so, though nobody has been there.</summary>
internal static class UnexplainedImprovements
{
    private const int MostNamed = 3;

    /// <summary>Null where they are within the limit. Reads the rows once.</summary>
    public static string? Find(RunPair runs, IEnumerable<ListRow> rows)
    {
        var urgent = UrgentInCurrent(runs);
        var improved = rows.Select(row => (row.Culvert.Site.Id, row.Culvert.Verdict.Priority))
            .Where(culvert => urgent.TryGetValue(culvert.Id, out var was) && culvert.Priority > was)
            .ToDictionary();
        if (!runs.IsTooMany(improved.Count, urgent.Count, runs.Limits.MostImprovedPct))
        {
            return null;
        }

        var after = runs.Store.Snapshots.Find(runs.Candidate.Id, improved.Keys);
        var assessor = new Assessor(runs.CandidateInputs.Method, runs.CandidateInputs.Day);
        var unexplained = runs
            .Store.Snapshots.Find(runs.Current.Id, improved.Keys)
            .Values.Where(before => Visits.Between(before, after[before.Id]) is null)
            .Where(before => IsByInput(before, improved[before.Id], assessor))
            .Select(before => before.Id)
            .OrderBy(id => urgent[id])
            .ToList();
        if (!runs.IsTooMany(unexplained.Count, urgent.Count, runs.Limits.MostImprovedPct))
        {
            return null;
        }

        return Invariant($"{unexplained.Count} of the {urgent.Count} culverts at priority 1 or 2 are less urgent with ")
            + $"no work or inspection on record, such as {string.Join(", ", unexplained.Take(MostNamed))}, "
            + Invariant($"and schedule.most_improved_pct allows {runs.Limits.MostImprovedPct} %.");
    }

    /// <summary>Whether its old record is still the more urgent by this run's settings and program.</summary>
    private static bool IsByInput(CulvertRecord before, Priority now, Assessor assessor)
    {
        var withOldInput = Causes.Assess(before, assessor).Verdict.Priority;
        return withOldInput.IsUrgent() && withOldInput < now;
    }

    private static Dictionary<string, Priority> UrgentInCurrent(RunPair runs)
    {
        var byWord = Enum.GetValues<Priority>().Where(Visits.IsUrgent).ToDictionary(priority => Words.Of(priority));
        return runs
            .Store.Queries.Keys(runs.Current.Id)
            .Where(key => byWord.ContainsKey(key.Priority))
            .ToDictionary(key => key.Id, key => byWord[key.Priority]);
    }
}
