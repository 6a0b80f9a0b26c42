using RiskPipeline.Ingest.Gathering;

namespace RiskPipeline.Ingest.Work;

internal static class RowEdits
{
    /// <summary>The last day on which a row's values can have been seen, or null where it has no date.</summary>
    public static double? LastDay(this Row row) => row.Record.Find(CoreColumns.Inspected)?.LastDay()?.DayNumber;

    public static WorkKind? Work(this Row row) => row.Record.Choice<WorkKind>(WorkColumns.WorkDone);

    /// <summary>The day of the work that it records. Null where it records none, or gives no date.</summary>
    public static double? WorkDay(this Row row) =>
        row.Record.Has(WorkColumns.WorkDone) ? row.Record.Number(WorkColumns.WorkDate) : null;

    /// <summary>When its values were seen. A row of work dates its own, unless it gives a date for them.</summary>
    public static double? SeenOn(this Row row) => row.LastDay() ?? row.WorkDay();

    public static Row With(this Row row, Entry entry) => row with { Record = row.Record.With(entry) };

    public static Row Without(this Row row, params IReadOnlyCollection<Column> columns) =>
        row with
        {
            Record = row.Record.Without(entry => columns.Contains(entry.Column)),
        };

    public static Row WithoutProblem(this Row row, int bits) =>
        row.Record.Find(CoreColumns.Problem) is { Origin: not Origin.Invalid } entry
            ? row.With(entry with { Number = (int)entry.Number & ~bits })
            : row;
}
