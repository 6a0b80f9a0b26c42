using System.IO.Enumeration;
using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Tables;

/// <summary>A sheet, a layer or a text file, before its header is known.</summary>
/// <param name="Container">The file format, for people.</param>
/// <param name="Open">Starts again from the top each time.</param>
internal sealed record RawTable(string Name, string Container, InputSettings Settings, Func<Rows> Open)
{
    public const string GeometryHeader = "(geometry)";

    public RawTable(string name, string container, InputSettings settings, IEnumerable<(int, object?[])> rows)
        : this(name, container, settings, () => new TypedRows(rows, settings.MaxFieldChars)) { }

    public char? Delimiter { get; init; }

    public DeclaredSystem? System { get; init; }

    /// <summary>What the file says of itself that the user should know.</summary>
    public Phrase? Warning { get; init; }

    /// <summary>Its first row is the names of its fields.</summary>
    public bool IsLayer { get; init; }

    /// <summary>Its id column holds the ids of GeoJSON features, which programs often number by themselves.</summary>
    public bool HasFeatureIds { get; init; }
}

/// <summary>A table whose header has been found.</summary>
/// <param name="Titles">The text above the header.</param>
/// <param name="RowsAbove">How many rows come before the data.</param>
internal sealed record HeadedTable(RawTable Raw, string[] Headers, string Titles, int RowsAbove)
{
    private const int MostTitleRows = 50;

    public static readonly Phrase FooterCause = new(
        "the row is a total or a note, not a culvert",
        "raden er en sum eller en merknad, ikke en stikkrenne"
    );

    public static readonly Phrase ShiftedCause = new(
        "the row has more cells than the header, and is not used",
        "raden har flere celler enn overskriftsraden, og brukes ikke"
    );

    private static readonly WordSet Totals = new("sum|total|totalt|totals|grand total|totalsum|i alt");

    private int? narrowest;

    public char? Delimiter => Raw.Delimiter;

    /// <summary>The owner's mappings that apply to it.</summary>
    public IReadOnlyList<TableMapping> Mappings { get; init; } =
    [.. Raw.Settings.Mappings.Where(mapping => Covers(mapping, Raw.Name))];

    public TableConventions Conventions
    {
        get => field ??= new(Raw.Settings.DecimalMark, this);
        init;
    }

    /// <summary>Tells a row that would start another table. Null where none is looked for.</summary>
    public Func<string[], bool>? IsAnyHeader { get; init; }

    private int HeaderIndex { get; init; }

    /// <summary>Each of the table's first rows, taken as its header.</summary>
    public static List<HeadedTable> Candidates(RawTable table)
    {
        List<string[]> top = [];
        using var rows = table.Open();
        try
        {
            while (top.Count < (table.IsLayer ? 1 : MostTitleRows) && rows.Read())
            {
                top.Add(rows.ToArray());
            }
        }
        catch (InvalidDataException) when (top.Count > 0 && table.Delimiter is not null)
        {
            // The delimiter may be the wrong one. If it is right, reading the rows meets the fault again.
        }

        return [.. top.Select((_, index) => Under(table, top, index))];
    }

    public Rows OpenAfterHeader()
    {
        var rows = Raw.Open();
        for (var i = 0; i < RowsAbove; i++)
        {
            rows.Read();
        }

        return rows;
    }

    /// <summary>The place of the first of these headings, separated by "|", that the table has; otherwise -1.</summary>
    public int IndexOf(string spellings) =>
        spellings
            .Split('|')
            .Select(spelling => new WordSet(spelling))
            .Select(word =>
                Array.FindIndex(Headers, header => word.Has(header) || word.Has(WithoutRepeatedUnit(header)))
            )
            .FirstOrDefault(index => index >= 0, -1);

    /// <summary>The place of a heading that the user has named, or -1.</summary>
    public int IndexOfNamed(string header) =>
        Array.FindIndex(Headers, own => UserText.Fold(own) == UserText.Fold(header));

    public ColumnMapping? MappingOf(string header) =>
        Mappings
            .SelectMany(mapping => mapping.Columns)
            .FirstOrDefault(mapping => UserText.Fold(mapping.Header) == UserText.Fold(header));

    /// <summary>The table with the other headings blank, for a reader that is to leave their columns alone.</summary>
    public HeadedTable Keeping(Func<string, int, bool> keeps) =>
        this with
        {
            Headers = [.. Headers.Select((header, i) => keeps(header, i) ? header : "")],
            Conventions = Conventions,
        };

