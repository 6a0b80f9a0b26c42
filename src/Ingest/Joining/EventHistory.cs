using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Work;
using static RiskPipeline.Model.Inputs.HistoryColumns;

namespace RiskPipeline.Ingest.Joining;

/// <summary>A culvert's rows may each tell of another event or job. That is no conflict, but its history.</summary>
internal static class EventHistory
{
    /// <summary>The jobs that change what a culvert is, which a later cleaning must not hide.</summary>
    public static List<Happening> Work(List<Row> rows) =>
        [
            .. rows.Where(row => row.Record.Has(WorkColumns.WorkDone))
                .SelectMany(row => Happening.In(row.Record))
                .Where(one => one.Work > WorkKind.Cleaned),
        ];

    /// <summary>Puts all events in one entry. An unreadable event stays where it is, and so is no pass.</summary>
    public static void Gather(RowSet set, List<Happening> work)
    {
        var rows = set.Rows;
        if (work.Count == 0 && !rows.Exists(row => row.Record.Mentions(Event, History)))
        {
            return;
        }

        List<Happening> all =
        [
            .. work,
            .. rows.SelectMany(row => Happening.In(row.Record)).Where(one => one.Work is null or > WorkKind.Cleaned),
        ];
        var from = rows.Find(row => row.Record.Mentions(Event, History, WorkColumns.WorkDone)).Facts.From;
        set.Edit(row => row.Without([.. new[] { Event, EventDate, History }.Where(row.Record.Has)]));
        if (all.Count > 0)
        {
            set.Set(0, new Entry(History, 0, Happening.Spell(all), Origin.Recorded, from));
        }
    }
}
