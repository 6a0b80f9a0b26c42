using RiskPipeline.Model.Inputs;
using RiskPipeline.Reporting.Changes;
using static System.FormattableString;

namespace RiskPipeline.Reporting.Gates;

/// <summary>The culverts and the values that one snapshot has and the next lacks.</summary>
internal static class SnapshotLosses
{
    private const int MostNamed = 5;

    // These only repeat what lat and lon hold.
    private static readonly Column[] Ignored = [CoreColumns.Easting, CoreColumns.Northing, CoreColumns.Epsg];

    public static List<string> Find(RunPair runs, CancellationToken cancellation)
    {
        var filledBefore = new long[Columns.IdLimit];
        var filledNow = new long[Columns.IdLimit];
        var gone = 0L;
        var pairs = IdOrder.Pair(
            runs.Store.Snapshots.Read(runs.Current.Id),
            runs.Store.Snapshots.Read(runs.Candidate.Id),
            culvert => culvert.Id
        );
        foreach (var (before, after) in pairs)
        {
            cancellation.ThrowIfCancellationRequested();
            if (after is null)
            {
                gone++;
            }
            else if (before is not null && !MayLoseValues(before, after))
            {
                CountFilled(before, filledBefore);
                CountFilled(after, filledNow);
            }
        }

        string?[] losses = [Exchanged(runs, gone), Emptied(runs, filledBefore, filledNow)];
        return [.. losses.OfType<string>()];
    }

    /// <summary>Work, or a crew's measurement, rightly takes old values away.</summary>
    private static bool MayLoseValues(CulvertRecord before, CulvertRecord after) =>
        Visits.Between(before, after) switch
        {
            null => false,
            VisitKind.Inspected => before.Has(CoreColumns.DiameterM) != after.Has(CoreColumns.DiameterM),
            _ => true,
        };

    private static void CountFilled(CulvertRecord culvert, long[] filled)
    {
        foreach (ref readonly var entry in culvert.Entries)
        {
            if (entry.Origin is Origin.Recorded or Origin.Derived)
            {
                filled[entry.Column.Id]++;
            }
        }
    }

    /// <summary>Culverts that are gone, where new ids hide it from the count.</summary>
    private static string? Exchanged(RunPair runs, long gone)
    {
        var isSaid = RecordLosses.OfCulverts(runs) is not null;
        if (isSaid || !runs.IsTooMany(gone, runs.Current.Culverts, runs.Limits.MostShrinkPct))
        {
            return null;
        }

        return Invariant($"{gone} of the {runs.Current.Culverts} culverts of run {runs.Current.Id} are gone, ")
            + $"with other ids in their place, {RecordLosses.Allowance(runs)}";
    }

    private static string? Emptied(RunPair runs, long[] before, long[] now)
    {
        var emptied = Columns
            .All.Except(Ignored)
            .Select(column => (Name: InputWords.Name(column).English, Before: before[column.Id], Now: now[column.Id]))
            .Where(column => runs.IsTooMany(column.Before - column.Now, column.Before, runs.Limits.MostEmptiedPct))
            .OrderByDescending(column => column.Before - column.Now)
            .ToList();
        if (emptied.Count == 0)
        {
            return null;
        }

        var named = emptied
            .Take(MostNamed)
            .Select(column => Invariant($"{column.Name} ({column.Before} to {column.Now})"));
        var more = emptied.Count > MostNamed ? Invariant($" and {emptied.Count - MostNamed} more") : "";
        return $"Fewer culverts have a value for {string.Join(", ", named)}{more}, "
            + Invariant($"and schedule.most_emptied_pct allows {runs.Limits.MostEmptiedPct} %.");
    }
}
