using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Runs;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Joining;

/// <summary>
/// Makes one record of the rows of one culvert. No rule looks at the order of rows or files, and none picks the more
/// favourable of two values.
/// </summary>
internal sealed class Merger(Intake intake)
{
    // No culvert is this long, and no survey this far off.
    private const double FarApartM = 500;

    /// <summary>What an inspection finds, which a later one replaces.</summary>
    private static readonly Column[] State =
    [
        BlockedInletPct,
        BlockedBarrelPct,
        Bed,
        Condition,
        Problem,
        Inspected,
        CoreColumns.ScourPool,
        CoreColumns.Obstruction,
    ];

    /// <summary>Columns in which more is worse, or later.</summary>
    private static readonly Column[] HighestWins =
    [
        BlockedInletPct,
        BlockedBarrelPct,
        Condition,
        Inspected,
        Aadt,
        CoreColumns.ScourPool,
        CoreColumns.Obstruction,
    ];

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
        if (rows is [var only] && !only.Record.Has(WorkColumns.WorkDone))
        {
            return only.Record;
        }

        var id = rows[0].Record.Id;
        rows = Inspections.WithoutClearedNotes(id, Latest(id, rows), intake);
        var isOnePlace = CheckPlaces(id, rows);
        var record = rows.Exists(row => row.Facts.Barrel != 0)
            ? BarrelMerger.Merge(rows, some => Combine(id, some), intake)
            : Combine(id, rows);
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
            intake.Report(
                farthest.Facts.From,
                id,
                Lat,
                Severity.Error,
                Say(
                    $"the id does not tell the rows apart: this one lies {(long)ApartM(farthest)} m "
                        + $"from {intake.Describe(located.Facts.From)}. Give each culvert its own id, or set "
                        + $"id_from = [\"position\"] under [[input.mappings]]",
                    $"id-en skiller ikke radene fra hverandre: denne ligger {(long)ApartM(farthest)} m "
                        + $"fra {intake.Describe(located.Facts.From)}. Gi hver stikkrenne sin egen id, eller "
                        + $"sett id_from = [\"position\"] under [[input.mappings]]"
                )
            );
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

    /// <summary>Leaves out older versions of an NVDB object.</summary>
    private List<Row> Latest(string id, List<Row> rows)
    {
        if (rows.TrueForAll(row => row.Facts.Version == 0))
        {
            return rows;
        }

        var version = rows.Max(row => row.Facts.Version);
        var outdated = rows.ToLookup(row => row.Facts.Version > 0 && row.Facts.Version < version);
        foreach (var row in outdated[true])
        {
            intake.Report(
                row.Facts.From,
                id,
                null,
                Severity.Warning,
                Say(
                    $"version {row.Facts.Version} of the object is not used, "
                        + $"since version {version} was read too",
                    $"versjon {row.Facts.Version} av objektet brukes ikke, " + $"siden versjon {version} også er lest"
                )
            );
        }

        return [.. outdated[false]];
    }

    private CulvertRecord Combine(string id, List<Row> rows)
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

        foreach (var column in disputed?.OrderBy(column => column.Id).ToArray() ?? [])
        {
            entries[positions[column.Id] - 1] = Settle(id, column, rows);
        }

