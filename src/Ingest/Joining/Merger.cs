using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Work;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Joining;

/// <summary>
/// Makes one record of the rows of one culvert. No rule looks at the order of rows or files.
/// </summary>
internal sealed class Merger(Intake intake)
{
    // No culvert is this long, and no survey this far off.
    private const double FarApartM = 500;

    private readonly int[] positions = new int[Columns.IdLimit];
    private readonly List<Entry> entries = [];

    /// <summary>
    /// The row whose position the culvert takes: one with a whole position, from the strongest table.
    /// </summary>
    public static Row? Locate(List<Row> rows)
    {
        Row? best = null;
        foreach (var row in rows)
        {
            if (Positions.Of(row.Record) is not null && (best is not { } held || Rank(row).CompareTo(Rank(held)) > 0))
            {
                best = row;
            }
        }

        return best;
    }

    /// <param name="rows">The first has the culvert's id.</param>
    public CulvertRecord Merge(List<Row> rows)
    {
        if (
            rows is [var only]
            && !only.Record.Mentions(WorkColumns.WorkDone, WorkColumns.WorkDate)
            && !only.Record.Mentions(OverrideColumns.Given)
        )
        {
            return only.Record;
        }

        var set = new RowSet(rows[0].Record.Id, [.. rows], intake);
        if (rows.Exists(row => row.Facts.Version > 0))
        {
            DropOlderVersions(set);
        }

        var work = EventHistory.Work(set.Rows);
        if (Superseding.Concerns(set))
        {
            new Superseding(set).Apply();
        }

        Inspections.DropClearedNotes(set);
        Statements.KeepNewest(set);
        UndatedFaults.NoteForCrew(set);
        EventHistory.Gather(set, work);
        var isOnePlace = CheckPlaces(set.Id, set.Rows);
        var record = set.Rows.Exists(row => row.Facts.Barrel != 0)
            ? BarrelMerger.Merge(set, (some, isOneBarrel) => Combine(set.Id, some, keepsRivals: !isOneBarrel))
            : Combine(set.Id, set.Rows, keepsRivals: true);
        return isOnePlace ? record : WithoutPlace(record);
    }

    private static CulvertRecord WithoutPlace(CulvertRecord record)
    {
        var entries = record.Entries.ToArray().Where(entry => entry.Column != Easting && entry.Column != Northing);
        Entry Spoil(Entry entry) =>
            entry.Column == Lat || entry.Column == Lon
                ? new(entry.Column, 0, "several places", Origin.Invalid, entry.From)
                : entry;
        return new(record.Id, [.. entries.Select(Spoil)], record.OtherBarrels);
    }

    /// <summary>Reports the rows that lie elsewhere. False where they cannot all be one culvert.</summary>
    private bool CheckPlaces(string id, List<Row> rows)
    {
        if (Locate(rows) is not { } located || Positions.Of(located.Record) is not { } place)
        {
            return true;
        }

        double ApartM(Row row) => Positions.Of(row.Record)?.DistanceM(place) ?? 0;
        bool IsRival(Row row) =>
            row.Facts.Role == located.Facts.Role && !row.Facts.IsCatchment && ApartM(row) > FarApartM;
        if (rows.Exists(IsRival))
        {
            var farthest = rows.Where(IsRival).MaxBy(ApartM);
            var message = Say(
                $"the id does not tell the rows apart: this one lies {(long)ApartM(farthest)} m "
                    + $"from {intake.Describe(located.Facts.From)}. Give each culvert its own id, or set "
                    + $"id_from = [\"position\"] under [[input.mappings]]",
                $"id-en skiller ikke radene fra hverandre: denne ligger {(long)ApartM(farthest)} m "
                    + $"fra {intake.Describe(located.Facts.From)}. Gi hver stikkrenne sin egen id, eller "
                    + $"sett id_from = [\"position\"] under [[input.mappings]]"
            );
            intake.Report(farthest.Facts.From, id, Lat, Severity.Error, message);
            return false;
        }

        foreach (var row in rows)
        {
            var apartM = ApartM(row);
            if (apartM > (row.Facts.IsCatchment ? intake.Settings.JoinDistanceM : Positions.SamePlaceM))
            {
                var message = row.Facts.IsCatchment
                    ? Say(
                        $"the catchment was joined by its id, but its outlet lies {(long)apartM} "
                            + $"m from the culvert, beyond input.join_distance_m",
                        $"nedbørfeltet ble koblet på id, men utløpet ligger {(long)apartM} m fra "
                            + $"stikkrenna, lenger enn innstillingen input.join_distance_m tillater"
                    )
                    : Say(
                        $"the position lies {(long)apartM} m from the one in "
                            + $"{intake.Describe(located.Facts.From)}, which is used",
                        $"posisjonen ligger {(long)apartM} m fra den i "
                            + $"{intake.Describe(located.Facts.From)}, som brukes"
                    );
                intake.Report(row.Facts.From, id, Lat, Severity.Warning, message);
            }
        }

        return true;
    }

    private static (Role, int, double?, double?, double?) Rank(Row row) =>
        (row.Facts.Role, row.Facts.Version, row.Record.Number(Lat), row.Record.Number(Lon), row.Record.Number(Easting));

    private static bool IsSame(in Entry a, in Entry b) => a.Number == b.Number && a.Text == b.Text;

    private static void DropOlderVersions(RowSet set)
    {
        var version = set.Rows.Max(row => row.Facts.Version);
        bool IsOlder(Row row) => row.Facts.Version > 0 && row.Facts.Version < version;
        foreach (var row in set.Rows.Where(IsOlder))
        {
            var message = Say(
                $"version {row.Facts.Version} of the object is not used, since version {version} was read too",
                $"versjon {row.Facts.Version} av objektet brukes ikke, siden versjon {version} også er lest"
            );
            set.Warn(row, null, message);
        }

        set.Rows.RemoveAll(IsOlder);
    }

    /// <param name="keepsRivals">Whether conflicting values are kept for trial, or the column is spoilt.</param>
    private CulvertRecord Combine(string id, List<Row> rows, bool keepsRivals)
    {
        var located = Locate(rows);
        Array.Clear(positions);
        entries.Clear();
        HashSet<Column>? disputed = null;
        foreach (var row in rows)
        {
            var isElsewhere = located is { } place && place.Record != row.Record;
            foreach (ref readonly var entry in row.Record.Entries)
            {
                if (isElsewhere && entry.Origin != Origin.Invalid && Positions.AllColumns.Contains(entry.Column))
                {
                    continue;
                }

                ref var position = ref positions[entry.Column.Id];
                if (position == 0)
                {
                    entries.Add(entry);
                    position = entries.Count;
                }
                else if (!IsSame(entry, entries[position - 1]) || entry.Origin != entries[position - 1].Origin)
                {
                    (disputed ??= []).Add(entry.Column);
                }
            }
        }

        if (disputed is not null)
        {
            var disputes = new Disputes(id, rows, intake, keepsRivals);
            foreach (var column in disputed.OrderBy(column => column.Id))
            {
                entries[positions[column.Id] - 1] = disputes.Settle(column);
            }

            if (disputes.Unsettled() is { } unsettled)
            {
                entries.RemoveAll(entry => entry.Column == unsettled.Column);
                entries.Add(unsettled);
            }
        }

        entries.Sort(static (a, b) => a.Column.Id.CompareTo(b.Column.Id));
        return new CulvertRecord(id, [.. entries]);
    }
}
