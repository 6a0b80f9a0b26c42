using System.Text.RegularExpressions;
using RiskPipeline.Engineering.Floods;
using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Gathering;

/// <summary>How an amount of rain is given.</summary>
internal enum RainUnit
{
    LitresPerSecondHectare,
    MillimetresPerHour,
    MillimetresPerMinute,
    Millimetres,
}

/// <summary>Gathers the cells of all intensity-duration-frequency tables by station.</summary>
internal sealed partial class IdfCollector
{
    private readonly SortedDictionary<
        string,
        SortedDictionary<(double DurationMin, double ReturnPeriodYr), double>
    > stations = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The unit that a heading, a title or a cell names.</summary>
    public static RainUnit? UnitIn(string text) =>
        Words.Fold(text) switch
        {
            var word when Has(word, "lsha|litersha|litersekha|literpersekund") => RainUnit.LitresPerSecondHectare,
            var word when Has(word, "mmmin") => RainUnit.MillimetresPerMinute,
            var word when word.EndsWith("mmh", StringComparison.Ordinal) || PerHour().IsMatch(text) =>
                RainUnit.MillimetresPerHour,
            _ => text.ToLowerInvariant()
                .Split([' ', '(', ')', '[', ']', '_', ',', '.', ':'])
                .Any(word => word is "mm" or "millimeter")
                ? RainUnit.Millimetres
                : null,
        };

    /// <param name="place">Where the value stands in its file, for people.</param>
    /// <exception cref="InvalidDataException">
    /// The value is unusable. The rest of its table could give too little rain, for every culvert.
    /// </exception>
    public void Add(
        Draft draft,
        string place,
        string station,
        double? durationMin,
        double? returnPeriodYr,
        double? amount,
        RainUnit unit
    )
    {
        var intensityMmH =
            amount
            * unit switch
            {
                RainUnit.LitresPerSecondHectare => 0.36,
                RainUnit.MillimetresPerHour => 1,
                RainUnit.MillimetresPerMinute => 60,
                _ => 60 / durationMin,
            };
        if (
            (durationMin, returnPeriodYr, intensityMmH)
            is not
            (
                >= 0.5
                    and <= 50_000
                    and var duration,
                >= 1
                    and <= 100_000
                    and var period,
                > 0.01
                    and < 3000
                    and var intensity
            )
        )
        {
            throw new InvalidDataException(
                $"a duration, return period or amount of rain in {place} is unreadable or impossible"
            );
        }

        intensity = Math.Round(intensity, 9);
        stations.TryAdd(station, []);
        var held = stations[station].GetValueOrDefault((duration, period), intensity);
        stations[station][(duration, period)] = Math.Max(held, intensity);
        if (held != intensity)
        {
            draft.Warn(
                null,
                FormattableString.Invariant(
                    $"conflicting rain for {station} at {duration} min and {period} years; the higher is used"
                )
            );
        }
    }

    public List<IdfTable> ToTables() =>
        [
            .. stations.Select(station => new IdfTable(
                station.Key,
                [
                    .. station.Value.Select(cell => new IdfValue(
                        cell.Key.DurationMin,
                        cell.Key.ReturnPeriodYr,
                        cell.Value
                    )),
                ]
            )),
        ];

    [GeneratedRegex(
        @"mm(\s*/\s*[ht]|[ _·*]hr?(?![a-z])|[ _]pe?r[ _.]+(h|t|hr|hour|time)(?![a-z]))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PerHour();

    private static bool Has(string text, string parts) =>
        parts.Split('|').Any(part => text.Contains(part, StringComparison.Ordinal));
}
