using System.Text.RegularExpressions;

namespace RiskPipeline.Model.Geography.Systems;

/// <summary>Reads well-known text: OGC's first form, Esri's dialect of it, and WKT 2.</summary>
internal static partial class WktReader
{
    private const double RadiansPerDegree = Math.PI / 180;

    /// <summary>The part that gives the position. A compound system also has one for the height.</summary>
    public static WktNode? Horizontal(string wkt) =>
        WktNode.Parse(wkt)?.Find("PROJCS", "PROJCRS", "PROJECTEDCRS", "GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS");

    public static int? Epsg(WktNode system) =>
        system.Children("AUTHORITY", "ID").FirstOrDefault(id => Key(id.Name) == "epsg")?.Number(1)
            is > 0
                and < 1e6
                and var code
            ? (int)code
            : null;

    public static Definition? Read(WktNode system) =>
        ReadProjection(system) is { } definition
            ? definition with
            {
                IsCanadian = Datums.IsCanadian(system.Find("DATUM")?.Name ?? ""),
            }
            : null;

    private static Definition? ReadProjection(WktNode system)
    {
        if (!HasModernDatum(system) || system.Children("AXIS").Any(axis => Key(axis.Text(1)) is "west" or "south"))
        {
            return null;
        }

        if (!system.Keyword.StartsWith("PROJ", StringComparison.Ordinal))
        {
            return IsInDegrees(system) ? new(Method.Geographic) : null;
        }

        var conversion = system.Child("CONVERSION") ?? system;
        var isBasedOnDegrees = system.Child("GEOGCS") is not { } geographic || IsInDegrees(geographic);
        if (!isBasedOnDegrees || MethodOf(system, conversion) is not { } method || UnitOf(system) is not { } unit)
        {
            return null;
        }

        var parameters = new ProjectionParameters();
        foreach (var parameter in conversion.Children("PARAMETER"))
        {
            var value = parameter.Number(1);
            var ownUnit = parameter.Child("ANGLEUNIT", "LENGTHUNIT", "UNIT")?.Number(1);
            var degrees = ownUnit is { } radians ? value * radians / RadiansPerDegree : value;
            if (!Set(parameters, Key(parameter.Name), value, degrees, metres: value * (ownUnit ?? unit)))
            {
                return null;
            }
        }

        return parameters.Define(method, unit);
    }

    /// <summary>The lines of a keyword and a value that ArcInfo writes beside an ASCII grid.</summary>
    public static Definition? ReadKeywords(string text)
    {
        var values = KeywordLine()
            .Matches(text)
            .DistinctBy(line => Key(line.Groups[1].Value))
            .ToDictionary(line => Key(line.Groups[1].Value), line => line.Groups[2].Value.ToUpperInvariant());
        string? Value(string key) => values.GetValueOrDefault(key);
        var isShifted = Value("xshift") is not (null or "0.0" or "0") || Value("yshift") is not (null or "0.0" or "0");
        if (Value("datum") is not ("NAD83" or "WGS84" or "ETRS89") || isShifted)
        {
            return null;
        }

        return (Value("projection"), Value("units")) switch
        {
            ("GEOGRAPHIC", "DD") => new(Method.Geographic),
            ("UTM", "METERS") when int.TryParse(Value("zone"), out var zone) => Definition.Utm(zone, isSouth: false),
            _ => null,
        };
    }

    /// <returns>False for a parameter that is not known, and might move the map.</returns>
    private static bool Set(ProjectionParameters parameters, string key, double value, double degrees, double metres)
    {
        switch (key)
        {
            case "latitudeoforigin" or "latitudeofcenter" or "latitudeofnaturalorigin" or "latitudeoffalseorigin":
                parameters.OriginLatDeg = degrees;
                return true;
            case "centralmeridian" or "longitudeofcenter" or "longitudeofnaturalorigin" or "longitudeoffalseorigin":
                parameters.OriginLonDeg = degrees;
                return true;
            case "standardparallel1" or "latitudeof1ststandardparallel":
                parameters.FirstParallelDeg = degrees;
                return true;
            case "standardparallel2" or "latitudeof2ndstandardparallel":
                parameters.SecondParallelDeg = degrees;
                return true;
            case "scalefactor" or "scalefactoratnaturalorigin":
                parameters.Scale = value;
                return true;
            case "falseeasting" or "eastingatfalseorigin":
                parameters.FalseEastingM = metres;
                return true;
            case "falsenorthing" or "northingatfalseorigin":
                parameters.FalseNorthingM = metres;
                return true;
            default:
                return key == "auxiliaryspheretype" && value == 0;
        }
    }

    private static Method? MethodOf(WktNode system, WktNode conversion) =>
        Key(conversion.Child("PROJECTION", "METHOD")?.Name) switch
        {
            "transversemercator" or "gausskruger" => Method.TransverseMercator,
            "lambertconformalconic" or "lambertconformalconic1sp" or "lambertconformalconic2sp" => Method.LambertConic,
            "lambertconicconformal1sp" or "lambertconicconformal2sp" => Method.LambertConic,
            "albers" or "albersconicequalarea" or "albersequalarea" => Method.AlbersConic,
            "mercatorauxiliarysphere" or "popularvisualisationpseudomercator" => Method.WebMercator,

            // OGC's first form has no word for web Mercator, so only the name tells it from the true Mercator.
            "mercator1sp" when Key(system.Name).Contains("pseudomercator", StringComparison.Ordinal) =>
                Method.WebMercator,
            _ => null,
        };

    private static bool HasModernDatum(WktNode system)
    {
        var datum = system.Find("DATUM", "GEODETICDATUM", "ENSEMBLE");
        if (datum?.Child("SPHEROID", "ELLIPSOID") is not { } ellipsoid)
        {
            return false;
        }

        var isShifted =
            datum.Child("TOWGS84") is { } shift
            && Enumerable.Range(0, 3).Any(axis => Math.Abs(shift.Number(axis)) > Datums.LargestShiftM);
        var isFromGreenwich = (system.Find("PRIMEM")?.Number(1) ?? 0) == 0;
        return Datums.IsModernEllipsoid(ellipsoid.Number(1), ellipsoid.Number(2))
            && !Datums.IsShifted(datum.Name)
            && !isShifted
            && isFromGreenwich;
    }

    private static bool IsInDegrees(WktNode system) => Math.Abs((UnitOf(system) ?? 0) - RadiansPerDegree) < 1e-8;

    private static double? UnitOf(WktNode system)
    {
        string[] keywords = ["UNIT", "LENGTHUNIT", "ANGLEUNIT"];
        return (system.Child(keywords) ?? system.Child("AXIS")?.Child(keywords))?.Number(1);
    }

    private static string Key(string? name) =>
        string.Concat((name ?? "").Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex(@"^[ \t]*(\w+)[ \t]+(\S+)", RegexOptions.Multiline)]
    private static partial Regex KeywordLine();
}
