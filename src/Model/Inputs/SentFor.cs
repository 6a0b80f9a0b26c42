namespace RiskPipeline.Model.Inputs;

/// <summary>
/// The faults that a row of a work list was sent out for, such as "blocked_inlet_pct=100@storm.csv". The work that
/// comes back on it cancels those even if they have no date, and no others.
/// </summary>
public static class SentFor
{
    private const char Separator = ';';

    /// <summary>The last code of an inventory of bridges that calls for work on the foundations.</summary>
    private const int LastCriticalScourCode = 4;

    public static readonly Column[] Findings =
    [
        CoreColumns.BlockedInletPct,
        CoreColumns.BlockedBarrelPct,
        CoreColumns.Obstruction,
        CoreColumns.Condition,
        CoreColumns.Problem,
        BridgeColumns.ScourDamage,
        BridgeColumns.ScourCode,
    ];

    private static readonly Column[] FindingsAndEvent = [.. Findings, HistoryColumns.Event];

    /// <summary>Whether an entry says that something is wrong, or cannot be read.</summary>
    public static bool IsFault(Entry entry)
    {
        if (entry.Origin == Origin.Invalid)
        {
            return true;
        }

        if (entry.Column == BridgeColumns.ScourCode)
        {
            return entry.Number <= LastCriticalScourCode;
        }

        return entry.Column != CoreColumns.Bed && entry.Number > (entry.Column == CoreColumns.Condition ? 1 : 0);
    }

    /// <summary>The faults of a row, or of a culvert with one row, that have no date.</summary>
    public static List<Entry> UndatedIn(CulvertRecord record)
    {
        List<Entry> faults = [];
        foreach (var column in FindingsAndEvent)
        {
            var date = column == HistoryColumns.Event ? HistoryColumns.EventDate : CoreColumns.Inspected;
            if (record.Find(column) is { } entry && IsFault(entry) && !record.Has(date))
            {
                faults.Add(entry);
            }
        }

        return faults;
    }

    /// <param name="faults">Each with its file's name. The table that lists the culvert needs none.</param>
    public static string Spell(IEnumerable<(Entry Fault, string File)> faults) =>
        string.Join(Separator, faults.Select(one => $"{Head(one.Fault)}{Plain(one.File)}").DefaultIfEmpty("none"));

    /// <param name="file">Null for the table that lists the culvert, whose name may be new each night.</param>
    public static bool Names(string sentFor, Entry fault, string? file) =>
        sentFor
            .Split(Separator)
            .Any(item =>
                file is null
                    ? item.StartsWith(Head(fault), StringComparison.Ordinal)
                    : item == Head(fault) + Plain(file)
            );

    private static string Head(Entry fault) => $"{fault.Column.Name}={Plain(fault.Spell())}@";

    private static string Plain(string text) => text.Replace(Separator, ' ');
}
