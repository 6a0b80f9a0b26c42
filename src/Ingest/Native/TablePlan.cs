using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using static RiskPipeline.Model.Inputs.Columns;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Native;

/// <summary>How each column of one table is read, worked out once from its header and the owner's mappings.</summary>
internal sealed class TablePlan
{
    private static readonly Column[] Opening =
    [
        CoreColumns.Shape,
        HeightM,
        DiameterM,
        WidthM,
        BridgeColumns.OpeningM,
        BridgeColumns.SoffitM,
        BridgeColumns.BridgeLengthM,
    ];

    private static readonly Column[] Observations =
    [
        BlockedInletPct,
        BlockedBarrelPct,
        Condition,
        Problem,
        ExposedTo,
        TailwaterPct,
        InflowM3s,
        CoreColumns.ScourPool,
        CoreColumns.Obstruction,
    ];

    private static readonly WordSet BareHeight = new("høyde|høgde|height");

    private readonly string[] headers;
    private readonly ColumnMapping?[] mapped;
    private readonly KnownHeading?[] headings;
    private readonly ColumnUse[] uses;
    private readonly List<(int Index, CellReader Reader)> readers = [];
    private readonly (string Text, CellReader Reader)[] constants;
    private readonly PositionPlan position;

    /// <summary>Under a bare "date", a row with no event may be that of a visit.</summary>
    private readonly bool datesOnlyEvents;

    /// <param name="isInUsUnits">The format is known to be, whatever the headings say.</param>
    public TablePlan(HeadedTable table, bool isInUsUnits = false)
    {
        headers = table.Headers;
        mapped = Array.ConvertAll(headers, table.MappingOf);
        headings = Array.ConvertAll(headers, header => HeadingOf(header, table));
        DropElevations();
        datesOnlyEvents = Has(HistoryColumns.EventDate);
        DateEvents();
        ReadMisspeltObservations();
        HasOpening = Enumerable.Range(0, headers.Length).Any(IsOpening);
        IdIndex = IdColumn.Choose(table, isJoining: !HasOpening, Notes.Add);
        uses =
        [
            .. headers.Select((header, i) => new ColumnUse(header, mapped[i]?.Column is "ignore" ? "(ignored)" : null)),
        ];
        MarkAs("id", [IdIndex]);

        isInUsUnits |= HasUsUnits(table.Raw);
        AddReaders(table, isInUsUnits);
        constants =
        [
            .. table
                .Mappings.SelectMany(mapping => mapping.Constants)
                .Where(pair => pair.Value.Trim().Length > 0)
                .Select(pair => (pair.Value.Trim(), CellReader.For(ByName(pair.Key)!, table.Conventions))),
        ];
        var point = (Claim("x", "point_x", "x_coord"), Claim("y", "point_y", "y_coord"));
        position = new()
        {
            Declared = table.Raw.System,
            Geometry = Claim(RawTable.GeometryHeader, "wkt", "geometri", "geom"),
            Point = point,
            East = ReaderOf(Easting),
            North = ReaderOf(Northing),
            Zone = ClaimZone([point.Item1, point.Item2, IndexOf(Easting), IndexOf(Northing)]),
            HasBarrels = HasOpening || !Columns.Any(column => column == FloodColumns.AreaKm2 || column == Aadt),
            IsInUsUnits = isInUsUnits,
        };
    }

    /// <summary>-1 where the table has no id heading.</summary>
    public int IdIndex { get; }

    /// <summary>
    /// Whether a heading surely gives a shape or size. "Type" may as well be the type of an inspection.
    /// </summary>
    public bool HasOpening { get; }

    /// <summary>The choices between headings and units that the user should know of.</summary>
    public List<Phrase> Notes { get; } = [];

    /// <summary>The headings for which one unit was guessed.</summary>
    public List<ColumnUse> Guesses { get; } = [];

    public IEnumerable<ColumnUse> Uses => uses.Where(use => use.Header.Length > 0);

    public IEnumerable<Column> Columns => readers.Select(pair => pair.Reader.Column);

