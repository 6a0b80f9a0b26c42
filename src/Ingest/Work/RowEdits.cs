using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Ingest.Work;

internal static class RowEdits
{
    /// <summary>
    /// The last day on which a row's values can have been seen, or null where it has no date. A year alone is held as
    /// its first day, but the inspection may have been on its last.
    /// </summary>
    public static double? LastDay(this Row row)
    {
        if (row.Record.Number(CoreColumns.Inspected) is not { } day)
        {
            return null;
        }

        var date = DateOnly.FromDayNumber((int)day);
        var isYearAlone = date.DayOfYear == 1 && row.Record.Find(CoreColumns.Inspected)?.Origin == Origin.Derived;
        return isYearAlone ? date.AddYears(1).DayNumber - 1 : day;
    }

    public static bool Mentions(this Row row, IEnumerable<Column> columns) =>
        columns.Any(column => row.Record.Find(column) is not null);

    public static Row With(this Row row, Entry entry) => row with { Record = row.Record.With(entry) };

    public static Row Without(this Row row, params IReadOnlyCollection<Column> columns) =>
        row with
        {
            Record = new CulvertRecord(
                row.Record.Id,
                [.. row.Record.Entries.ToArray().Where(entry => !columns.Contains(entry.Column))],
                row.Record.OtherBarrels
            ),
        };

    public static Row WithoutProblem(this Row row, int bits) =>
        row.Record.Find(CoreColumns.Problem) is { Origin: not Origin.Invalid } entry
            ? row.With(entry with { Number = (int)entry.Number & ~bits })
            : row;
}
