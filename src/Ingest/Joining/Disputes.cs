using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Work;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Joining;

/// <summary>Settles the columns in which one culvert's rows differ. No rule picks the kinder of two values.</summary>
internal sealed class Disputes(string id, List<Row> rows, Intake intake, bool keepsRivals)
{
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

    private readonly List<Conflict> conflicts = [];

    public Entry Settle(Column column)
    {
        var holders = rows.Where(row => row.Record.Find(column) is not null).ToList();
        var all = Sorted(holders, column);
        holders = State.Contains(column) ? Inspections.Standing(column, holders) : Corrected(column, holders);
        var rivals = Sorted(holders, column);
        if (rivals.Exists(entry => entry.Origin == Origin.Invalid))
        {
            return rivals.First(entry => entry.Origin == Origin.Invalid);
        }

        if (!State.Contains(column))
        {
            var surest = rivals.Min(Sureness.Of);
            ReportBeliedRecord(column, rivals);
            rivals.RemoveAll(entry => Sureness.Of(entry) != surest);
        }

        var (chosen, rule) = Choose(column, rivals, holders);
        var distinct = (State.Contains(column) || holders.Count < all.Count ? all : rivals)
            .DistinctBy(entry => entry.Spell())
            .ToList();

        // Barrels differ in what blocks them, and drawings in their last digits. Neither is a conflict.
        var isOfBarrels = column == CoreColumns.Obstruction && rows.TrueForAll(row => row.Facts.Barrel != 0);
        var isDrawn = LineMeasures.Gives(column) && chosen.Origin == Origin.Derived;
        if (distinct.Count > 1 && column != Inspected && !isOfBarrels && !isDrawn)
        {
            var values = Phrases.Join(new Phrase(" and ", " og "), [.. distinct.Take(4).Select(WithSource)]);
            var severity = chosen.Origin == Origin.Invalid ? Severity.Error : Severity.Warning;
            var used = InputWords.Value(chosen);
            var isSettled = severity != Severity.Error && !conflicts.Exists(conflict => conflict.Column == column);
            var outcome = isSettled ? Say($"{used} is used, as {rule}", $"{used} brukes, som {rule}") : rule;
            var message = Say($"conflicting values: {values}; {outcome}", $"motstridende verdier: {values}; {outcome}");
            intake.Report(chosen.From, id, column, severity, message);
        }

        return chosen;
    }

    /// <summary>The entry that lists the values between which no rule could choose. Null with none.</summary>
    public Entry? Unsettled() =>
        conflicts.Count == 0
            ? null
            : new Entry(HistoryColumns.Conflicts, 0, Conflict.Spell(conflicts), Origin.Derived, rows[0].Facts.From);

    /// <summary>A dated value corrects those that are older or undated, unless it is less sure than they are.</summary>
    private static List<Row> Corrected(Column column, List<Row> holders)
    {
        var valid = holders.FindAll(row => row.Record.Has(column));
        if (valid.Count == 0 || column.Kind == ColumnKind.Choices || column == Route || column == ChainageKm)
        {
            return holders;
        }

        Origin SurenessOf(Row row) => Sureness.Of(row.Record.Find(column)!.Value);
        var surest = valid.Min(SurenessOf);
        var newest = valid.Where(row => SurenessOf(row) == surest).Max(row => row.SeenOn());
        if (newest is null)
        {
            return holders;
        }

        var standing = holders.FindAll(row =>
            row.SeenOn() >= newest || (row.Record.Has(column) && SurenessOf(row) != surest)
        );

        // The inventory's date is that of a look at the barrel, and does not outdate a table of catchments.
        var isOnlyInspected =
            FloodColumns.All.Contains(column) && standing.TrueForAll(row => row.Facts.Role == Role.Culvert);
        return isOnlyInspected
            ? [.. standing, .. holders.Where(row => row.Facts.Role != Role.Culvert && row.SeenOn() is null)]
            : standing;
    }

    /// <summary>Tables may each give some of a catchment's attributes. Null where two give one differently.</summary>
    private static Entry? Joined(List<Entry> rivals)
    {
        var cells = rivals
            .SelectMany(entry => entry.Text!.Split(' '))
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToList();
        var hasOneOfEach = cells.DistinctBy(cell => cell.Split('=')[0]).Count() == cells.Count;
        return hasOneOfEach ? rivals[0] with { Text = string.Join(' ', cells) } : null;
    }

    private Phrase WithSource(Entry entry)
    {
        var value = entry.Text is { } text ? Verbatim(UserText.Shorten(text)) : InputWords.Value(entry);
        var source = intake.Describe(entry.From);
        return Say($"{value} in {source}", $"{value} i {source}");
    }

    private void ReportBeliedRecord(Column column, List<Entry> rivals)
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
    private (Entry Chosen, Phrase Rule) Choose(Column column, List<Entry> rivals, List<Row> holders)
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
            var rule = new Phrase(
                "the first in the inventory by route and chainage",
                "den første i registeret etter strekning og kilometer"
            );
            return (first.Record.Find(column)!.Value, rule);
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

        if (column == FloodColumns.Attributes && Joined(rivals) is { } attributes)
        {
            return (attributes, new Phrase("all that is on record", "alt som er registrert"));
        }

        if (keepsRivals && Conflict.CanHold(column) && !Positions.AllColumns.Contains(column))
        {
            double[] values =
                column.Kind == ColumnKind.Choice
                    ? [.. rivals.Select(entry => entry.Number).Distinct()]
                    : [rivals[0].Number, rivals[^1].Number];
            conflicts.Add(new(column, values));
            var rule = new Phrase(
                "the culvert is assessed with each. Give the right one a date, or remove the other",
                "stikkrenna vurderes med hver av dem. Gi den riktige en dato, eller fjern den andre"
            );
            return (rivals[0], rule);
        }

        var both = UserText.Shorten($"{rivals[0].Spell()} / {rivals[^1].Spell()}");
        var spoilt = new Entry(column, 0, both, Origin.Invalid, rivals[^1].From);
        return (spoilt, new Phrase("none is used", "ingen av dem brukes"));
    }
}
