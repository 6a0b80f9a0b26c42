using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;

namespace RiskPipeline.Model.Geography.Systems;

/// <summary>
/// Turns a map's coordinates into latitude and longitude on WGS 84, and back. Two systems are equal if their
/// projections, units and datums are, and as in PROJ most modern datums are taken for WGS 84. Each factory gives null
/// for a projection or datum that is not understood. An instance can be shared between threads.
/// </summary>
public sealed partial record CoordinateSystem
{
    private static readonly ConcurrentDictionary<int, CoordinateSystem?> ByCode = new();

    private readonly Definition definition;
    private readonly IProjection? projection;

    private CoordinateSystem(Definition definition, int? epsg, string? name)
    {
        this.definition = definition;
        projection = definition.CreateProjection();
        Epsg = epsg;
        Name = name ?? ToString();
    }

    /// <summary>Latitude and longitude, EPSG:4326.</summary>
    public static CoordinateSystem Wgs84 { get; } = new(new(Method.Geographic), 4326, null);

    /// <summary>The code that the source gave. Null where it gave only a definition.</summary>
    public int? Epsg { get; }

    /// <summary>For messages: the source's name for the system, or else its text form.</summary>
    public string Name { get; }

    /// <summary>Whether X and Y are longitude and latitude in degrees.</summary>
    public bool IsGeographic => projection is null;

    /// <summary>
    /// The length of the map's unit: 1, or 0.3048 or so for feet. For degrees it is one degree along the equator. A
    /// metre on the map is not one on the ground, least of all in web Mercator: measure that with
    /// <see cref="LatLon.OffsetTo"/>.
    /// </summary>
    public double MetresPerUnit =>
        IsGeographic ? double.DegreesToRadians(Ellipsoid.Grs80.RadiusM) : definition.MetresPerUnit;

    public static CoordinateSystem? FromEpsg(int code) =>
        code is > 0 and < 1_000_000 ? ByCode.GetOrAdd(code, key => Create(EpsgCodes.Find(key), key, null)) : null;

    /// <summary>A northern UTM zone, from 1 to 60.</summary>
    public static CoordinateSystem? FromUtmZone(int zone) => zone is >= 1 and <= 60 ? FromEpsg(32_600 + zone) : null;

    /// <summary>Reads the text of a .prj file, or a GeoPackage's definition.</summary>
    public static CoordinateSystem? FromWkt(string wkt)
    {
        if (WktReader.Horizontal(wkt) is not { } node)
        {
            return Create(WktReader.ReadKeywords(wkt), null, null);
        }

        return Create(WktReader.Read(node), WktReader.Epsg(node), node.Name);
    }

    /// <summary>What well-known text calls its system, also where that system is not understood.</summary>
    public static string? NameInWkt(string wkt) => (WktReader.Horizontal(wkt) ?? WktNode.Parse(wkt))?.Name;

    /// <param name="keys">Each GeoTIFF key's id and its number, whether that is a code or a double.</param>
    public static CoordinateSystem? FromGeoKeys(IReadOnlyDictionary<int, double> keys)
    {
        var reader = new GeoKeyReader(keys);
        return Create(reader.Read(), reader.Epsg, null);
    }

    /// <summary>
    /// Reads what <see cref="ToString"/> writes, well-known text, or a label that ends in an EPSG code, such as
    /// "25833", "EPSG:25833" or "urn:ogc:def:crs:EPSG::5973".
    /// </summary>
    public static CoordinateSystem? Parse(string text)
    {
        text = text.Trim();
        if (text.StartsWith('+'))
        {
            return Create(Definition.Parse(text), null, null);
        }

        if (text.EndsWith("CRS84", StringComparison.OrdinalIgnoreCase))
        {
            return Wgs84;
        }

        return CodeLabel().Match(text) is { Success: true } label
            ? FromEpsg(int.Parse(label.Groups["code"].ValueSpan, CultureInfo.InvariantCulture))
            : FromWkt(text);
    }

    /// <summary>A point that is nowhere on earth gives a place whose <see cref="LatLon.IsOnEarth"/> is false.</summary>
    public LatLon ToLatLon(MapPoint point) => definition.Datum.ToWgs84(Unproject(point));

    public MapPoint FromLatLon(LatLon place) => Project(definition.Datum.FromWgs84(place));

    /// <summary>
    /// Whether anyone would use this system for the point. If not, its axes may be swapped, or the system is another.
    /// </summary>
    public bool Covers(MapPoint point)
    {
        // Norway uses one UTM zone for the whole country. A zone at true scale is only a degree or two wide.
        var reachM = definition.Scale < 0.9999 ? 1_500_000 : 500_000;
        var offMeridianM = Math.Abs((point.X * definition.MetresPerUnit) - definition.FalseEastingM);
        return (definition.Method != Method.TransverseMercator || offMeridianM <= reachM) && ToLatLon(point).IsOnEarth;
    }

    public bool Equals(CoordinateSystem? other) => definition == other?.definition;

    public override int GetHashCode() => definition.GetHashCode();

    /// <summary>A text to store, from which <see cref="Parse"/> makes an equal system.</summary>
    public override string ToString() =>
        Epsg is { } code ? FormattableString.Invariant($"EPSG:{code}") : definition.ToString();

    private LatLon Unproject(MapPoint point)
    {
        if (projection is null)
        {
            return new(point.Y, point.X);
        }

        var eastM = (point.X * definition.MetresPerUnit) - definition.FalseEastingM;
        var northM = (point.Y * definition.MetresPerUnit) - definition.FalseNorthingM;
        var (lat, lon) = projection.Inverse(new(eastM, northM));
        return Math.Abs(lon) <= Math.PI
            ? new(
                double.RadiansToDegrees(lat),
                Math.IEEERemainder(definition.OriginLonDeg + double.RadiansToDegrees(lon), 360)
            )
            : new(double.NaN, double.NaN);
    }

    private MapPoint Project(LatLon place)
    {
        if (projection is null)
        {
            return new(place.Lon, place.Lat);
        }

        var lon = Math.IEEERemainder(place.Lon - definition.OriginLonDeg, 360);
        var metres = projection.Forward(double.DegreesToRadians(place.Lat), double.DegreesToRadians(lon));
        return new(
            (metres.X + definition.FalseEastingM) / definition.MetresPerUnit,
            (metres.Y + definition.FalseNorthingM) / definition.MetresPerUnit
        );
    }

    private static CoordinateSystem? Create(Definition? definition, int? epsg, string? name)
    {
        if (definition?.Normalised() is not { Scale: > 0, MetresPerUnit: > 0 } normal)
        {
            return null;
        }

        // A file may keep the code of the system that its own was made from.
        var isCodeTrue = epsg is { } code && EpsgCodes.Find(code)?.Normalised() == normal;
        var system = new CoordinateSystem(normal, isCodeTrue ? epsg : null, name);

        // Figures that make no map, such as a cone on the equator, show in any point.
        var probe = system.Project(new(normal.FirstParallelDeg, normal.OriginLonDeg));
        return double.IsFinite(probe.X) && double.IsFinite(probe.Y) ? system : null;
    }

    [GeneratedRegex(
        @"^(?:.*(?:EPSG|ESRI).*[^0-9]|EPSG)?(?<code>[0-9]{4,6})$",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking
    )]
    private static partial Regex CodeLabel();
}