    public bool HasPosition =>
        position is { Geometry: >= 0 } or { Point: (>= 0, >= 0) }
        || Columns.Any(column => column == Lat || column == Easting);

    public static IEnumerable<Column> ColumnsOf(HeadedTable table) =>
        table.Headers.Select(header => HeadingOf(header, table)?.Column).OfType<Column>();

    public ColumnUse UseAt(int index) => uses[index];

    public int IndexOf(Column column) => ReaderOf(column).Index;

    public void MarkAs(string use, IEnumerable<int> indexes)
    {
        foreach (var index in indexes.Where(index => index >= 0 && uses[index].Column is null))
        {
            uses[index] = new ColumnUse(headers[index], use);
        }
    }

    /// <summary>Leaves the headings of all other columns unused.</summary>
    public void KeepOnly(Column[] columns)
    {
        foreach (var (index, _) in readers.Where(pair => !columns.Contains(pair.Reader.Column)))
        {
            uses[index] = new ColumnUse(headers[index], null);
        }

        readers.RemoveAll(pair => !columns.Contains(pair.Reader.Column));
    }

    public void Read(Rows row, Draft draft, Locator locator)
    {
        foreach (var (index, reader) in readers)
        {
            var isCoordinate = index == position.East.Index || index == position.North.Index;
            if (!isCoordinate)
            {
                reader.ReadAt(row, index, draft);
            }
        }

        foreach (var (text, reader) in constants)
        {
            if (!draft.Mentions(reader.Column))
            {
                reader.Read(text, isNumber: false, draft);
            }
        }

        position.Read(row, draft, locator);
        if (datesOnlyEvents && draft.Mentions(HistoryColumns.EventDate) && !draft.Mentions(HistoryColumns.Event))
        {
            draft.Invalid(
                HistoryColumns.Event,
                "",
                "does not say what happened on the row's date",
                "sier ikke hva som skjedde på radens dato"
            );
        }
    }

    private static KnownHeading? HeadingOf(string header, HeadedTable table) =>
        table.MappingOf(header) is { } mapping ? Mappings.HeadingOf(header, mapping) : Headings.Find(header);

    private (int Index, CellReader? Reader) ReaderOf(Column column) =>
        readers.Find(pair => pair.Reader.Column == column) is { Reader: not null } found ? found : (-1, null);

    private bool IsOpening(int index) =>
        headings[index] is { } heading
        && Opening.Contains(heading.Column)
        && !(heading.IsAlias && HeadingReader.IsVague(headers[index]));

    private bool HasUsUnits(RawTable table) =>
        headings.Any(heading => heading?.Unit?.IsUsCustomary == true)
        || headers.Any(HeadingUnits.IsUsCustomary)
        || table.System?.System is { IsGeographic: false, MetresPerUnit: < 1 };

    private void AddReaders(HeadedTable table, bool isInUsUnits)
    {
        foreach (var (i, heading) in headings.Index())
        {
            if (heading is null || IsOutranked(i))
            {
                continue;
            }

            var (reader, unit, isGuess) = HeadingReader.For(table, i, heading, isInUsUnits);
            if (mapped[i] is { Values.Count: > 0 } own)
            {
                reader = new RenamingReader(reader, own.Values);
            }
            else if (heading.Column == Condition && headers[i] != Condition.Name)
            {
                reader = new GradeReader(table.Conventions) { OwnersColumn = i };
            }

            readers.Add((i, reader));
            uses[i] = new ColumnUse(headers[i], heading.Column.Name, unit);
            if (isGuess)
            {
                Guesses.Add(uses[i]);
            }

            if (heading is { Unit: not null, OtherUnit: not null })
            {
                Notes.Add(
                    Say(
                        $"the heading '{headers[i]}' names two units, and was read in {unit}",
                        $"overskriften «{headers[i]}» nevner to enheter, og ble lest i {unit}"
                    )
                );
            }
        }
    }

