using RiskPipeline.Engineering.Inputs;
using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Recognition;

/// <summary>
/// Guesses what a strange heading and its values mean. A guess is only ever shown to the user, and never acted on.
/// </summary>
internal static class HeadingGuesses
{
    // The first rule that fits one of the heading's words stands. A key that ends in * fits the start of a word.
    private static readonly (string Keys, string Column)[] Rules =
    [
        ("elev*|invert|altitude|kote|z|outlet|utløp|channel|stream|bankfull|comment*|merknad*|note*", "ignore"),
        ("lat|latitude|breddegrad", "lat"),
        ("lon|long|lng|longitude|lengdegrad", "lon"),
        ("easting|east|øst|x", "easting"),
        ("northing|north|nord|y", "northing"),
        ("barrels|cells|antall", "barrels"),
        ("cover|fill|overdek*|overfyl*", "cover_m"),
        ("dia|diam*|dim*|size|størrelse", "size"),
        ("span|wid*|bredd*", "width_m"),
        ("rise|height|ht|hgt|høyde|höjd", "height_m"),
        ("len|length|lgth|lengde|längd", "length_m"),
        ("slope|gradient|fall|helning|lutning", "slope"),
        ("mat|matl|mtrl|material*", "material"),
        ("shape|form|tverrsnitt*", "shape"),
        ("inlet|innløp*", "inlet"),
        ("drainage|catchment|watershed|basin|nedbørfelt*|areal", "area_km2"),
        ("aadt|adt|ådt|traffic", "aadt"),
        ("inspect*|surveyed|inspisert", "inspected"),
        ("road|rd|route|street|highway|veg|vei|väg|bane", "route"),
        ("county|district|region|fylke|kommune", "region"),
    ];

    private static readonly (string Keys, string Word)[] ValueRules =
    [
        ("rcp|rcb|conc*|bet*", "concrete"),
        ("cmp|csp|cmpa|steel|metal|alum*|galv*", "steel"),
        ("hdpe|pvc|cpp|poly*|plast*", "plastic"),
        ("arch", "arch"),
        ("ell*|oval|squash", "ellipse"),
        ("rect*|box|square|rcb", "box"),
        ("circ*|round|rnd", "pipe"),
        ("wing*", "wingwalls"),
        ("head*", "headwall"),
        ("mit*", "mitered"),
        ("proj*", "projecting"),
    ];

    public static bool IsLikeId(string header) =>
        Fits("id|no|nr|num|number|nummer|code|key|ref|tag|objectid|fid", header);

    /// <summary>A mapping's target, or null.</summary>
    public static string? ColumnOf(string header, IReadOnlyList<string> values)
    {
        var column = Rules.FirstOrDefault(rule => Fits(rule.Keys, header)).Column;
        var numbers = Numbers(values);
        var needsNumbers = Columns.ByName(column ?? "")?.Kind is ColumnKind.Number or ColumnKind.Whole;
        var hasDigits = values.Any(value => value.Any(char.IsAsciiDigit));
        if (column == "ignore" || (needsNumbers && numbers.Count == 0) || (column == "size" && !hasDigits))
        {
            return null;
        }

        var areDegrees = numbers.TrueForAll(number => Math.Abs(number) <= 180);
        return column switch
        {
            "easting" when areDegrees => "lon",
            "northing" when areDegrees => "lat",
            "shape" or "material" or "inlet" when numbers.Exists(number => !double.IsInteger(number)) => null,
            _ => column,
        };
    }

    /// <summary>The likely unit of a quantity whose heading gives none. Null where it needs none.</summary>
    public static string? UnitOf(string column, IReadOnlyList<string> values, bool isInUsUnits)
    {
        var numbers = Numbers(values).FindAll(number => number > 0);
        var median = numbers.Order().ElementAtOrDefault(numbers.Count / 2);
        var isSize = column is "size" or "diameter_m" or "width_m" or "height_m";
        return column switch
        {
            _ when isSize && median >= 200 => "mm",

            // Pipes in inches come in steps of three.
            _ when isSize && median >= 10 => isInUsUnits || numbers.TrueForAll(number => number % 3 == 0) ? "in" : "cm",
            _ when isSize || column is "cover_m" or "length_m" => isInUsUnits ? "ft" : "m",
            "slope" => numbers.Exists(number => number > 0.3) ? "%" : "m/m",
            "area_km2" => isInUsUnits ? "acres" : "km2",
            _ => null,
        };
    }

    /// <summary>A word for each value that the column does not know. An empty one leaves the value unknown.</summary>
    public static IEnumerable<(string Value, string Word)> WordsFor(Column column, IEnumerable<string> values)
    {
        var known = ColumnWords.Of(column);
        var rules = Array.FindAll(ValueRules, rule => column.Words.Contains(rule.Word));
        return values
            .Where(value => known.Find(value) is null && !Words.IsUnknown(value))
            .Select(value => (value, rules.FirstOrDefault(rule => Fits(rule.Keys, value)).Word ?? ""));
    }

    private static List<double> Numbers(IReadOnlyList<string> values) =>
        [
            .. values
                .Select(value => Numeral.TryRead(value, out var numeral) ? numeral.Value : double.NaN)
                .Where(double.IsFinite),
        ];

    private static bool Fits(string keys, string text) =>
        HeadingUnits
            .WordsOf(text)
            .Any(word =>
                keys.Split('|')
                    .Any(key =>
                        key is [.. var start, '*']
                            ? word.StartsWith(start, StringComparison.OrdinalIgnoreCase)
                            : word.Equals(key, StringComparison.OrdinalIgnoreCase)
                    )
            );
}
