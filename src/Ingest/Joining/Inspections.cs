using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Work;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Joining;

/// <summary>
/// What a later inspection replaces: only that which it looked at. An undated value may be the newest of all, and
/// always stands.
/// </summary>
internal static class Inspections
{
    private const int WorstGoodGrade = 1;

    /// <summary>A blockage that was read out of a note lasts only until an inspection gives a good grade.</summary>
    public static void DropClearedNotes(RowSet set)
    {
        if (!set.Rows.Exists(row => row.Facts.HasBlockageNote) || set.Rows.Where(IsGood).Max(DayOf) is not { } goodDay)
        {
            return;
        }

        var day = DateOnly.FromDayNumber((int)goodDay);
        var message = Say(
            $"the noted blockage is not used, since the inspection of {day} gave a good grade",
            $"tilstoppingen i merknaden brukes ikke, siden inspeksjonen {day} ga god tilstandsgrad"
        );
        var cleared = set.Indices(row =>
            row.Facts.HasBlockageNote && IsBefore(row, goodDay) && row.Record.Mentions(BlockedInletPct)
        );
        cleared.ForEach(index => set.Warn(set.Rows[index], BlockedInletPct, message));
        set.Drop(cleared, BlockedInletPct);
    }

    /// <summary>Those of the rows with a value in the column that no later one replaces.</summary>
    public static List<Row> Standing(Column column, List<Row> holders)
    {
        var newest = holders.Max(DayOf);
        var newestWhole = holders.Where(row => !IsPartial(column, row)).Max(DayOf);
        var standing = holders.FindAll(row => !IsBefore(row, newestWhole));
        if (column == Problem)
        {
            return standing.ConvertAll(row => IsBefore(row, newest) ? row.WithoutProblem((int)Problems.Capacity) : row);
        }

        // "Still blocked" adds nothing to "wholly blocked", and must not turn a known failure into an unknown.
        return column == BlockedInletPct && standing.Exists(row => row.Record.Number(column) == 100)
            ? standing.FindAll(row => !IsPartial(column, row))
            : standing;
    }

    /// <summary>Warns where all that is known of a culvert's state was seen long ago.</summary>
    public static void NoteIfOld(CulvertRecord culvert, double oldAfterYr, Intake intake)
    {
        const double DaysPerYear = 365.25;
        if (culvert.Find(Inspected) is not { Origin: not Origin.Invalid } inspected)
        {
            return;
        }

        var isReplacedSince = culvert.Choice<WorkKind>(WorkColumns.WorkDone) == WorkKind.Replaced;
        var lastSeen = Math.Max(
            new Row(culvert, default).LastDay() ?? 0,
            isReplacedSince ? culvert.Number(WorkColumns.WorkDate) ?? 0 : 0
        );
        if (DateOnly.FromDateTime(DateTime.UtcNow).DayNumber - lastSeen > oldAfterYr * DaysPerYear)
        {
            var day = DateOnly.FromDayNumber((int)inspected.Number);
            var message = Say(
                $"the newest inspection, of {day}, is more than {oldAfterYr} years old",
                $"siste inspeksjon, {day}, er mer enn {oldAfterYr} år gammel"
            );
            intake.Report(inspected.From, culvert.Id, Inspected, Severity.Warning, message);
        }
    }

    private static double? DayOf(Row row) => row.Record.Number(Inspected);

    /// <summary>False where either has no date.</summary>
    private static bool IsBefore(Row row, double? day) => row.LastDay() < day;

    private static bool IsGood(Row row) =>
        row.Record.Number(Condition) <= WorstGoodGrade
        && row.Facts is { IsPartlyGraded: false, HasBlockageNote: false }
        && ((int)(row.Record.Number(Problem) ?? 0) & (int)Problems.Capacity) == 0;

    /// <summary>
    /// Some of the part grades, a problem derived from the capacity grade alone, or a note of a blockage with no
    /// amount.
    /// </summary>
    private static bool IsPartial(Column column, Row row) =>
        (column == Condition && row.Facts.IsPartlyGraded)
        || (column == Problem && row.Record.Find(column) is { Origin: Origin.Derived })
        || (column == BlockedInletPct && row.Facts.HasBlockageNote && row.Record.IsInvalid(column));
}