    /// <summary>
    /// An alias gives way to the column's own name, and a vague heading or a second name for a route to any other.
    /// </summary>
    private bool IsOutranked(int index)
    {
        if (headings[index] is not { IsAlias: true, Column: var column })
        {
            return false;
        }

        var mayGiveWay =
            column != DiameterM || headers[index].Contains(DiameterM.Name, StringComparison.OrdinalIgnoreCase);
        var rivals = headings.Index().Where(other => other.Index != index && other.Item?.Column == column);
        var isVague = HeadingReader.IsVague(headers[index]);
        return mayGiveWay
            && rivals.Any(other => !other.Item!.IsAlias || isVague || (column == Route && other.Index < index));
    }

    private void DropElevations()
    {
        for (var i = 2; i < headers.Length; i++)
        {
            if (mapped[i] is null && BareHeight.Has(headers[i]) && IsCoordinate(i - 2) && IsCoordinate(i - 1))
            {
                headings[i] = null;
                Notes.Add(
                    Say(
                        $"'{headers[i]}' follows the coordinates, so it was taken for an elevation and "
                            + $"is not used. If it is the opening, name it 'height (m)'",
                        $"«{headers[i]}» står etter koordinatene, så den ble tolket som kotehøyde og "
                            + $"brukes ikke. Er det åpningens høyde, kall den «høyde (m)»"
                    )
                );
            }
        }
    }

    /// <summary>In a table of events, a bare "date" is the event's.</summary>
    private void DateEvents()
    {
        var date = Array.FindIndex(headers, header => UserText.Fold(header) is "date" or "dato");
        if (date >= 0 && mapped[date] is null && Has(HistoryColumns.Event) && !Has(HistoryColumns.EventDate))
        {
            headings[date] = new(HistoryColumns.EventDate, null, IsAlias: true);
        }
    }

    /// <summary>An absent observation counts as none, so passing over its heading could pass a culvert.</summary>
    private void ReadMisspeltObservations()
    {
        for (var i = 0; i < headers.Length; i++)
        {
            if (headings[i] is not null || mapped[i] is not null || headers[i].Length is < 7 or > 50)
            {
                continue;
            }

            var names = Observations.Select(column => column.Name);
            var (name, edits) = Spelling.Nearest(headers[i].ToLowerInvariant(), names);
            var meant = Observations.First(column => column.Name == name);
            if (edits <= 2 && !Has(meant))
            {
                headings[i] = Headings.Find(name);
                var label = InputWords.Name(meant);
                Notes.Add(
                    Say(
                        $"the heading '{headers[i]}' was read as {label}. Map it to 'ignore' if it is something else",
                        $"overskriften «{headers[i]}» ble lest som {label}. Koble den til «ignore» hvis den er noe annet"
                    )
                );
            }
        }
    }

    private bool Has(Column column) => Array.Exists(headings, heading => heading?.Column == column);

    private bool IsCoordinate(int index) =>
        UserText.Fold(headers[index]) is "x" or "y"
        || (headings[index] is { Column: var column } && Positions.AllColumns.Contains(column));

    private int Claim(params string[] names) =>
        Claim(index => names.Any(name => UserText.Fold(name) == UserText.Fold(headers[index])));

    private int Claim(Func<int, bool> fits)
    {
        var index = Enumerable.Range(0, headers.Length).FirstOrDefault(i => uses[i].Column is null && fits(i), -1);
        MarkAs("position", [index]);
        return index;
    }

    /// <summary>A bare "zone" counts only beside the coordinates. Elsewhere it may be a maintenance zone.</summary>
    private (int Index, ZoneKind Kind) ClaimZone(int[] coordinates)
    {
        coordinates = Array.FindAll(coordinates, index => index >= 0);
        ZoneKind? KindAt(int i) => mapped[i]?.Column == "utm_zone" ? ZoneKind.Utm : Zones.KindOf(headers[i]);
        var index = coordinates.Length == 0 ? -1 : Claim(i => KindAt(i) is not (null or ZoneKind.Unnamed));
        if (index < 0)
        {
            index = Claim(i => KindAt(i) is not null && Array.Exists(coordinates, other => Math.Abs(other - i) == 1));
        }

        return (index, index < 0 ? default : KindAt(index) ?? default);
    }
}