        entries.Sort(static (a, b) => a.Column.Id.CompareTo(b.Column.Id));
        return new CulvertRecord(id, [.. entries]);
    }

    private Entry Settle(string id, Column column, List<Row> rows)
    {
        var holders = rows.Where(row => row.Record.Find(column) is not null).ToList();
        var all = Sorted(holders, column);
        holders = State.Contains(column) ? Inspections.Standing(column, holders) : holders;
        var rivals = Sorted(holders, column);
        if (rivals.Exists(entry => entry.Origin == Origin.Invalid))
        {
            return rivals.First(entry => entry.Origin == Origin.Invalid);
        }

        if (!State.Contains(column))
        {
            var surest = rivals.Min(Sureness.Of);
            ReportBeliedRecord(id, column, rivals);
            rivals.RemoveAll(entry => Sureness.Of(entry) != surest);
        }

        var (chosen, rule) = Choose(column, rivals, holders);
        var distinct = (State.Contains(column) ? all : rivals).DistinctBy(entry => entry.Spell()).ToList();

        // Barrels differ in what blocks them, and drawings in their last digits. Neither is a conflict.
        var isOfBarrels = column == CoreColumns.Obstruction && rows.TrueForAll(row => row.Facts.Barrel != 0);
        var isDrawn = LineMeasures.Gives(column) && chosen.Origin == Origin.Derived;
        if (distinct.Count > 1 && column != Inspected && !isOfBarrels && !isDrawn)
        {
            var values = Phrases.Join(new Phrase(" and ", " og "), [.. distinct.Take(4).Select(WithSource)]);
            var isError = chosen.Origin == Origin.Invalid;
            var used = InputWords.Value(chosen);
            var outcome = isError ? rule : Say($"{used} is used, as {rule}", $"{used} brukes, som {rule}");
            intake.Report(
                chosen.From,
                id,
                column,
                isError ? Severity.Error : Severity.Warning,
                Say($"conflicting values: {values}; {outcome}", $"motstridende verdier: {values}; {outcome}")
            );
        }

        return chosen;
    }

    private Phrase WithSource(Entry entry)
    {
        var value = entry.Text is { } text ? Verbatim(UserText.Shorten(text)) : InputWords.Value(entry);
        var source = intake.Describe(entry.From);
        return Say($"{value} in {source}", $"{value} i {source}");
    }

    private void ReportBeliedRecord(string id, Column column, List<Entry> rivals)
    {
        var recorded = rivals.Find(entry => entry.Origin == Origin.Recorded);
        var drawn = rivals.Find(entry => entry.Origin == Origin.Derived);
        var hasBoth = recorded.Column is not null && drawn.Column is not null;
        if (hasBoth && LineMeasures.Disagreement(column, recorded.Number, drawn.Number) is { } message)
        {
            intake.Report(recorded.From, id, column, Severity.Warning, message);
        }
    }

    private static List<Entry> Sorted(List<Row> holders, Column column) =>
        [
            .. holders
                .Select(row => row.Record.Find(column)!.Value)
                .OrderBy(entry => entry.Number)
                .ThenBy(entry => entry.Text, StringComparer.Ordinal)
                .ThenBy(entry => entry.Origin),
        ];

    /// <param name="rivals">Valid, and sorted by value.</param>
    private static (Entry Chosen, Phrase Rule) Choose(Column column, List<Entry> rivals, List<Row> holders)
    {
        if (rivals.TrueForAll(entry => entry.Spell() == rivals[0].Spell()))
        {
            return (rivals[0], new Phrase("the newest", "den nyeste"));
        }

        if (column == Route || column == ChainageKm)
        {
            // Both come from one row, since a chainage means nothing on another route.
            var first = holders
                .OrderByDescending(row => row.Facts.Role)
                .ThenBy(row => row.Record.Text(Route), StringComparer.Ordinal)
                .ThenBy(row => row.Record.Number(ChainageKm))
                .First();
            return (
                first.Record.Find(column)!.Value,
                new Phrase(
                    "the first in the inventory by route and chainage",
                    "den første i registeret etter strekning og kilometer"
                )
            );
        }

        if (column.Kind == ColumnKind.Choices)
        {
            var union = rivals.Aggregate(0, (all, entry) => all | (int)entry.Number);
            return (rivals[^1] with { Number = union }, new Phrase("all that is on record", "alt som er registrert"));
        }

        // Two drawings of one barrel never agree exactly.
        var areDrawn = LineMeasures.Gives(column) && rivals[0].Origin == Origin.Derived;
        if (areDrawn || HighestWins.Contains(column))
        {
            return (column == Slope ? rivals[0] : rivals[^1], new Phrase("the less favourable", "den minst gunstige"));
        }

        var both = UserText.Shorten($"{rivals[0].Spell()} / {rivals[^1].Spell()}");
        return (
            new Entry(column, 0, both, Origin.Invalid, rivals[^1].From),
            new Phrase("none is used", "ingen av dem brukes")
        );
    }
}
