using System.IO.Enumeration;
using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Recognition;

/// <summary>
/// Guesses what a strange heading and its values mean. A guess is only ever shown to the user, and never acted on.
/// </summary>
internal static class HeadingGuesses
{
    private const int MostValues = 20;

    // The first rule that fits one of the heading's words stands. A key that ends in * fits the start of a word, and
    // keys on both sides of & must fit.
    private static readonly (string Keys, string Column)[] Rules =
    [
        ("elev*|invert|altitude|kote|z|outlet|utløp|channel|stream|bankfull|comment*|merknad*|note*", "ignore"),
        ("road|rd|pave*|pvmt|surface&cond*", "ignore"),
        ("cond|condition|cnd|tilstand*", "condition"),
        ("plug*|block*|blkd|clog*|silted|obstr*|tilstop*", "blocked_inlet_pct"),
        ("no|nr|num|number|count|cnt|qty&bbl*|barrel*|pipes|cells", "barrels"),
        ("bx|box|culv*|pipe|opening&w", "width_m"),
        ("bx|box|culv*|pipe|opening&h", "height_m"),
        ("lat|latitude|breddegrad", "lat"),
        ("lon|long|lng|longitude|lengdegrad", "lon"),
        ("easting|east|øst|x", "easting"),
        ("northing|north|nord|y", "northing"),
        ("barrels|bbls|cells|antall", "barrels"),
        ("cover|cvr|fill|overdek*|overfyl*", "cover_m"),
        ("dia|diam*|dim*|size|størrelse", "size"),
        ("span|wd|wdth|wid*|bredd*", "width_m"),
        ("rise|height|ht|hgt|høyde|höjd", "height_m"),
        ("len|length|lgth|lengde|längd", "length_m"),
        ("slope|gradient|fall|helning|lutning", "slope"),
        ("mat|matl|mtrl|material*", "material"),
        ("shape|shp|xsec*|form|tverrsnitt*", "shape"),
        ("inlet|innløp*", "inlet"),
        ("da|drain*|catchment|watershed|basin|nedbørfelt*|areal", "area_km2"),
        ("aadt|adt|ådt|traffic", "aadt"),
        ("insp*|surveyed|inspisert", "inspected"),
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

    // The worst first, so that "fair to poor" is poor.
    private static readonly (string Keys, string Grade)[] GradeRules =
    [
        ("fail*|critical|severe|collaps*|kritisk", "3"),
        ("very&poor|bad", "3"),
        ("poor|bad|dårlig", "2"),
        ("fair|moderate|satisfactory|middels", "1"),
        ("good|excellent|new|god", "0"),
    ];

    private static readonly Column[] KnownByValues = [CoreColumns.Shape, CoreColumns.Material, CoreColumns.Condition];

    public static bool IsLikeId(string header) =>
        Fits("id|no|nr|num|number|nummer|code|key|ref|tag|objectid|fid", header);

    /// <summary>A mapping's target, or null.</summary>
    public static string? ColumnOf(string header, IReadOnlyList<string> values)
    {
        var column = Rules.FirstOrDefault(rule => Fits(rule.Keys, header)).Column;
        var numbers = Numbers(values);
        var needsNumbers = Columns.ByName(column ?? "")?.Kind is ColumnKind.Number or ColumnKind.Whole;
        var hasDigits = values.Any(value => value.Any(char.IsAsciiDigit));
        if (column == "condition")
        {
            // An owner's numbers may run either way, so only words are guessed at.
            return values.Any(value => GradeOf(value) is not null) ? column : null;
        }

        var needsDigits = column is "size" or "inspected";
        if (column == "ignore" || (needsNumbers && numbers.Count == 0) || (needsDigits && !hasDigits))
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

    /// <summary>For a heading that says nothing: the column whose words most of the values are, or null.</summary>
    public static string? ColumnOfValues(string header, IReadOnlyList<string> values)
    {
        if (Rules.Any(rule => Fits(rule.Keys, header)))
        {
            return null;
        }

        var distinct = values.Distinct().Take(MostValues).ToList();
        int Unknown(Column column) => WordsFor(column, distinct).Count(pair => pair.Word.Length == 0);
        return Array.Find(KnownByValues, column => Unknown(column) * 2 < distinct.Count)?.Name;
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
        if (column == CoreColumns.Condition)
        {
            return values.Select(value => (value, GradeOf(value) ?? ""));
        }

        var known = ColumnWords.Of(column);
        var rules = Array.FindAll(ValueRules, rule => column.Words.Contains(rule.Word));
        return values
            .Where(value => known.Find(value) is null && !UserText.IsUnknown(value))
            .Select(value => (value, rules.FirstOrDefault(rule => Fits(rule.Keys, value)).Word ?? ""));
    }

    private static string? GradeOf(string value) => GradeRules.FirstOrDefault(rule => Fits(rule.Keys, value)).Grade;

    private static List<double> Numbers(IReadOnlyList<string> values) =>
        [.. values.SelectMany<string, double>(value => Numeral.TryRead(value, out var read) ? [read.Value] : [])];

    private static bool Fits(string keys, string text)
    {
        var words = HeadingUnits.WordsOf(text);
        bool IsThere(string key) => words.Any(word => FileSystemName.MatchesSimpleExpression(key, word));
        return keys.Split('&').All(side => side.Split('|').Any(IsThere));
    }
}
