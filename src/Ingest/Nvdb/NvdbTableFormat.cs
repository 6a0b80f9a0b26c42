using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Native;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Nvdb;

/// <summary>
/// NVDB objects in rows: Vegkart's CSV of any generation, and the Excel and GeoPackage tables of nvdbapi-V3.
/// </summary>
internal sealed partial class NvdbTableFormat : ITableFormat
{
    public int Score(HeadedTable table)
    {
        var fields = FieldsOf(table).OfType<NvdbField>().ToList();

        // An owner's own table may be keyed by nvdb_id, and have a diameter or a length, without being an export.
        var isTyped = fields.Contains(NvdbField.Type) && fields.Contains(NvdbField.Id) && HasTypeNumber(table);
        var isPrefixed = table.Headers.Any(header => header.StartsWith("EGS.", StringComparison.OrdinalIgnoreCase));
        var hasOwnProperties =
            fields.Exists(field => field.Owner is not null)
            && fields.Intersect([NvdbField.Version, NvdbField.Diameter, NvdbField.BridgeCategory]).Any();
        var isExport = fields.Contains(NvdbField.Id) && (isTyped || isPrefixed || hasOwnProperties);
        return isExport && !IsMapped(table) ? ITableFormat.Certain + fields.Count : 0;
    }

    public Phrase? Refusal(HeadedTable table) =>
        TypeOf(table) is var type && NvdbTypes.Describe(type) is null ? NvdbTypes.WhyNotRead(type) : null;

    public void Read(HeadedTable table, Source source)
    {
        var mapped = new MappedCells(table, source);
        var headings = Array.ConvertAll(mapped.Rest.Headers, Parse);

        // A property id is surer than a name, and the first value that a field is given stands.
        var used = headings
            .Index()
            .Where(pair => pair.Item.Field is not null)
            .OrderByDescending(pair => pair.Item.HasId)
            .Select(pair => (pair.Index, Field: pair.Item.Field!, pair.Item.Unit))
            .ToArray();
        var units = used.Where(column => column.Unit.Length > 0 && !UserText.IsUnknown(column.Unit))
            .DistinctBy(column => column.Field)
            .ToDictionary(column => column.Field, column => column.Unit);
        var type = TypeOf(table);
        var reader = new NvdbReader(source, type, units);
        source.Format = $"{NvdbTypes.Describe(type)}, {table.Raw.Container}";
        foreach (var (index, header) in table.Headers.Index())
        {
            if (mapped.UseOf(index) is { } use)
            {
                source.Columns.Add(use);
            }
            else
            {
                reader.Note(header, headings[index].Field);
            }
        }

        source.ReportUnused();
        foreach (var row in table.Records())
        {
            var item = new NvdbObject(row.Number) { IsShifted = table.IsShifted(row), System = table.Raw.System };
            item.Set(NvdbField.Id, mapped.IdOf(row, ""));
            source.Amend = item.IsShifted || !mapped.HasAny ? null : () => mapped.Read(row);
            foreach (var (index, field, _) in used)
            {
                // "fylke" and "kommune" hold a name in some exports and a number in others.
                var isDistrict = field == NvdbField.County || field == NvdbField.Municipality;
                var isName = isDistrict && Numeral.Parse(row[index]) is null;
                if (!isName && !(field == NvdbField.Id && table.IsFooter(row, row[index].ToString())))
                {
                    item.Set(field, row.Value(index) as Places.Figure);
                    item.Set(field, row[index], row.IsNumber(index));
                }
            }

            reader.Read(item);
        }
    }

    /// <summary>An owner's "Objekttype" holds a word. An export may be empty.</summary>
    private static bool HasTypeNumber(HeadedTable table)
    {
        using var rows = table.OpenAfterHeader();
        return !rows.Read() || Numeral.Parse(rows[FieldsOf(table).IndexOf(NvdbField.Type)]) is not null;
    }

    /// <summary>
    /// A mapping for all files may share a heading with an export by chance, so it counts only if it names the id.
    /// </summary>
    private static bool IsMapped(HeadedTable table) =>
        IdColumn.IsIn(table)
        && table.Mappings.Any(mapping =>
            mapping.Columns.Any(named =>
                table.IndexOfNamed(named.Header) >= 0 && (mapping.Files != "*" || named.Column == "id")
            )
        );

    /// <summary>The type of the first row, or else the one that the properties belong to.</summary>
    private static int TypeOf(HeadedTable table)
    {
        var fields = FieldsOf(table);
        using var rows = table.OpenAfterHeader();
        return rows.Read() && Numeral.Parse(rows[fields.IndexOf(NvdbField.Type)]) is > 0 and < 1e6 and var type
            ? (int)type
            : NvdbTypes.Of(fields.OfType<NvdbField>());
    }

    private static List<NvdbField?> FieldsOf(HeadedTable table) =>
        [.. table.Headers.Select(header => Parse(header).Field)];

    private static (NvdbField? Field, string Unit, bool HasId) Parse(string header)
    {
        if (header.Length > 200 || Heading().Match(header) is not { Success: true, Groups: var parts })
        {
            return (null, "", false);
        }

        var prefix = parts["prefix"].Value.ToUpperInvariant();
        var unit = parts["unit"].Value;
        if (parts["id"].Success)
        {
            return (NvdbField.ById(int.Parse(parts["id"].ValueSpan, CultureInfo.InvariantCulture)), unit, true);
        }

        // LOK.LENGDE is a length along the road, and not the property Lengde.
        var field = NvdbField.ByName(header == RawTable.GeometryHeader ? "geometri" : parts["name"].Value);
        return (prefix.Length == 0 || (prefix == "EGS") == field?.IsProperty ? field : null, unit, false);
    }

    [GeneratedRegex(
        @"^(?:(?<prefix>OBJ|MET|EGS|LOK|VSR|REL|GEO)\.|bru_)?(?<name>.+?)\s*(?:[(\[](?<unit>[^()\[\]]*)[)\]])?(?:\.(?<id>[0-9]{3,6}))?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Heading();
}
