using RiskPipeline.Contracts.Runs;
using RiskPipeline.Engineering.Inputs;
using RiskPipeline.Ingest.Gathering;
using static RiskPipeline.Engineering.Inputs.CoreColumns;

namespace RiskPipeline.Ingest.Joining;

/// <summary>
/// What a later inspection replaces: only that which it looked at. An undated value may be the newest of all, and
/// always stands.
/// </summary>
internal static class Inspections
{
    public static readonly int CapacityProblem =
        1 << Problem.Words.Index().First(word => word.Item == "capacity").Index;

    private const int WorstGoodGrade = 1;

    /// <summary>
    /// A blockage that was read out of a note lasts until a later inspection finds the culvert in good order.
    /// </summary>
    public static List<Row> WithoutClearedNotes(string id, List<Row> rows, Intake intake)
    {
        if (!rows.Exists(row => row.Facts.HasBlockageNote))
        {
            return rows;
        }

        var goodDay = rows.Where(IsGood).Max(DayOf);
        return rows.ConvertAll(row =>
        {
            if (!row.Facts.HasBlockageNote || !(LastDayOf(row) < goodDay))
            {
                return row;
            }

            intake.Report(
                row.Facts.From,
                id,
                BlockedInletPct,
                Severity.Warning,
                $"the noted blockage is not used, since the inspection of {DateOnly.FromDayNumber((int)goodDay!.Value):O} gave a good grade"
            );
            return row with
            {
                Record = new CulvertRecord(
                    row.Record.Id,
                    [.. row.Record.Entries.ToArray().Where(entry => entry.Column != BlockedInletPct)]
                ),
            };
        });
    }

    /// <summary>Those of the rows with a value in the column that no later one replaces.</summary>
    public static List<Row> Standing(Column column, List<Row> holders)
    {
        var newest = holders.Max(DayOf);
        var newestWhole = holders.Where(row => !IsPartial(column, row)).Max(DayOf);
        var standing = holders.FindAll(row => !(LastDayOf(row) < newestWhole));
        if (column == Problem)
        {
            return standing.ConvertAll(row => LastDayOf(row) < newest ? WithoutCapacityProblem(row) : row);
        }

        // "Still blocked" adds nothing to "wholly blocked", and must not turn a known failure into an unknown.
        return column == BlockedInletPct && standing.Exists(row => row.Record.Number(column) == 100)
            ? standing.FindAll(row => !IsPartial(column, row))
            : standing;
    }

    private static double? DayOf(Row row) => row.Record.Number(Inspected);

    /// <summary>A year alone is held as its first day, but the inspection may have been on its last.</summary>
    private static double? LastDayOf(Row row) =>
        row.Record.Find(Inspected) is { Origin: Origin.Derived } entry
        && DateOnly.FromDayNumber((int)entry.Number) is { DayOfYear: 1 } newYear
            ? newYear.AddYears(1).DayNumber - 1
            : DayOf(row);

    private static bool IsGood(Row row) =>
        row.Record.Number(Condition) <= WorstGoodGrade
        && row.Facts is { IsPartlyGraded: false, HasBlockageNote: false }
        && ((int)(row.Record.Number(Problem) ?? 0) & CapacityProblem) == 0;

    /// <summary>
    /// Some of the part grades, a problem derived from the capacity grade alone, or a note of a blockage with no
    /// amount.
    /// </summary>
    private static bool IsPartial(Column column, Row row) =>
        (column == Condition && row.Facts.IsPartlyGraded)
        || (column == Problem && row.Record.Find(column) is { Origin: Origin.Derived })
        || (column == BlockedInletPct && row.Facts.HasBlockageNote && row.Record.IsInvalid(column));

    private static Row WithoutCapacityProblem(Row row) =>
        row.Record.Find(Problem) is { } entry
            ? row with
            {
                Record = row.Record.With(entry with { Number = (int)entry.Number & ~CapacityProblem }),
            }
            : row;
}
