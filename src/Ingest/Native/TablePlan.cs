using RiskPipeline.Contracts;
using RiskPipeline.Contracts.Settings;
using RiskPipeline.Engineering.Inputs;
using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Checking;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using static RiskPipeline.Engineering.Inputs.CoreColumns;

namespace RiskPipeline.Ingest.Native;

/// <summary>How each column of one table is read, worked out once from its header and the owner's mappings.</summary>
internal sealed class TablePlan
{
    private static readonly Column[] Opening = [Shape, HeightM, DiameterM, WidthM];

    private static readonly Vocabulary<int?> IdRanks = Headings
        .Id.Split('|')
        .Index()
        .Aggregate(new Vocabulary<int?>(), (ranks, pair) => ranks.With(pair.Index, pair.Item));

    private static readonly Vocabulary<bool> BareHeight = new Vocabulary<bool>().With(true, "høyde|høgde|height");

    private readonly (int Index, CellReader Reader)[] readers;
    private readonly (string Text, CellReader Reader)[] constants;
    private readonly ColumnUse[] uses;
    private readonly int geometryIndex;
    private readonly (int X, int Y) pointIndex;

    public TablePlan(string[] headers, IReadOnlyList<TableMapping> mappings, Habits habits)
    {
        var mapped = headers.Select(header => MappingOf(header, mappings)).ToArray();
        var headings = headers
            .Select((header, i) => mapped[i] is { } mapping ? HeadingOf(mapping) : Headings.Find(header))
            .ToArray();
        foreach (
            var i in Enumerable
                .Range(0, headers.Length)
                .Where(i => mapped[i] is null && IsElevation(i, headers, headings))
        )
        {
            headings[i] = null;
            Notes.Add(
                $"'{headers[i]}' follows the coordinates, so it was taken for an elevation and is not used. If it is the opening, name it height_m"
            );
        }

        HasOpening = headings
            .Index()
            .Any(pair =>
                pair.Item is { } heading
                && Opening.Contains(heading.Column)
                && !(heading.IsAlias && IsVague(headers[pair.Index]))
            );
        (IdIndex, var idNote) = IdColumn.Choose(headers, mappings, isJoining: !HasOpening);
        Notes.AddRange(idNote is null ? [] : [idNote]);
        uses =
        [
            .. headers.Select(
                (header, i) =>
                    new ColumnUse(
                        header,
                        i == IdIndex ? "id"
                            : mapped[i]?.Column is "ignore" ? "(ignored)"
                            : null
                    )
            ),
        ];
        List<(int, CellReader)> found = [];
        foreach (var (i, heading) in headings.Index())
        {
            if (heading is not null && !IsOutranked(i, headers, headings))
            {
                var reader = ReaderOf(headers[i], heading, habits, i);
                found.Add(
                    (
                        i,
                        mapped[i] is { Values.Count: > 0 } mapping ? new RenamingReader(reader, mapping.Values) : reader
                    )
                );
                uses[i] = new ColumnUse(headers[i], heading.Column.Name, UnitText(heading, reader));
            }
        }

        readers = [.. found];
        constants =
        [
            .. mappings
                .SelectMany(mapping => mapping.Constants)
                .Where(pair => pair.Value.Trim().Length > 0)
                .Select(pair => (pair.Value.Trim(), CellReader.For(ColumnNamed(pair.Key), habits))),
        ];
        geometryIndex = Claim(headers, [RawTable.GeometryHeader, "wkt", "geometri", "geom"]);
        pointIndex = (Claim(headers, ["x"]), Claim(headers, ["y"]));
    }

    /// <summary>-1 where the table has no id.</summary>
    public int IdIndex { get; }

    /// <summary>
    /// Whether a heading surely gives a shape or size. "Type" may as well be the type of an inspection.
    /// </summary>
    public bool HasOpening { get; }

    /// <summary>The choices between headings that the user should know of.</summary>
    public List<string> Notes { get; } = [];

    public IEnumerable<ColumnUse> Uses => uses.Where(use => use.Header.Length > 0);

    public IEnumerable<Column> Columns => readers.Select(pair => pair.Reader.Column);

    public bool HasPosition =>
        geometryIndex >= 0 || pointIndex is (>= 0, >= 0) || Columns.Any(column => column == Lat || column == Easting);

    public static int IdIndexOf(string[] headers, IReadOnlyList<TableMapping> mappings) =>
        headers
            .Select(
                (header, i) =>
                    (
                        Index: i,
                        Rank: MappingOf(header, mappings) is { } mapping
                            ? (mapping.Column == "id" ? -1 : null)
                            : IdRanks.Find(header)
                    )
            )
            .Where(pair => pair.Rank is not null)
            .OrderBy(pair => pair.Rank)
            .Select(pair => pair.Index)
            .FirstOrDefault(-1);

    /// <summary>The native columns among the headings.</summary>
    public static IEnumerable<Column> ColumnsOf(string[] headers, IReadOnlyList<TableMapping> mappings) =>
        headers
            .Select(header => MappingOf(header, mappings) is { } mapping ? HeadingOf(mapping) : Headings.Find(header))
            .OfType<Heading>()
            .Select(heading => heading.Column);

    public int IndexOf(Column column) =>
        readers.Where(pair => pair.Reader.Column == column).Select(pair => pair.Index).FirstOrDefault(-1);