    /// <summary>
    /// The data rows, without comments and repeats of the header. The same reader is returned for each.
    /// </summary>
    /// <exception cref="InvalidDataException">The last row is cut off, or the header is not the only one.</exception>
    public IEnumerable<Rows> Records()
    {
        using var rows = Raw.Open();
        var guard = IsAnyHeader is null ? null : new HeaderGuard(Headers, IsAnyHeader);
        for (var i = 0; i < RowsAbove && rows.Read(); i++)
        {
            guard?.CheckAbove(rows, isNextToHeader: i >= HeaderIndex - 1);
        }

        var width = Array.FindLastIndex(Headers, header => header.Length > 0) + 1;
        var isRagged = false;
        while (rows.Read())
        {
            var isComment = width > 1 && rows[0] is ['#', ..] && !rows.HasTextFrom(1) && rows.Count < width;
            if (isComment || IsHeader(rows, width) || guard?.IsRepeat(rows) == true)
            {
                continue;
            }

            if (rows.Count < width && rows.IsUnterminated && !isRagged)
            {
                throw new InvalidDataException(
                    $"it ends in the middle of line {rows.Number}, which has {rows.Count} of {width} cells, so it seems to be cut off"
                );
            }

            isRagged |= rows.Count < width;
            yield return rows;
        }
    }

    /// <summary>
    /// Whether a row of text has cells beyond the header, so that none of its values can be trusted to stand in its
    /// column.
    /// </summary>
    public bool IsShifted(Rows row) =>
        Delimiter is not null
        && row.Count > Headers.Length
        && (row.HasTextFrom(Headers.Length) || (Delimiter == ',' && MayHaveSplitNumber(row)));

    /// <summary>Whether a row is a total or a note under the table, by what stands in place of its id.</summary>
    public bool IsFooter(Rows row, string id) =>
        (id is [.., > '9'] and { Length: < 12 } && Totals.Has(id))
        || (row.Count == 1 && Headers.Length > 1 && (id.Contains(' ') || !id.Any(char.IsLetterOrDigit)));

    /// <summary>
    /// A bare decimal comma pushes only an empty cell over the edge where the last column is empty. Such a row is wider
    /// than the others.
    /// </summary>
    private bool MayHaveSplitNumber(Rows row) =>
        Enumerable
            .Range(1, row.Count - 1)
            .Any(index => row[index - 1] is [.., >= '0' and <= '9'] && row[index] is [>= '0' and <= '9', ..])
        && row.Count
            > (narrowest ??= Records().Select(other => other.Count).Where(count => count >= Headers.Length).Min());

    /// <summary>The table with one of its first rows as the header. A row of units below it belongs to that.</summary>
    private static HeadedTable Under(RawTable table, List<string[]> top, int index)
    {
        var titles = top.Take(index).SelectMany(cells => cells).Where(cell => cell.Length is > 0 and < 500);
        var below = top.ElementAtOrDefault(index + 1) ?? [];
        var hasUnits =
            below.Length > 1
            && below.Length <= top[index].Length
            && below.All(cell => cell is "" or "-" || Units.IsUnit(cell));
        var headers = top[index].Select((header, i) => WithUnit(header, hasUnits ? below.ElementAtOrDefault(i) : null));
        return new(table, [.. headers], string.Join(' ', titles), index + (hasUnits ? 2 : 1)) { HeaderIndex = index };
    }

    private static bool Covers(TableMapping mapping, string tableName) =>
        new[] { tableName, tableName.Split('#')[0], tableName.Replace(".dbf", ".shp") }.Any(name =>
            FileSystemName.MatchesSimpleExpression(mapping.Files, name)
            || FileSystemName.MatchesSimpleExpression(mapping.Files, Path.GetFileName(name))
        );

    private static string WithUnit(string header, string? unit) =>
        unit is null or "" or "-" || header.StartsWith("EGS.", StringComparison.OrdinalIgnoreCase)
            ? header
            : $"{header} ({unit})";

    /// <summary>A row of units makes "areal_km2 (km²)" of "areal_km2".</summary>
    private static string WithoutRepeatedUnit(string header) =>
        header is [.., ')' or ']']
        && HeadingUnits.Splits(header).FirstOrDefault() is (var name, var unit, true)
        && UserText.Fold(name).EndsWith(UserText.Fold(unit), StringComparison.Ordinal)
            ? name
            : "";

    private bool IsHeader(Rows row, int width)
    {
        var same = 0;
        while (same < width && row[same].SequenceEqual(Headers[same]))
        {
            same++;
        }

        return same == width && !row.HasTextFrom(width);
    }
}
