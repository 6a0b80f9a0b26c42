using System.Text.RegularExpressions;

namespace RiskPipeline.Model.Geography.Systems;

/// <summary>Reads well-known text: OGC's first form, Esri's dialect of it, and WKT 2.</summary>
internal static partial class WktReader
{
    private const double RadiansPerDegree = Math.PI / 180;

    /// <summary>The part that gives the position. A compound system also has one for the height.</summary>
    public static WktNode? Horizontal(string wkt) =>
        WktNode.Parse(wkt)?.Find("PROJCS", "PROJCRS", "PROJECTEDCRS", "GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS");

    public static int? Epsg(WktNode system)
    {
        var code = system.Children("AUTHORITY", "ID").FirstOrDefault(id => Key(id.Name) == "epsg")?.Number(1);
        return code is > 0 and < 1e6 ? (int)code : null;
    }

    public static Definition? Read(WktNode system) => DatumOf(system) is { } datum ? Read(system, datum) : null;

    /// <summary>The unit of the height system, or of the third axis. Null where the text states none.</summary>
    public static double? MetresPerHeightUnit(string text)
    {
        if (WktNode.Parse(text) is not { } root)
        {
            return HeightUnits.Named(Keywords(text).GetValueOrDefault("zunits"));
        }

        var heights = root.Find("VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS");
        var axis = Horizontal(text)?.Children("AXIS").FirstOrDefault(axis => Key(axis.Text(1)) == "up");
        return (heights ?? axis) is { } stated && UnitOf(stated) is > 0 and var metres ? metres : null;
    }

    private static Definition? Read(WktNode system, Datum datum)
    {
        if (system.Children("AXIS").Any(axis => Key(axis.Text(1)) is "west" or "south"))
        {
            return null;
        }

        if (!system.Keyword.StartsWith("PROJ", StringComparison.Ordinal))
        {
            return IsInDegrees(system) ? new(Method.Geographic) { Datum = datum } : null;
        }

        var conversion = system.Child("CONVERSION") ?? system;
        var isBasedOnDegrees = system.Child("GEOGCS") is not { } geographic || IsInDegrees(geographic);
        if (!isBasedOnDegrees || MethodOf(system, conversion) is not { } method || UnitOf(system) is not { } unit)
        {
            return null;
        }

        Dictionary<string, double?> figures = [];
        foreach (var parameter in conversion.Children("PARAMETER"))
        {
            var value = parameter.Number(1);
            var ownUnit = parameter.Child("ANGLEUNIT", "LENGTHUNIT", "UNIT")?.Number(1);
            var degrees = ownUnit is { } radians ? value * radians / RadiansPerDegree : value;
            var metres = value * (ownUnit ?? unit);
            if (FigureOf(Key(parameter.Name), value, degrees, metres) is not var (key, figure))
            {
                return null;
            }

            figures[key] = figure;
        }

        return Definition.Of(method, datum, unit, figures);
    }

    /// <summary>The lines of a keyword and a value that ArcInfo writes beside an ASCII grid.</summary>
    public static Definition? ReadKeywords(string text)
    {
        var values = Keywords(text);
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

    private static Dictionary<string, string> Keywords(string text) =>
        KeywordLine()
            .Matches(text)
            .DistinctBy(line => Key(line.Groups[1].Value))
            .ToDictionary(line => Key(line.Groups[1].Value), line => line.Groups[2].Value.ToUpperInvariant());

    /// <summary>Null for a parameter that is not known, and might move the map.</summary>
    private static (string Key, double Value)? FigureOf(string name, double value, double degrees, double metres) =>
        name switch
        {
            "latitudeoforigin" or "latitudeofnaturalorigin" or "latitudeoffalseorigin" => ("lat_0", degrees),
            "latitudeofcenter" or "latitudeofprojectioncentre" => ("lat_0", degrees),
            "centralmeridian" or "longitudeofnaturalorigin" or "longitudeoffalseorigin" => ("lon_0", degrees),
            "longitudeofcenter" or "longitudeofprojectioncentre" => ("lon_0", degrees),
            "standardparallel1" or "latitudeof1ststandardparallel" => ("lat_1", degrees),
            "standardparallel2" or "latitudeof2ndstandardparallel" => ("lat_2", degrees),
            "azimuth" or "azimuthofinitialline" or "azimuthatprojectioncentre" => ("alpha", degrees),
            "rectifiedgridangle" or "anglefromrectifiedtoskewgrid" => ("gamma", degrees),
            "scalefactor" or "scalefactoratnaturalorigin" => ("k", value),
            "scalefactoroninitialline" or "scalefactoratprojectioncentre" => ("k", value),
            "falseeasting" or "eastingatfalseorigin" or "eastingatprojectioncentre" => ("x_0", metres),
            "falsenorthing" or "northingatfalseorigin" or "northingatprojectioncentre" => ("y_0", metres),
            "auxiliaryspheretype" when value == 0 => ("sphere", value),
            _ => null,
        };

    private static Method? MethodOf(WktNode system, WktNode conversion) =>
        Key(conversion.Child("PROJECTION", "METHOD")?.Name) switch
        {
            "transversemercator" or "gausskruger" => Method.TransverseMercator,
            "lambertconformalconic" or "lambertconformalconic1sp" or "lambertconformalconic2sp" => Method.LambertConic,
            "lambertconicconformal1sp" or "lambertconicconformal2sp" => Method.LambertConic,
            "albers" or "albersconicequalarea" or "albersequalarea" => Method.AlbersConic,
            "obliquestereographic" or "doublestereographic" => Method.ObliqueStereographic,
            "hotineobliquemercatorazimuthcenter" or "hotineobliquemercatorvariantb" => Method.ObliqueMercator,
            "hotineobliquemercator" or "hotineobliquemercatorvarianta" => Method.ObliqueMercatorFromEquator,
            "hotineobliquemercatorazimuthnaturalorigin" => Method.ObliqueMercatorFromEquator,
            "lambertazimuthalequalarea" => Method.LambertAzimuthal,
            "mercatorauxiliarysphere" or "popularvisualisationpseudomercator" => Method.WebMercator,

            // OGC's first form has no word for web Mercator, so only the name tells it from the true Mercator.
            "mercator1sp" when Key(system.Name).Contains("pseudomercator", StringComparison.Ordinal) =>
                Method.WebMercator,
            _ => null,
        };

    private static Datum? DatumOf(WktNode system)
    {
        var datum = system.Find("DATUM", "GEODETICDATUM", "ENSEMBLE");
        var isFromGreenwich = (system.Find("PRIMEM")?.Number(1) ?? 0) == 0;
        if (!isFromGreenwich || datum?.Child("SPHEROID", "ELLIPSOID") is not { } ellipsoid)
        {
            return null;
        }

        var shiftM = Enumerable.Range(0, 3).Max(axis => Math.Abs(datum.Child("TOWGS84")?.Number(axis) ?? 0));
        return Datum.Described(datum.Name, ellipsoid.Number(1), ellipsoid.Number(2), shiftM);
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
