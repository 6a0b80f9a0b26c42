using RiskPipeline.Ingest.Gathering;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Work;

/// <summary>
/// An engineer's override and a crew's note are each one person's words. The newest counts whole, and none is merged.
/// </summary>
internal static class Statements
{
    public static void KeepNewest(RowSet set)
    {
        var rows = set.Rows;
        if (rows.Exists(row => row.Record.Mentions(OverrideColumns.Given)))
        {
            set.Edit(row => RefuseIncomplete(row, set));
            KeepOverride(set);
        }

        if (rows.Exists(row => row.Record.Has(WorkColumns.CrewNote)))
        {
            KeepNote(set);
        }

        if (rows.Exists(row => row.Record.Has(StormColumns.Outcome)))
        {
            KeepOutcome(set);
        }
    }

    /// <summary>Of the last storm, and the worst that was found after it.</summary>
    private static void KeepOutcome(RowSet set)
    {
        var newestFirst = set.Indices(row => row.Record.Has(StormColumns.Outcome))
            .OrderByDescending(index =>
                StormOutcome.Parse(set.Rows[index].Record.Text(StormColumns.Outcome)) is { } outcome
                    ? (outcome.Day, outcome.Found, outcome.WashoutChance)
                    : default
            );
        set.Drop(newestFirst.Skip(1), StormColumns.Outcome);
    }

    /// <summary>What it lacks stays unreadable, so as not to pass a culvert that an engineer may have failed.</summary>
    private static Row RefuseIncomplete(Row row, RowSet set)
    {
        var record = row.Record;
        Column[] needed =
        [
            record.Mentions(OverrideColumns.Action) ? OverrideColumns.Action : OverrideColumns.Priority,
            OverrideColumns.Reason,
            OverrideColumns.Date,
        ];
        var isComplete = needed.All(record.Has) && !OverrideColumns.Given.Any(record.IsInvalid);
        if (isComplete || !record.Mentions(OverrideColumns.Given))
        {
            return row;
        }

        row = row.Without([.. OverrideColumns.Given.Where(record.Has)]);
        foreach (var column in needed.Where(column => !record.Mentions(column)))
        {
            var message = new Phrase(
                "the override is not used, since it needs a priority or an action, a reason and a date",
                "overstyringen brukes ikke, siden den trenger prioritet eller tiltak, grunn og dato"
            );
            row = set.Spoilt(row, column, message);
        }

        return row;
    }

    private static void KeepOverride(RowSet set)
    {
        var rows = set.Rows;
        var decided = set.Indices(row => row.Record.Has(OverrideColumns.Date))
            .OrderByDescending(index => rows[index].Record.Number(OverrideColumns.Date))
            .ThenBy(index => rows[index].Record.Number(OverrideColumns.Priority) ?? double.MaxValue)
            .ThenBy(index => SpellOverride(rows[index]), StringComparer.Ordinal)
            .ToList();
        set.Drop(decided.Skip(1), OverrideColumns.Given);

        // The merged record has one date of inspection, which would seem to be that of every fault.
        var hasUndatedStop = rows.Exists(row =>
            SentFor
                .UndatedIn(row.Record)
                .Exists(fault => Faults.OfBlockage.Contains(fault.Column) || fault.Column == CoreColumns.Problem)
        );
        if (decided.Count > 0 && hasUndatedStop && rows.Exists(row => row.LastDay() is not null))
        {
            set.Set(decided[0], OverrideColumns.Limit, (int)OverrideLimit.UndatedFault);
        }
    }

    private static string SpellOverride(Row row) =>
        string.Concat(OverrideColumns.Given.Select(column => row.Record.Find(column)?.Spell()));

    /// <summary>It stands until a crew's next visit, and is shown, since the program cannot judge it.</summary>
    private static void KeepNote(RowSet set)
    {
        var rows = set.Rows;
        var lastDay = rows.Where(row => row.Record.Has(WorkColumns.CrewNote) || set.IsFromCrew(row))
            .Max(row => row.SeenOn());
        var newest = set.Indices(row => row.Record.Has(WorkColumns.CrewNote) && !(row.SeenOn() < lastDay));
        var notes = newest.Select(index => rows[index].Record.Text(WorkColumns.CrewNote));
        var note = string.Join("; ", notes.Distinct().Order(StringComparer.Ordinal));
        set.Edit(row => row.Without(WorkColumns.CrewNote));
        if (newest is [var first, ..])
        {
            set.Set(first, new Entry(WorkColumns.CrewNote, 0, note, Origin.Recorded, rows[first].Facts.From));
            var message = Say($"the crew's note needs a reader: '{note}'", $"mannskapets merknad må leses: «{note}»");
            set.Warn(rows[first], WorkColumns.CrewNote, message);
        }
    }
}
