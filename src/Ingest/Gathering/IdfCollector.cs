using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Ingest.Gathering;

/// <summary>How an amount of rain is given.</summary>
/// <param name="Size">In millimetres if it is a depth, and otherwise in millimetres an hour.</param>
internal readonly record struct RainUnit(double Size, bool IsDepth);

/// <summary>Gathers the cells of all intensity-duration-frequency tables by station.</summary>
internal sealed partial class IdfCollector
{
    private const double MillimetresPerInch = 25.4;

    // By station, and then by duration and return period.
    private readonly SortedDictionary<string, SortedDictionary<(double, double), IdfValue>> stations = new(
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>The unit that a heading, a title or a cell names.</summary>
    public static RainUnit? UnitIn(string text) =>
        UserText.Fold(text) switch
        {
            var word when Has(word, "lsha|litersha|litersekha|literpersekund") => new(0.36, IsDepth: false),
            var word when Has(word, "mmmin") => new(60, IsDepth: false),
            var word when word.EndsWith("mmh", StringComparison.Ordinal) || PerHour().IsMatch(text) => new(
                1,
                IsDepth: false
            ),
            _ when InchesPerHour().IsMatch(text) => new(MillimetresPerInch, IsDepth: false),
            _ when Millimetres().IsMatch(text) => new(1, IsDepth: true),
            _ when Inches().IsMatch(text) => new(MillimetresPerInch, IsDepth: true),
            _ => null,
        };

    /// <param name="record">What the file's records are called, for people.</param>
    /// <exception cref="InvalidDataException">
    /// The value is unusable. The rest of its table could give too little rain, for every culvert.
    /// </exception>
    public void Add(
        Draft draft,
        string station,
        double? durationMin,
        double? returnPeriodYr,
        double? amount,
        RainUnit unit,
        string record = "row"
    )
    {
        var toMmH = unit.IsDepth ? unit.Size * 60 / durationMin : unit.Size;
        if (
            durationMin is not (>= 0.5 and <= 50_000 and var duration)
            || returnPeriodYr is not (>= 1 and <= 100_000 and var period)
            || amount * toMmH is not (> 0.01 and < 3000 and var intensity)
        )
        {
            throw new InvalidDataException(
                $"a duration, return period or amount of rain in {record} {draft.From.Row} is unreadable or impossible"
            );
        }

        intensity = Math.Round(intensity, 9);
        station = UserText.Plain(station);
        stations.TryAdd(station, []);
        var held = stations[station].TryGetValue((duration, period), out var earlier)
            ? earlier.IntensityMmH
            : intensity;
        stations[station][(duration, period)] = new(duration, period, Math.Max(held, intensity));
        if (held != intensity)
        {
            draft.Warn(
                null,
                $"conflicting rain for {station} at {duration} min and {period} years; the higher is used",
                $"motstridende nedbør for {station} ved {duration} min og {period} års "
                    + $"gjentaksintervall; den høyeste verdien brukes"
            );
        }
    }

    public List<IdfTable> ToTables() =>
        [.. stations.Select(station => new IdfTable(station.Key, [.. station.Value.Values]))];

    [GeneratedRegex(
        @"(mm|millimet[er]+s?)(\s*/\s*[ht]|[ _·*]hr?(?![a-z])|[ _]pe?r[ _.]+(h|t|hr|hour|time)(?![a-z]))",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PerHour();

    [GeneratedRegex(@"(?<!\p{L})in(ch|ches)?(\s*/\s*|[ _]per[ _]|_)h(r|our)?(?!\p{L})", RegexOptions.IgnoreCase)]
    private static partial Regex InchesPerHour();

    [GeneratedRegex(@"(?<![\p{L}0-9/])(mm|millimet(er|re)s?)(?![\p{L}/])", RegexOptions.IgnoreCase)]
    private static partial Regex Millimetres();

    // A bare "in" counts only where it cannot be the word.
    [GeneratedRegex(@"(?<!\p{L})inch(es)?(?![\p{L}/])|[(\[]in\.?[)\]]|(_|^)in$", RegexOptions.IgnoreCase)]
    private static partial Regex Inches();

    private static bool Has(string text, string parts) =>
        parts.Split('|').Any(part => text.Contains(part, StringComparison.Ordinal));
}
