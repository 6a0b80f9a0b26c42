using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Tables;

/// <summary>The coordinate system that a file or a row names. Each factory gives null where none is named.</summary>
/// <param name="System">Null where it is not understood. No other may then be put in its place.</param>
internal sealed partial record DeclaredSystem(CoordinateSystem? System, string Name)
{
    /// <summary>The EPSG code. A UTM zone that was given by its definition has that of the zone on WGS 84.</summary>
    public int? Code { get; private init; }

    public static DeclaredSystem FromEpsg(int code) =>
        new(CoordinateSystem.FromEpsg(code), FormattableString.Invariant($"EPSG:{code}")) { Code = code };

    /// <summary>A label such as "5973", "EPSG:25833", "urn:ogc:def:crs:EPSG::5973" or "UTM33".</summary>
    public static DeclaredSystem? FromLabel(string label)
    {
        if (UserText.IsUnknown(label) || label is "0" or "-1")
        {
            return null;
        }

        if (Numeral.Parse(label) is > 0 and < 1e6 and var code)
        {
            return FromEpsg((int)code);
        }

        if (UserText.Fold(label) == "wgs84")
        {
            return FromEpsg(4326);
        }

        var system = CoordinateSystem.Parse(label) ?? UtmZoneIn(label);
        return new(system, UserText.Shorten(label)) { Code = system?.Epsg };
    }

    public static DeclaredSystem? FromWkt(string wkt)
    {
        if (string.IsNullOrWhiteSpace(wkt))
        {
            return null;
        }

        var name = CoordinateSystem.NameInWkt(wkt) ?? wkt.Trim();
        var isNameOnly = !wkt.Contains("DATUM", StringComparison.OrdinalIgnoreCase);
        var system = isNameOnly ? UtmZoneIn(name) : CoordinateSystem.FromWkt(wkt);
        var zones = Enumerable.Range(1, 60).Select(zone => CoordinateSystem.FromUtmZone(zone));
        return new(system, UserText.Shorten(name))
        {
            Code = system?.Epsg ?? zones.FirstOrDefault(zone => zone == system)?.Epsg,
        };
    }

    private static CoordinateSystem? UtmZoneIn(string name) =>
        ModernUtmName().Match(UserText.Fold(name)) is { Success: true } match
            ? CoordinateSystem.FromUtmZone(int.Parse(match.Groups["zone"].ValueSpan, CultureInfo.InvariantCulture))
            : null;

    [GeneratedRegex("^(?:(?:etrs|euref|wgs|nad)(?:19)?8[349])?utm(?:zone|sone)?(?<zone>[0-9]{1,2})n?$")]
    private static partial Regex ModernUtmName();
}