    /// <param name="epsg">The coordinate system that the file declares for its geometry.</param>
    public void Read(Rows row, Draft draft, int? epsg)
    {
        foreach (var (index, reader) in readers)
        {
            if (row[index] is { IsEmpty: false } cell)
            {
                reader.Read(cell, row.IsNumber(index), draft);
            }
        }

        foreach (var (text, reader) in constants)
        {
            if (!draft.Mentions(reader.Column))
            {
                reader.Read(text, isNumber: false, draft);
            }
        }

        if (pointIndex.X >= 0 && Numeral.Parse(row[pointIndex.X]) is { } x && Numeral.Parse(row[pointIndex.Y]) is { } y)
        {
            Positions.SetPoint(draft, x, y, epsg);
        }

        // The middle of a catchment is not its outlet.
        if (
            row[geometryIndex] is { IsEmpty: false } wkt
            && !(
                draft.Mentions(Engineering.Floods.FloodColumns.AreaKm2)
                && wkt.Contains("POLYGON", StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            Positions.SetGeometry(draft, wkt, epsg);
        }
    }

    public static ColumnMapping? MappingOf(string header, IReadOnlyList<TableMapping> mappings) =>
        mappings
            .SelectMany(mapping => mapping.Columns)
            .FirstOrDefault(mapping => Words.Fold(mapping.Header) == Words.Fold(header));

    private static Column ColumnNamed(string name) =>
        Engineering.Inputs.Columns.ByName(name)
        ?? throw new UnusableInputException(
            $"input.mappings names '{name}', which is not a column of the native table."
        );

    private static Heading? HeadingOf(ColumnMapping mapping)
    {
        if (mapping.Column is "id" or "ignore")
        {
            return null;
        }

        var column = mapping.Column == "size" ? DiameterM : ColumnNamed(mapping.Column);
        var units = new Units(column);
        var unit = mapping.Unit is null
            ? (mapping.Column == "size" ? null : units.Own)
            : units.Find(mapping.Unit)
                ?? throw new UnusableInputException(
                    $"input.mappings gives '{mapping.Header}' the unit '{mapping.Unit}', "
                        + $"but {column.Name} takes: {string.Join(", ", units.All.Select(known => known.Symbol))}."
                );
        return new Heading(column, unit, IsAlias: false);
    }

    /// <summary>
    /// An alias gives way to the column's own name, and a vague heading or a second name for a route to any other.
    /// </summary>
    private static bool IsOutranked(int index, string[] headers, Heading?[] headings) =>
        headings[index] is { IsAlias: true, Column: var column }
        && column != DiameterM
        && headings
            .Index()
            .Any(other =>
                other.Index != index
                && other.Item?.Column == column
                && (!other.Item.IsAlias || IsVague(headers[index]) || (column == Route && other.Index < index))
            );

    private static bool IsElevation(int index, string[] headers, Heading?[] headings) =>
        index >= 2
        && BareHeight.Find(headers[index])
        && Enumerable
            .Range(index - 2, 2)
            .All(i =>
                Words.Fold(headers[i]) is "x" or "y"
                || (headings[i] is { Column: var column } && Positions.AllColumns.Contains(column))
            );

    private static bool IsVague(string header) => Words.Fold(header) == "type";

    private static CellReader ReaderOf(string header, Heading heading, Habits habits, int index) =>
        heading switch
        {
            _ when heading.Column == DiameterM || heading.Column == WidthM || heading.Column == HeightM =>
                new SizeReader(heading.Column, habits, heading.Unit, index),
            { Unit: null } when heading.Column == Slope => new BareSlopeReader(habits, index),
            { IsAlias: true } when IsVague(header) => new ChoiceReader(heading.Column, isLenient: true),
            _ => CellReader.For(heading.Column, habits, heading.Unit),
        };

    private static string? UnitText(Heading heading, CellReader reader) =>
        heading.Column.Unit.Length == 0
            ? null
            : heading.Unit?.Symbol
                ?? reader switch
                {
                    SizeReader => "m or mm, by size",
                    BareSlopeReader => "m/m or ‰, by size",
                    _ => $"{heading.Column.Unit} (assumed)",
                };

    private int Claim(string[] headers, string[] names)
    {
        var index = Enumerable
            .Range(0, headers.Length)
            .FirstOrDefault(
                i => uses[i].Column is null && names.Any(name => Words.Fold(name) == Words.Fold(headers[i])),
                -1
            );
        if (index >= 0)
        {
            uses[index] = new ColumnUse(headers[index], "position");
        }

        return index;
    }

    /// <summary>Puts the native text in place of the owner's before a cell is read.</summary>
    private sealed class RenamingReader(CellReader inner, IReadOnlyDictionary<string, string> values)
        : RepeatReader<string>(inner.Column)
    {
        public override void Read(ReadOnlySpan<char> cell, bool isNumber, Draft draft)
        {
            if (Meaning(cell) is { Length: > 0 } text)
            {
                inner.Read(text, isNumber, draft);
            }
        }

        protected override string Interpret(string cell) =>
            values
                .Where(pair => pair.Key.Trim().Equals(cell, StringComparison.OrdinalIgnoreCase))
                .Select(pair => pair.Value.Trim())
                .FirstOrDefault(cell);
    }
}
