using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Work;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Joining;

/// <summary>Makes a crossing of rows that each describe one barrel.</summary>
internal static class BarrelMerger
{
    public static readonly Column[] BarrelColumns =
    [
        CoreColumns.Shape,
        HeightM,
        DiameterM,
        WidthM,
        Barrels,
        LengthM,
        Slope,
        CoreColumns.Material,
        CoreColumns.Inlet,
        Hds5Code,
        ManningN,
    ];

    private static readonly HashSet<Column> CrossingColumns = [.. Columns.All.Except(BarrelColumns)];

    /// <summary>
    /// Identical barrels are counted, the tallest kind stands in the record itself, and the rest become its other
    /// barrels.
    /// </summary>
    /// <param name="combine">Makes one record of rows, and is told whether they describe a single barrel.</param>
    public static CulvertRecord Merge(RowSet set, Func<List<Row>, bool, CulvertRecord> combine)
    {
        var barrelRows = set.Rows.FindAll(row => row.Facts.Barrel != 0);
        var barrels = barrelRows
            .GroupBy(row => row.Facts.Barrel)
            .Select(same => combine([.. same.Select(row => row.Without(CrossingColumns))], true))
            .ToList();
        var from = barrelRows[0].Facts.From;
        var kinds = barrels
            .GroupBy(Signature)
            .OrderByDescending(kind => kind.First().Number(HeightM))
            .ThenByDescending(kind => kind.First().Number(WidthM))
            .ThenBy(kind => kind.Key, StringComparer.Ordinal)
            .Select(kind => kind.First().With(new Entry(Barrels, kind.Count(), null, Origin.Derived, from)))
            .ToList();
        if (!Barrels.Possible.Contains(barrels.Count))
        {
            var message = Say(
                $"the crossing has {barrels.Count} barrels, and at most " + $"{Barrels.Possible.High} are possible",
                $"krysningen har {barrels.Count} løp, men kan ha høyst {Barrels.Possible.High}"
            );
            set.Intake.Report(from, barrelRows[0].Record.Id, Barrels, Severity.Error, message);
            kinds = [kinds[0].With(new Entry(Barrels, 0, $"{barrels.Count}", Origin.Invalid, from))];
        }

        var tallest = barrelRows[0] with { Record = kinds[0] };
        var others = set.Rows.Select(row => row.Facts.Barrel == 0 ? row : row.Without(BarrelColumns));
        var crossing = combine([tallest, .. others], false);
        return new CulvertRecord(crossing.Id, crossing.Entries.ToArray(), kinds[1..]);
    }

    private static string Signature(CulvertRecord barrel) =>
        string.Join('|', BarrelColumns.Select(column => barrel.Find(column)?.Spell()));
}
