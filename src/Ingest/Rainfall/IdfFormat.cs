using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Native;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Rainfall;

/// <summary>
/// An intensity-duration-frequency table: long, with one value a row, or wide, with return periods or durations across
/// the top.
/// </summary>
internal sealed class IdfFormat : ITableFormat
{
    private const string Stations = "idf_station|station|stasjon|sourceId|station_id";

    private static readonly Axis Duration = new(
        "duration|varighet",
        new Vocabulary<double?>()
            .With(1, "min|minutes|minutt|minutter")
            .With(60, "h|hr|t|hour|hours|time|timer")
            .With(1440, "d|day|days|døgn")
    );

    private static readonly Axis Period = new(
        "returnperiod|gjentaksintervall|returperiode|frequency|frekvens",
        new Vocabulary<double?>().With(1, "år|yr|y|year|years")
    );

    /// <summary>The name of the sheet, or else of the file.</summary>
    public static string StationOf(HeadedTable table) =>
        table.Raw.Name.Split('#') is [_, .., var sheet] ? sheet : Path.GetFileNameWithoutExtension(table.Raw.Name);

    public int Score(HeadedTable table, InputSettings settings)
    {
        table = Renamed(table, settings);
        return Values(table) is { Count: > 0 } values && table.IndexOf(Headings.Id) < 0
            ? ITableFormat.Certain + values.Count
            : 0;
    }

    public void Read(HeadedTable table, Source source)
    {
        var original = table;
        table = Renamed(table, source.Intake.Settings);
        var duration = Duration.IndexIn(table);
        var period = Period.IndexIn(table);
        var station = table.IndexOf(Stations);
        var unitColumn = table.IndexOf("unit|enhet");
        var values = Values(table);
        var units = values.ToDictionary(
            index => index,
            index =>
                IdfCollector.UnitIn(table.Headers[index]) ?? IdfCollector.UnitIn($"{table.Titles} {table.Headers[0]}")
        );
        var fileStation = StationOf(table);
        source.Format = $"rainfall, {table.Raw.Container}";
        source.Describe(
            original,
            [
                (duration, "duration", null),
                (period, "return period", null),
                (station, "station", null),
                (unitColumn, "unit", null),
                .. values.Select(index => (index, "rain", (string?)null)),
            ]
        );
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
                    ?? units[index]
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
    private static HeadedTable Renamed(HeadedTable table, InputSettings settings)
    {
        var mappings = Mappings.Of(table, settings);
        string Rename(string header) =>
            Mappings.Of(header, mappings) switch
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
        return mappings.Count == 0 ? table : table with { Headers = Array.ConvertAll(table.Headers, Rename) };
    }

    private static bool IsAmount(string header) =>
        IdfCollector.UnitIn(header) is not null
        || UserText.Fold(header) is "intensity" or "intensitet" or "value" or "verdi" or "nedbør";

    /// <param name="Names">How its heading starts.</param>
    /// <param name="Units">In minutes or years.</param>
    private sealed record Axis(string Names, Vocabulary<double?> Units)
    {
        private static readonly char[] Separators = [' ', '_', '(', ')', '[', ']'];

        public int IndexIn(HeadedTable table) =>
            Array.FindIndex(table.Headers, header =>
                UserText.Fold(header) is var word
                && Names.Split('|').Any(name => word.StartsWith(name, StringComparison.Ordinal))
            );

        /// <summary>From the row's own column, or else from the heading above the value.</summary>
        public double? Read(HeadedTable table, Rows row, int own, int value) =>
            own < 0 ? Across(table.Headers[value]) : Amount(row[own].ToString(), UnitIn(table.Headers[own]) ?? 1);

        /// <summary>A heading such as "200", "T200", "200 år" or "10 min (mm)".</summary>
        public double? Across(string header) =>
            Amount(header.Split('(', '[')[0].TrimStart('T', 't', '=', '_', ' ').Trim(), 1);

        private double? UnitIn(string header) =>
            header.Split(Separators).Select(word => Units.Find(word)).FirstOrDefault(size => size is not null);

        private double? Amount(string text, double size)
        {
            if (!Numeral.TryRead(text, out var numeral))
            {
                return null;
            }

            var unit = text[numeral.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries).FirstOrDefault();
            return numeral.Value * (numeral.Length == text.Length ? size : Units.Find(unit));
        }
    }
}
