using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Runs;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Phrasing.Phrases;
using Shapes = RiskPipeline.Model.Inputs.Shape;

namespace RiskPipeline.Ingest.Work;

/// <summary>
/// What dated work, and a crew's measurements, supersede among one culvert's rows: that which is older and concerns the
/// same thing, and undated sizes. <see cref="UndatedFaults"/> has the rule for undated faults. What was seen on the same day stands, since it may have been seen afterwards.
/// </summary>
internal sealed class Superseding(string id, List<Row> rows, Intake intake)
{
    private static readonly Column[] State = [.. Faults.OfBlockage, Condition, Problem];
    private static readonly Column[] Opening = [CoreColumns.Shape, DiameterM, HeightM, WidthM];
    private static readonly Column[] Size = [DiameterM, HeightM, WidthM];

    // A new culvert lies where the old one did, so the length, slope and cover stay unless new ones are given.
    private static readonly Column[] Make =
    [
        .. Opening,
        Barrels,
        CoreColumns.Material,
        CoreColumns.Inlet,
        Hds5Code,
        ManningN,
    ];
    private static readonly Column[] Setting = [LengthM, Slope, CoverM, Rack];

    private static readonly Column[] WorkRecord = [WorkColumns.WorkDone, WorkColumns.WorkDate];

    private readonly UndatedFaults undated = new(id, [.. rows], intake);

    /// <summary>
    /// The rows as they stand after all work and measurements. At most one of them still records work.
    /// </summary>
    public static List<Row> Apply(string id, List<Row> rows, Intake intake)
    {
        foreach (var row in rows)
        {
            if (RecordsWork(row) || row.IsFromCrew(intake))
            {
                return new Superseding(id, [.. rows], intake).Apply();
            }
        }

        return rows;
    }

    private static bool RecordsWork(Row row) =>
        row.Record.Find(WorkColumns.WorkDone) is not null || row.Record.Find(WorkColumns.WorkDate) is not null;

    private static WorkKind? KindOf(Row row) => row.Record.Choice<WorkKind>(WorkColumns.WorkDone);

    /// <summary>When its sizes held. Those on the row of a replacement are the new culvert's.</summary>
    private static double? SizedOn(Row row) =>
        KindOf(row) == WorkKind.Replaced && row.WorkDay() is { } day ? day : row.LastDay();

    private static bool IsBefore(double? day, double workDay) => day is null || day < workDay;

    private List<Row> Apply()
    {
        Edit(RefuseUndated);
        var works = Indices(row => row.WorkDay() is not null)
            .OrderBy(index => rows[index].WorkDay())
            .ThenBy(index => KindOf(rows[index]))
            .ToList();
        works.ForEach(ApplyWork);
        undated.Finish(rows);
        var visits = Indices(row => row.IsFromCrew(intake) && row.LastDay() is not null);
        visits.ForEach(ApplyMeasurement);
        visits.ForEach(ApplyLining);
        Edit(DateOwnFindings);
        Edit(row => row.Without(WorkColumns.SentFor));

        // An unreadable record of work stays beside the newest, so that the culvert is not passed until it is mended.
        foreach (var index in works.SkipLast(1))
        {
            rows[index] = rows[index].Without(WorkRecord);
        }

        return rows;
    }

    private Row RefuseUndated(Row row)
    {
        var hasWork = row.Record.Find(WorkColumns.WorkDone) is not null;
        var hasDate = row.Record.Find(WorkColumns.WorkDate) is not null;
        if (hasWork && !hasDate)
        {
            Report(
                row,
                WorkColumns.WorkDate,
                Severity.Error,
                new Phrase(
                    "the work has no date, so it supersedes nothing",
                    "arbeidet har ingen dato, så det erstatter ingen tidligere opplysninger"
                )
            );
            row = row.With(new Entry(WorkColumns.WorkDate, 0, "", Origin.Invalid, row.Facts.From));
        }

        if (!hasWork && row.Record.Has(WorkColumns.WorkDate))
        {
            Report(
                row,
                WorkColumns.WorkDone,
                Severity.Warning,
                new Phrase(
                    "the row has a date of work, but does not say what was done, and supersedes nothing",
                    "raden har dato for arbeidet, men sier ikke hva som er utført, "
                        + "og erstatter ingen tidligere opplysninger"
                )
            );
        }

        // Only the unreadable half stays, so that the other is not merged with another row's work.
        return row.WorkDay() is null && RecordsWork(row) ? row.Without([.. WorkRecord.Where(row.Record.Has)]) : row;
    }

    private void ApplyWork(int index)
    {
        var work = rows[index];
        var day = work.WorkDay()!.Value;
        var kind = KindOf(work)!.Value;
        Edit(row => Cured(row, work));
        if (kind == WorkKind.Replaced)
        {
            ReplaceMake(work, day);
            Imply(index, Condition);
        }

        if (kind != WorkKind.Repaired)
        {
            Imply(index, BlockedInletPct);
            Imply(index, BlockedBarrelPct);
        }
    }

    /// <summary>The row without the faults that a job has cured.</summary>
    private Row Cured(Row row, Row work)
    {
        foreach (var fault in Faults.CuredBy(KindOf(work)!.Value, row.Record))
        {
            var seenOn =
                fault.Column == HistoryColumns.Event ? row.Record.Number(HistoryColumns.EventDate) : row.SeenOn();

            // A dated event is history, and the methods judge whether work has answered it.
            var isCured = seenOn is null
                ? undated.IsCured(fault, row, work)
                : seenOn < work.WorkDay() && fault.Column != HistoryColumns.Event;
            row = isCured ? Faults.Without(row, fault) : row;
        }

        return row;
    }

