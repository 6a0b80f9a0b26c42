using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Rainfall;

/// <summary>
/// Point estimates from NOAA Atlas 14, with a duration to a row, and from the Northeast Regional Climate Center, with a
/// return period to a row. Only the first table is read: those under it are confidence bounds.
/// </summary>
internal sealed partial class UsRainFormat : ITableFormat
{
    // Longer rains matter to no culvert, and their intensities are rounded to nothing.
    private const double LongestMin = 4 * 1440;

    public int Score(HeadedTable table) =>
        table.Headers.Length > 1 && (IsNoaa(table) || IsNrcc(table)) ? 2 * ITableFormat.Certain : 0;

    public Phrase? Refusal(HeadedTable table) =>
        table.Titles.Contains("lower", StringComparison.OrdinalIgnoreCase)
        && table.Titles.Contains("confidence", StringComparison.OrdinalIgnoreCase)
            ? new Phrase(
                "it holds the lower confidence bound of the rainfall: download the estimates themselves",
                "filen har nedbørens nedre konfidensgrense: last ned selve estimatene"
            )
            : null;

    public void Read(HeadedTable table, Source source)
    {
        var isNoaa = IsNoaa(table);
        var unit = IdfCollector.UnitIn(TitleUnit().Match(table.Titles).Value)
            ?? IdfCollector.UnitIn(table.Titles)
            ?? throw new InvalidDataException("it is a rainfall table whose title does not say inches or millimeters");
        var width = Array.FindLastIndex(table.Headers, header => header.Length > 0) + 1;
        var station = IdfFormat.StationOf(table);
        source.Format = $"rainfall, {(isNoaa ? "NOAA Atlas 14" : "NRCC")}, {table.Raw.Container}";
        using var row = table.OpenAfterHeader();
        while (row.Read() && !IsBelowTable(row, width))
        {
            source.Begin(row.Number, "");
            for (var i = 1; i < width; i++)
            {
                var minutes = MinutesIn(isNoaa ? row[0] : table.Headers[i]);
                var years = YearsIn(isNoaa ? table.Headers[i] : row[0]);
                if (minutes is not > LongestMin)
                {
                    source.Intake.Idf.Add(source.Draft, station, minutes, years, Numeral.Parse(row[i]), unit);
                }
            }
        }
    }

    // A row of rain whose label is unreadable is still in the table, and must stop the run.
    private static bool IsBelowTable(Rows row, int width)
    {
        var isNextHeader = row[0].StartsWith("by ", StringComparison.OrdinalIgnoreCase);
        return isNextHeader || (!Numeral.TryRead(row[0], out _) && Numeral.Parse(row[width - 1]) is null);
    }

    private static bool IsNoaa(HeadedTable table) =>
        table.Headers[0].StartsWith("by duration for", StringComparison.OrdinalIgnoreCase);

    private static bool IsNrcc(HeadedTable table) =>
        UserText.Fold(table.Headers[0]) == "freqyr" && MinutesIn(table.Headers[1]) is not null;

    /// <summary>"10-min:", "24hr" or "2-day".</summary>
    private static double? MinutesIn(ReadOnlySpan<char> text) => Axis.Duration.Amount(text.ToString(), null);

    /// <summary>"100", "100yr", or an annual chance as "'1/100".</summary>
    private static double? YearsIn(ReadOnlySpan<char> text)
    {
        text = text.TrimStart('\'');
        return Axis.Period.Amount((text.StartsWith("1/") ? text[2..] : text).ToString(), 1);
    }

    [GeneratedRegex(@"estimates \([^()]*\)", RegexOptions.IgnoreCase)]
    private static partial Regex TitleUnit();
}
