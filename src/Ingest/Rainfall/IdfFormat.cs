using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;
using static RiskPipeline.Ingest.Rainfall.Axis;

namespace RiskPipeline.Ingest.Rainfall;

/// <summary>
/// An intensity-duration-frequency table: long, with one value a row, or wide, with return periods or durations across
/// the top.
/// </summary>
internal sealed class IdfFormat : ITableFormat
{
    private const string Stations = "idf_station|station|stasjon|sourceId|station_id";

    /// <summary>The name of the sheet, or else of the file.</summary>
    public static string StationOf(HeadedTable table) =>
        table.Raw.Name.Split('#') is [_, .., var sheet] ? sheet : Path.GetFileNameWithoutExtension(table.Raw.Name);

    public int Score(HeadedTable table)
    {
        table = Renamed(table);
        return Values(table) is { Count: > 0 } values && table.IndexOf(IdColumn.Headings) < 0
            ? ITableFormat.Certain + values.Count
            : 0;
    }

    public void Read(HeadedTable table, Source source)
    {
        var original = table;
        table = Renamed(table);
        var duration = source.Use(Duration.IndexIn(table), "duration");
        var period = source.Use(Period.IndexIn(table), "return period");
        var station = source.Use(table.IndexOf(Stations), "station");
        var unitColumn = source.Use(table.IndexOf("unit|enhet"), "unit");
        var values = Values(table).ConvertAll(index => source.Use(index, "rain"));
        var titleUnit = IdfCollector.UnitIn($"{table.Titles} {table.Headers[0]}");
        var fileStation = StationOf(table);
        source.Format = $"rainfall, {table.Raw.Container}";
        source.Describe(original);
        foreach (var row in original.Records())
        {
            source.Begin(row.Number, "");
            if (table.IsShifted(row))
            {
                throw new InvalidDataException($"line {row.Number} has more cells than the header");
            }

            foreach (var index in values.Where(index => !UserText.IsUnknown(row[index])))
            {
                var unit = IdfCollector.UnitIn(row[unitColumn].ToString())
                    ?? IdfCollector.UnitIn(table.Headers[index])
                    ?? titleUnit
                    ?? throw new InvalidDataException(
                        "it is a rainfall table that does not say its unit: put l/s/ha, mm/h, mm, in/h or inches in a title, a heading or a unit column"
                    );
                var name = row[station].IsEmpty ? fileStation : row[station].ToString();
                var minutes = Duration.Read(table, row, duration, index);
                var years = Period.Read(table, row, period, index);
                source.Intake.Idf.Add(source.Draft, name, minutes, years, Numeral.Parse(row[index]), unit);
            }
        }
    }

    /// <summary>The columns that hold rain. None if this is no such table.</summary>
    private static List<int> Values(HeadedTable table)
    {
        var columns = Enumerable.Range(0, table.Headers.Length);
        var duration = Duration.IndexIn(table);
        var period = Period.IndexIn(table);
        if (duration >= 0 && period >= 0)
        {
            return [.. columns.Except([duration, period]).Where(index => IsAmount(table.Headers[index])).Take(1)];
        }

        if (duration < 0 && period < 0)
        {
            return [];
        }

        var across = duration < 0 ? Duration : Period;
        return [.. columns.Where(index => across.Across(table.Headers[index]) is not null)];
    }

    /// <summary>The table under the headings that the owner's mappings give it.</summary>
    private static HeadedTable Renamed(HeadedTable table)
    {
        string Rename(string header) =>
            table.MappingOf(header) switch
            {
                { Column: "ignore" } => "",
                { Column: "idf_station" or "return_period_yr" } mapping => mapping.Column,
                { Column: "duration_min" } mapping => $"duration ({mapping.Unit ?? header})",
                { Column: "depth_mm" or "intensity_mm_h" or "intensity_l_s_ha", Unit: { } unit } => $"rain ({unit})",
                { Column: "depth_mm" or "intensity_mm_h" or "intensity_l_s_ha" } mapping => IdfCollector.UnitIn(header)
                    is null
                    ? mapping.Column
                    : header,
                _ => header,
            };
        return table with { Headers = Array.ConvertAll(table.Headers, Rename) };
    }

    private static bool IsAmount(string header) =>
        IdfCollector.UnitIn(header) is not null
        || UserText.Fold(header) is "intensity" or "intensitet" or "value" or "verdi" or "nedbør";
}
