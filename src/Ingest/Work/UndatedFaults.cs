using RiskPipeline.Ingest.Gathering;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Work;

/// <summary>
/// An undated fault may have been entered after the work. Only something that shows their order lets the work cancel
/// it.
/// </summary>
internal sealed class UndatedFaults(RowSet set)
{
    private const int DaysOfTrust = 365;

    /// <summary>A deposit that needs no cleaning.</summary>
    private const double MostSoundPct = 20;

    // As they were before any work was applied.
    private readonly List<Row> asRead = [.. set.Rows];
    private readonly Dictionary<(Provenance, Column), (Row Row, Entry Fault, Standing Standing, Row Work)> judged = [];

    private enum Standing
    {
        Stays,
        Unconfirmed,
        Cured,
    }

    /// <summary>
    /// Names the undated faults of several rows with their files, for a work list to carry. The merged record cannot.
    /// </summary>
    public static void NoteForCrew(RowSet set)
    {
        var faults = set
            .Rows.SelectMany(
                row => SentFor.UndatedIn(row.Record),
                (row, fault) => (Fault: fault, File: set.AddedBy(row) ?? "")
            )
            .Distinct()
            .OrderBy(one => (one.Fault.Column.Id, one.Fault.Number))
            .ThenBy(one => one.File, StringComparer.Ordinal)
            .ToList();
        if (faults.Count > 0 && set.Rows.Count > 1)
        {
            set.Set(0, new Entry(WorkColumns.SentFor, 0, SentFor.Spell(faults), Origin.Derived, faults[0].Fault.From));
        }
    }

    public bool IsCured(Entry fault, Row row, Row work)
    {
        if (!SentFor.IsFault(fault))
        {
            return true;
        }

        var standing = Judge(fault, row, work);
        var key = (row.Facts.From, fault.Column);
        if (!judged.TryGetValue(key, out var held) || standing >= held.Standing)
        {
            judged[key] = (row, fault, standing, work);
        }

        return standing != Standing.Stays;
    }

    /// <summary>Says what became of each, and sends for the inspection that recent work needs.</summary>
    public void Finish()
    {
        foreach (var (row, fault, standing, work) in judged.Values)
        {
            set.Warn(row, fault.Column, Message(fault, standing, work));
            if (standing == Standing.Unconfirmed)
            {
                var due = (int)InspectionDue.UnconfirmedWork;
                set.Set(0, new Entry(HistoryColumns.InspectionDue, due, null, Origin.Derived, row.Facts.From));
            }
        }
    }

    private static bool FindsSound(Row inspection, Entry fault)
    {
        var record = inspection.Record;
        if (Faults.OfBlockage.Contains(fault.Column))
        {
            var blockedPct = new[] { record.Number(BlockedInletPct), record.Number(BlockedBarrelPct) }.Max();
            return blockedPct <= MostSoundPct || (blockedPct is null && record.Number(CoreColumns.Obstruction) == 0);
        }

        return record.Number(Condition) <= 1 && !inspection.Facts.IsPartlyGraded && !(record.Number(Problem) > 0);
    }

    private Standing Judge(Entry fault, Row row, Row work)
    {
        if (set.IsFromCrew(work) && WasSentFor(work, fault, row))
        {
            return Standing.Cured;
        }

        if (set.AddedBy(row) is not null)
        {
            return Standing.Stays;
        }

        if (asRead.Exists(other => other.LastDay() >= work.WorkDay() && FindsSound(other, fault)))
        {
            return Standing.Cured;
        }

        var ageDays = DateOnly.FromDateTime(DateTime.UtcNow).DayNumber - work.WorkDay();
        return ageDays < DaysOfTrust ? Standing.Unconfirmed : Standing.Stays;
    }

    /// <summary>A list that does not say what it was sent for came from the table that lists the culvert.</summary>
    private bool WasSentFor(Row work, Entry fault, Row row) =>
        work.Record.Text(WorkColumns.SentFor) is { } sentFor
            ? SentFor.Names(sentFor, row.Record.Find(fault.Column) ?? fault, set.AddedBy(row))
            : set.AddedBy(row) is null;

    private Phrase Message(Entry fault, Standing standing, Row work)
    {
        var value = InputWords.Value(fault);
        var job = set.Intake.Describe(work.Facts.From);
        return standing switch
        {
            Standing.Cured => RowSet.Superseded(job, value),
            Standing.Unconfirmed => Say(
                $"{value} is undated, and is taken as cured by the work in {job} for a year. Record an inspection to confirm it",
                $"{value} er udatert, og regnes i ett år som rettet av arbeidet i {job}. Registrer en inspeksjon som bekrefter det"
            ),
            _ => Say(
                $"{value} is undated, and stands, since it may be newer than the work in {job}. Give its row a date",
                $"{value} er udatert, og blir stående, siden det kan være nyere enn arbeidet i {job}. Gi raden en dato"
            ),
        };
    }
}
