using RiskPipeline.Model.Inputs;
using RiskPipeline.Reporting.Changes;
using static System.FormattableString;

namespace RiskPipeline.Reporting.Gates;

/// <summary>The culverts and the values that one snapshot has and the next lacks.</summary>
internal sealed class SnapshotLosses(RunPair runs)
{
    private const int MostNamed = 5;

    // These only repeat what lat and lon hold.
    private static readonly Column[] Ignored = [CoreColumns.Easting, CoreColumns.Northing, CoreColumns.Epsg];

    // By column id: the values lost on balance, and those that the culverts had which are not compared.
    private readonly long[] lost = new long[Columns.IdLimit];
    private readonly long[] leftOut = new long[Columns.IdLimit];
    private long gone;

    public void Add(CulvertRecord? before, CulvertRecord? after)
    {
        if (before is null)
        {
            return;
        }

        gone += after is null ? 1 : 0;
        if (after is null || MayLoseValues(before, after))
        {
            CountFilled(before, leftOut, 1);
            return;
        }

        CountFilled(before, lost, 1);
        CountFilled(after, lost, -1);
    }

    public string?[] Losses() => [Exchanged(), Emptied()];

    /// <summary>Work, or a crew's measurement, rightly takes old values away.</summary>
    private static bool MayLoseValues(CulvertRecord before, CulvertRecord after) =>
        Visits.Between(before, after) switch
        {
            null => false,
            VisitKind.Inspected => before.Has(CoreColumns.DiameterM) != after.Has(CoreColumns.DiameterM),
            _ => true,
        };

    private static void CountFilled(CulvertRecord culvert, long[] filled, int each)
    {
        foreach (ref readonly var entry in culvert.Entries)
        {
            if (entry.Origin is Origin.Recorded or Origin.Derived)
            {
                filled[entry.Column.Id] += each;
            }
        }
    }

    /// <summary>Culverts that are gone, where new ids hide it from the count.</summary>
    private string? Exchanged()
    {
        var isSaid = RecordLosses.OfCulverts(runs) is not null;
        if (isSaid || !runs.IsTooMany(gone, runs.Current.Culverts, runs.Limits.MostShrinkPct))
        {
            return null;
        }

        return Invariant($"{gone} of the {runs.Current.Culverts} culverts of run {runs.Current.Id} are gone, ")
            + $"with other ids in their place, {RecordLosses.Allowance(runs)}";
    }

    private string? Emptied()
    {
        // The whole snapshot is counted only on a night when some column has lost more than a few values.
        if (!Columns.All.Except(Ignored).Any(column => lost[column.Id] > runs.Limits.SmallChange))
        {
            return null;
        }

        var before = Array.ConvertAll(leftOut, count => -count);
        foreach (var culvert in runs.Store.Snapshots.Read(runs.Current.Id))
        {
            CountFilled(culvert, before, 1);
        }

        var emptied = Columns
            .All.Except(Ignored)
            .Select(column =>
                (
                    Name: InputWords.Name(column).English,
                    Before: before[column.Id],
                    Now: before[column.Id] - lost[column.Id]
                )
            )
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
