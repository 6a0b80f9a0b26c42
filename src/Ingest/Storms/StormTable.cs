using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Containers;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Native;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Storms;

/// <summary>A CSV file or workbook with a storm's peaks, return periods or rain. One bad row refuses it.</summary>
internal static class StormTable
{
    private static readonly (Column Column, string Names)[] Sizes =
    [
        (StormColumns.PeakM3s, "peak|kulminasjon|flomtopp"),
        (StormColumns.ReturnPeriodYr, "return_period|gjentaksintervall"),
        (StormColumns.RainMm, "rain|nedbør"),
        (StormColumns.DurationH, "duration|varighet"),
    ];

    /// <exception cref="InvalidDataException">It names the row.</exception>
    public static List<StormPart> Read(InputFile file)
    {
        var readings = file.HeadText is null
            ? Workbooks.Tables(file).Select(sheet => new[] { sheet })
            : [CsvRows.Readings(file)];
        var tables = readings
            .Select(reading => reading.SelectMany(HeadedTable.Candidates).FirstOrDefault(HasSize))
            .OfType<HeadedTable>()
            .ToList();
        if (tables.Count == 0)
        {
            throw new InvalidDataException(
                "it is neither a saved forecast nor a table with peak_m3s, return_period_yr, or rain_mm and duration_h"
            );
        }

        return tables.SelectMany(Rows).ToList() is [_, ..] parts
            ? parts
            : throw new InvalidDataException("the table has no rows");
    }

    private static bool HasSize(HeadedTable table) => Array.Exists(Sizes, size => Find(table, size).Index >= 0);

    /// <summary>A heading must state its unit, since rain in inches would pass for a drizzle.</summary>
    private static (int Index, Unit? Unit) Find(HeadedTable table, (Column Column, string Names) size)
    {
        var names = new WordSet(size.Names);
        var units = new Units(size.Column);
        var found =
            from header in table.Headers.Index()
            from split in HeadingUnits.Splits(header.Item)
            let unit = units.Find(split.Suffix)
            where unit is not null && (names.Has(split.Name) || split.Name.TrimEnd() == size.Column.Name)
            select (header.Index, (Unit?)unit);
        return found.FirstOrDefault((-1, null));
    }

    private static IEnumerable<StormPart> Rows(HeadedTable table)
    {
        var sizes = Array.ConvertAll(Sizes, size =>
        {
            var (index, unit) = Find(table, size);
            return (Index: index, Reader: CellReader.For(size.Column, table.Conventions, unit));
        });
        var others = table.Keeping((_, index) => !Array.Exists(sizes, size => size.Index == index));
        var places = new TablePlan(others with { Mappings = [] });
        var draft = new Draft(table.Raw.Name, 0, RefuseErrors);
        var locator = new Locator(draft, table.Raw.Settings.EpsgOfTables);
        foreach (var row in table.Records())
        {
            draft.Begin(row.Number, UserText.Compose(row[places.IdIndex]));
            places.Read(row, draft, locator);
            locator.Complete();
            foreach (var (index, reader) in sizes)
            {
                reader.ReadAt(row, index, draft);
            }

            var part = PartOf(draft.ToRecord());
            yield return (table.IsShifted(row) ? "it has more cells than the header" : part.Problem()) is { } problem
                ? throw new InvalidDataException($"row {row.Number}: {problem}")
                : part;
        }
    }

    private static StormPart PartOf(CulvertRecord row) =>
        new()
        {
            Id = row.Id.Length > 0 ? row.Id : null,
            Lat = row.Number(CoreColumns.Lat),
            Lon = row.Number(CoreColumns.Lon),
            Route = row.Text(CoreColumns.Route),
            Region = row.Text(CoreColumns.Region),
            PeakM3s = row.Number(StormColumns.PeakM3s),
            ReturnPeriodYr = row.Number(StormColumns.ReturnPeriodYr),
            RainMm = row.Number(StormColumns.RainMm),
            DurationH = row.Number(StormColumns.DurationH),
        };

    /// <summary>A table may be an inventory with a storm beside it, whose other columns do not matter here.</summary>
    private static void RefuseErrors(Finding finding)
    {
        var isRead = CoreColumns
            .OfPlace.Concat(Sizes.Select(size => size.Column))
            .Any(column => column.Name == finding.Column);
        if (finding.Severity == Severity.Error && isRead)
        {
            throw new InvalidDataException($"row {finding.Row}, {finding.Column}: {finding.Message}");
        }
    }
}
