using RiskPipeline.Ingest.Gathering;
using static RiskPipeline.Ingest.Work.Rebuilding;
using static RiskPipeline.Ingest.Work.RowSet;
using static RiskPipeline.Model.Inputs.CoreColumns;
using Shapes = RiskPipeline.Model.Inputs.Shape;

namespace RiskPipeline.Ingest.Work;

/// <summary>
/// What dated work, and a crew's measurements, supersede among one culvert's rows: that which is older and concerns the
/// same thing, and undated sizes. What was seen on the same day stands, since it may have been seen afterwards.
/// <see cref="UndatedFaults"/> has the rule for undated faults, and <see cref="Rebuilding"/> what is built.
/// </summary>
internal sealed class Superseding(RowSet set)
{
    private static readonly Column[] State = [.. Faults.OfBlockage, Condition, Problem];

    private static readonly Column[] WorkRecord = [WorkColumns.WorkDone, WorkColumns.WorkDate];

    private readonly List<Row> rows = set.Rows;
    private readonly UndatedFaults undated = new(set);

    public static bool Concerns(RowSet set) => set.Rows.Exists(row => RecordsWork(row) || set.IsFromCrew(row));

    /// <summary>Applies all work and measurements to the rows, of which at most one then records work.</summary>
    public void Apply()
    {
        set.Edit(RefuseUndated);
        var works = set.Indices(row => row.WorkDay() is not null)
            .OrderBy(index => rows[index].WorkDay())
            .ThenBy(index => rows[index].Work())
            .ToList();
        var rebuilding = new Rebuilding(set);
        works.ForEach(rebuilding.SeparateRelief);
        foreach (var index in works)
        {
            Cure(index);
            rebuilding.Apply(index);
        }

        undated.Finish();
        var visits = set.Indices(row => set.IsFromCrew(row) && row.LastDay() is not null);
        visits.ForEach(ApplyMeasurement);
        visits.ForEach(ApplyLining);
        set.Edit(DateOwnFindings);
        set.Edit(row => row.Without(WorkColumns.SentFor));

        // An unreadable record of work stays beside the newest, so that the culvert is not passed until it is mended.
        set.Drop(works.SkipLast(1), WorkRecord);
    }

    private static bool RecordsWork(Row row) => row.Record.Mentions(WorkRecord);

    private Row RefuseUndated(Row row)
    {
        var hasWork = row.Record.Mentions(WorkColumns.WorkDone);
        if (hasWork && !row.Record.Mentions(WorkColumns.WorkDate))
        {
            var message = new Phrase(
                "the work has no date, so it supersedes nothing",
                "arbeidet har ingen dato, så det erstatter ingen tidligere opplysninger"
            );
            row = set.Spoilt(row, WorkColumns.WorkDate, message);
        }

        if (!hasWork && row.Record.Has(WorkColumns.WorkDate))
        {
            var message = new Phrase(
                "the row has a date of work, but does not say what was done, and supersedes nothing",
                "raden har dato for arbeidet, men sier ikke hva som er utført, "
                    + "og erstatter ingen tidligere opplysninger"
            );
            set.Warn(row, WorkColumns.WorkDone, message);
        }

        // Only the unreadable half stays, so that the other is not merged with another row's work.
        return row.WorkDay() is null && RecordsWork(row) ? row.Without([.. WorkRecord.Where(row.Record.Has)]) : row;
    }

    private void Cure(int index)
    {
        var work = rows[index];
        var kind = work.Work()!.Value;

        // A repair may be of the headwall alone, so it clears the barrel only where its crew says how blocked it is.
        var clears = kind != WorkKind.Repaired || (set.IsFromCrew(work) && work.Record.Has(BlockedInletPct));
        List<Happening> floods = [];
        set.Edit(row => Cured(row, work, kind, floods));
        set.Edit(row => clears && kind == WorkKind.Repaired ? Cured(row, work, WorkKind.Cleaned, floods) : row);
        if (kind == WorkKind.Replaced)
        {
            set.Imply(index, Condition);
        }
        else if (floods.Count > 0)
        {
            floods.AddRange(Happening.Parse(rows[index].Record.Text(HistoryColumns.History)));
            set.Set(
                index,
                new Entry(HistoryColumns.History, 0, Happening.Spell(floods), Origin.Derived, work.Facts.From)
            );
        }

        if (clears)
        {
            set.Imply(index, BlockedInletPct);
            set.Imply(index, BlockedBarrelPct);
        }
    }

    /// <summary>The row without the faults that a job has cured.</summary>
    /// <param name="floods">Gets the failures that came before it. The methods judge if it answers them.</param>
    private Row Cured(Row row, Row work, WorkKind kind, List<Happening> floods)
    {
        foreach (var fault in Faults.CuredBy(kind, row.Record))
        {
            var isEvent = fault.Column == HistoryColumns.Event;
            var seenOn = isEvent ? row.Record.Number(HistoryColumns.EventDate) : row.SeenOn();

            // A dated event is history already.
            var isCured = seenOn is null ? undated.IsCured(fault, row, work) : seenOn < work.WorkDay() && !isEvent;
            if (isCured && Faults.FloodIn(fault) is { } flood)
            {
                floods.Add(new(flood, null, DateOnly.FromDayNumber((int)work.WorkDay()!.Value)) { IsBefore = true });
            }

            row = isCured ? Faults.Without(row, fault) : row;
        }

        return row;
    }

    private void ApplyMeasurement(int index)
    {
        var visit = rows[index];
        var day = visit.LastDay()!.Value;
        List<Column> measured = [.. new[] { CoverM, Barrels, EmbankmentColumns.LiningSizeM }.Where(visit.Record.Has)];

        // One size cannot speak for a crossing whose barrels are on record one by one. It is left to conflict.
        var barrelsOnRecord = rows.Select(row => row.Facts.Barrel).Where(barrel => barrel != 0).Distinct().Count();
        if (barrelsOnRecord <= 1 && Size.Any(visit.Record.Has))
        {
            var wasRound = rows.Exists(row => row.Record.Choice<Shapes>(CoreColumns.Shape) == Shapes.Pipe);
            var isRound = visit.Record.Has(DiameterM);
            measured.AddRange(isRound == wasRound ? Size : Opening);

            // A size that was only taken from the order is confirmed by it.
            set.Drop(set.Indices(row => set.IsFromCrew(row) && row.LastDay() < day), HistoryColumns.InspectionDue);
        }

        set.Clear(visit, [.. measured], row => IsBefore(SizedOn(row), day));
    }

    /// <summary>A new lining takes the place of the old one with its stone size, and fills the scour pool.</summary>
    private void ApplyLining(int index)
    {
        var visit = rows[index];
        if (!visit.Record.Has(EmbankmentColumns.Lining))
        {
            return;
        }

        var day = visit.LastDay()!.Value;
        var hadPool = rows.Exists(row => row.Record.Mentions(CoreColumns.ScourPool));
        set.Clear(visit, [EmbankmentColumns.Lining, EmbankmentColumns.LiningSizeM, CoreColumns.ScourPool], row =>
            IsBefore(row.SeenOn(), day)
        );
        if (hadPool)
        {
            set.Imply(index, CoreColumns.ScourPool);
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
}
