using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using static System.FormattableString;
using static RiskPipeline.Model.Inputs.CoreColumns;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Native;

/// <summary>Where the ids of a table's rows come from.</summary>
/// <param name="Indexes">The columns that are read for nothing but the id.</param>
/// <param name="Of">Gives an empty text for a row with no id.</param>
internal sealed record RowIds(int[] Indexes, RowIds.Reader Of)
{
    private const string Position = "position";

    // An owner's name for the structure, which other tables may share.
    private const string AssetNumbers =
        "facility_id|structure_id|crossing_id|culvert_no|culvert_number|culvert_nr|pipe_id|site_id|asset_no|"
        + "asset_number|structure_number|anleggs_id|kulvert_nr|stikkrenne_nr";

    // A program's own key for the row, which says nothing about the rows of another table.
    private const string RowKeys = "global_id|guid|uuid|object_id|object_id_1|oid|fid|ogc_fid|gid|feature_id";

    public delegate ReadOnlySpan<char> Reader(Rows row);

    /// <summary>Whether the rows of a table with no id heading can get ids all the same.</summary>
    public static bool CanBeMade(HeadedTable table, List<Column> columns)
    {
        var idFrom = IdFrom(table);
        var isMapped = idFrom.Count > 0 && idFrom.All(header => header == Position || table.IndexOfNamed(header) >= 0);
        return (isMapped && (columns.Count > 0 || HasPosition(table, columns)))
            || HasChainage(table, columns)
            || (columns.Except([Route, LengthM, .. Positions.AllColumns]).Any() && table.IndexOf(AssetNumbers) >= 0)
            || (HasSize(columns) && (table.IndexOf(RowKeys) >= 0 || HasPosition(table, columns)));
    }

    public static bool HasPosition(HeadedTable table, List<Column> columns) =>
        columns.Intersect(Positions.AllColumns).Any() || table.IndexOf("geometry|wkt|x") >= 0;

    /// <summary>What the user should know of the choice is added to the plan's notes.</summary>
    public static RowIds For(HeadedTable table, TablePlan plan)
    {
        if (FromMappings(table, plan) is { } mapped)
        {
            return mapped;
        }

        var columns = plan.Columns.ToList();
        if (columns.Contains(Route) && columns.Contains(ChainageKm))
        {
            var route = plan.IndexOf(Route);
            var km = plan.IndexOf(ChainageKm);
            return new([], row => FromChainage(row[route], row[km]));
        }

        if (table.IndexOf(AssetNumbers) is >= 0 and var asset)
        {
            var choice = Say(
                $"'{table.Headers[asset]}' was taken as the id. A mapping can choose another",
                $"«{table.Headers[asset]}» ble brukt som id. En kolonnekobling kan velge en annen"
            );
            plan.Notes.Add(choice);
            return FromColumn(asset);
        }

        if (!HasSize(columns))
        {
            return FromColumn(-1);
        }

        if (table.IndexOf(RowKeys) is >= 0 and var key)
        {
            var choice = Say(
                $"'{table.Headers[key]}' was taken as the id, but may change at "
                    + $"the next export. A mapping can choose another",
                $"«{table.Headers[key]}» ble brukt som id, men kan endre seg ved neste "
                    + $"eksport. En kolonnekobling kan velge en annen"
            );
            plan.Notes.Add(choice);
            return FromColumn(key);
        }

        var note = new Phrase(
            "the table has no id, so each culvert is named by its position. A mapping can choose another id",
            "tabellen har ingen id, så hver stikkrenne får navn etter "
                + "posisjonen. En kolonnekobling kan velge en annen id"
        );
        plan.Notes.Add(note);
        return new([], PositionReader(plan, table.Raw.Settings));
    }

    /// <summary>The ids that <c>id_from</c> or an id heading gives. Null where there is neither.</summary>
    public static RowIds? FromMappings(HeadedTable table, TablePlan plan)
    {
        var idFrom = IdFrom(table);
        var missing = idFrom.FirstOrDefault(header => header != Position && table.IndexOfNamed(header) < 0);
        var lacksPosition = idFrom.Contains(Position) && !plan.HasPosition;
        if (idFrom.Count > 0 && missing is null && !lacksPosition)
        {
            var position = PositionReader(plan, table.Raw.Settings);
            int[] indexes = [.. idFrom.Select(header => header == Position ? -1 : table.IndexOfNamed(header))];
            return new([.. indexes.Where(index => index >= 0)], row => Join(row, indexes, position));
        }

        if (table.Mappings.Any(mapping => mapping.IdFrom.Count > 0 && mapping.Files == table.Raw.Name))
        {
            throw new UnusableInputException(
                $"{table.Raw.Name} has no '{missing ?? Position}', which id_from in input.mappings names."
            );
        }

        return plan.IdIndex >= 0 ? FromColumn(plan.IdIndex) : null;
    }

    private static IReadOnlyList<string> IdFrom(HeadedTable table) =>
        table.Mappings.FirstOrDefault(mapping => mapping.IdFrom.Count > 0)?.IdFrom ?? [];

    private static bool HasChainage(HeadedTable table, List<Column> columns) =>
        columns.Contains(Route)
        && columns.Contains(ChainageKm)
        && (columns.Count > 2 || table.IndexOf(Headings.RailLine) >= 0);

    // A width alone may be that of a road, and a height that of a house.
    private static bool HasSize(List<Column> columns) =>
        columns.Contains(DiameterM) || (columns.Contains(HeightM) && columns.Contains(WidthM));

    private static RowIds FromColumn(int index) => new([index], row => row[index]);

    /// <summary>Names a culvert by line and kilometre, however the kilometre is spelt.</summary>
    private static string FromChainage(ReadOnlySpan<char> route, ReadOnlySpan<char> km)
    {
        if (UserText.IsUnknown(route) || UserText.IsUnknown(km))
        {
            return "";
        }

        return Numeral.Parse(km) is { } number
            ? Invariant($"{route.ToString()} km {number:0.000###}")
            : $"{route} km {km}";
    }

    private static string Join(Rows row, int[] indexes, Reader position)
    {
        var parts = Array.ConvertAll(indexes, index => (index < 0 ? position(row) : row[index]).ToString());
        return Array.TrueForAll(parts, part => UserText.IsUnknown(part)) ? "" : string.Join('/', parts);
    }

    /// <summary>Reads the row once in silence, so that the findings of the real reading can name the id.</summary>
    private static Reader PositionReader(TablePlan plan, InputSettings settings)
    {
        var draft = new Draft("", 0, _ => { });
        var locator = new Locator(draft, settings.EpsgOfTables);
        return row =>
        {
            draft.Begin(row.Number, "");
            plan.Read(row, draft, locator);
            locator.Complete();
            return Positions.Of(draft) is { } place
                ? Invariant($"{place.Lat:0.000000N;0.000000S} {place.Lon:0.000000'E';0.000000W}")
                : "";
        };
    }
}