    /// <summary>Gives the work's row a zero where nothing that still stands says otherwise.</summary>
    private void Imply(int index, Column column)
    {
        if (!rows.Exists(row => row.Record.Mentions(column)))
        {
            rows[index] = rows[index].With(new Entry(column, 0, null, Origin.Derived, rows[index].Facts.From));
        }
    }

    private void ReplaceMake(Row work, double day)
    {
        var newer = rows.FindAll(row => !IsBefore(SizedOn(row), day));
        if (!newer.Exists(row => row.Mentions(Size)))
        {
            Report(
                work,
                DiameterM,
                Severity.Warning,
                new Phrase(
                    "the replacement gives no size, so the old one is used",
                    "utskiftingen har ingen dimensjon, så den gamle brukes"
                )
            );
            return;
        }

        // Rows that each described one old barrel no longer describe anything that is there.
        Edit(row =>
            row.Facts.Barrel != 0 && IsBefore(SizedOn(row), day)
                ? row.Without([.. Make, LengthM, Slope]) with
                {
                    Facts = row.Facts with { Barrel = 0 },
                }
                : row
        );
        Column[] superseded = [.. Make, .. Setting.Where(column => newer.Exists(row => row.Mentions([column])))];
        Clear(work, superseded, row => IsBefore(SizedOn(row), day));
    }

    private void ApplyMeasurement(int index)
    {
        var visit = rows[index];
        var day = visit.LastDay()!.Value;
        List<Column> measured = [.. new[] { CoverM, Barrels, LiningColumns.SizeM }.Where(visit.Record.Has)];

        // One size cannot speak for a crossing whose barrels are on record one by one. It is left to conflict.
        var barrelsOnRecord = rows.Select(row => row.Facts.Barrel).Where(barrel => barrel != 0).Distinct().Count();
        if (barrelsOnRecord <= 1 && Size.Any(visit.Record.Has))
        {
            var wasRound = rows.Exists(row => row.Record.Choice<Shapes>(CoreColumns.Shape) == Shapes.Pipe);
            var isRound = visit.Record.Has(DiameterM);
            measured.AddRange(isRound == wasRound ? Size : Opening);
        }

        Clear(visit, measured, row => IsBefore(SizedOn(row), day));
    }

    /// <summary>A new lining takes the place of the old one with its stone size, and fills the scour pool.</summary>
    private void ApplyLining(int index)
    {
        var visit = rows[index];
        if (!visit.Record.Has(LiningColumns.Kind))
        {
            return;
        }

        var day = visit.LastDay()!.Value;
        var hadPool = rows.Exists(row => row.Mentions([CoreColumns.ScourPool]));
        Clear(visit, [LiningColumns.Kind, LiningColumns.SizeM, CoreColumns.ScourPool], row =>
            IsBefore(row.SeenOn(), day)
        );
        if (hadPool)
        {
            Imply(index, CoreColumns.ScourPool);
        }
    }

    /// <summary>Lets a later inspection replace what a row of work found, as it would any other finding.</summary>
    private static Row DateOwnFindings(Row row)
    {
        var hasOwnFindings = State.Any(column => row.Record.Find(column) is { Origin: not Origin.Derived });
        return hasOwnFindings && row.Record.Find(Inspected) is null && row.WorkDay() is { } day
            ? row.With(new Entry(Inspected, day, null, Origin.Recorded, row.Facts.From))
            : row;
    }

    private void Clear(Row by, IReadOnlyCollection<Column> columns, Func<Row, bool> isOlder) =>
        Edit(row =>
        {
            if (!row.Mentions(columns) || !isOlder(row))
            {
                return row;
            }

            NoteUndated(row, by, columns);
            return row.Without(columns);
        });

    /// <summary>
    /// An undated value may have been entered after the work, and its owner should know that it is not used.
    /// </summary>
    private void NoteUndated(Row row, Row by, IReadOnlyCollection<Column> columns)
    {
        var lost = columns
            .Select(row.Record.Find)
            .OfType<Entry>()
            .Where(entry => entry.Spell() != (by.Record.Find(entry.Column)?.Spell() ?? "0"))
            .ToList();
        if (row.SeenOn() is null && lost.Count > 0)
        {
            var newer = intake.Describe(by.Facts.From);
            var values = Listed(lost.ConvertAll(NameAndValue));
            var message = Say(
                $"undated, and superseded by {newer}: {values}",
                $"udatert, og erstattet av {newer}: {values}"
            );
            Report(row, null, Severity.Warning, message);
        }
    }

    private static Phrase NameAndValue(Entry entry) =>
        Phrases.Join(Verbatim(" "), [InputWords.Name(entry.Column), InputWords.Value(entry)]);

    private List<int> Indices(Func<Row, bool> holds) => [.. Enumerable.Range(0, rows.Count).Where(i => holds(rows[i]))];

    private void Edit(Func<Row, Row> change)
    {
        for (var i = 0; i < rows.Count; i++)
        {
            rows[i] = change(rows[i]);
        }
    }

    private void Report(Row row, Column? column, Severity severity, Phrase message) =>
        intake.Report(row.Facts.From, id, column, severity, message);
}
