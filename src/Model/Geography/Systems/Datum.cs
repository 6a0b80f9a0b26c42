using System.Text.RegularExpressions;

namespace RiskPipeline.Model.Geography.Systems;

/// <summary>
/// An ellipsoid, and the Helmert transformation that takes it to WGS 84. Each is the EPSG operation that PROJ chooses
/// when it has no correction grid, and is good to a metre or two.
/// </summary>
/// <param name="Name">In a system's stored text.</param>
/// <param name="Spelling">A pattern for its name in well-known text.</param>
internal sealed partial record Datum(string Name, string Spelling, Ellipsoid Ellipsoid)
{
    /// <summary>The most that a stated shift may be along any axis, for a datum that is taken for WGS 84.</summary>
    private const double LargestShiftM = 5;

    private const double RadiansPerArcSecond = Math.PI / 180 / 3600;

    private static readonly Datum[] Shifted =
    [
        // The numbered versions of NAD83(CSRS) are not shifted.
        new("NAD83_CSRS", @"(Canadian.Spatial.Reference.System|CSRS\)?)$", Ellipsoid.Grs80)
        {
            ShiftM = (-0.991, 1.9072, 0.5129),
            TurnArcSeconds = (0.02579, 0.00965, 0.01166),
        },
        new("OSGB36", "OSGB.?(19)?36|Great.Britain.1936", Ellipsoid.Airy)
        {
            ShiftM = (446.448, -125.157, 542.06),
            TurnArcSeconds = (0.15, 0.247, 0.842),
            GrowthPpm = -20.489,
        },
        new("Amersfoort", "Amersfoort", Ellipsoid.Bessel)
        {
            ShiftM = (565.4171, 50.3319, 465.5524),
            TurnArcSeconds = (-0.398957, 0.343988, -1.877402),
            GrowthPpm = 4.0725,
        },
        new("CH1903", "CH1903", Ellipsoid.Bessel) { ShiftM = (674.374, 15.056, 405.346) },
        new("BD72", "Belge.1972|BD72", Ellipsoid.International)
        {
            ShiftM = (-106.8686, 52.2978, -103.7239),
            TurnArcSeconds = (0.3366, -0.457, 1.8422),
            GrowthPpm = -1.2747,
        },
        new("MGI", "^(D_)?MGI$|Milit.*Geogra.*Institut", Ellipsoid.Bessel)
        {
            ShiftM = (577.326, 90.129, 463.919),
            TurnArcSeconds = (5.137, 1.474, 5.297),
            GrowthPpm = 2.4232,
        },
    ];

    /// <summary>Also ETRS89, NAD83, GDA and their like, which lie within a metre or two of it.</summary>
    public static Datum Wgs84 { get; } = new("WGS84", "", Ellipsoid.Grs80);

    private (double X, double Y, double Z) ShiftM { get; init; }

    /// <summary>By the position vector convention.</summary>
    private (double X, double Y, double Z) TurnArcSeconds { get; init; }

    private double GrowthPpm { get; init; }

    public static Datum? Named(string name) => Array.Find(Shifted, datum => datum.Name == name);

    /// <summary>
    /// Null for one such as ED50 or NAD27, which lies tens or hundreds of metres from any that is known.
    /// </summary>
    /// <param name="statedShiftM">The longest part of its shift to WGS 84, or 0 where none is stated.</param>
    public static Datum? Described(string name, double radiusM, double inverseFlattening, double statedShiftM)
    {
        var known = Array.Find(Shifted, datum => Regex.IsMatch(name, datum.Spelling, RegexOptions.IgnoreCase));
        if (known is null && (statedShiftM > LargestShiftM || FarOffName().IsMatch(name)))
        {
            return null;
        }

        var found = known ?? Wgs84;
        return found.Ellipsoid.Has(radiusM, inverseFlattening) ? found : null;
    }

    public LatLon ToWgs84(LatLon place) => Move(place, Ellipsoid, Ellipsoid.Grs80, 1);

    public LatLon FromWgs84(LatLon place) => Move(place, Ellipsoid.Grs80, Ellipsoid, -1);

    /// <summary>The few datums that have a modern ellipsoid and yet lie far from WGS 84.</summary>
    [GeneratedRegex(
        "GGRS|Greek|Israel|KUDAMS|Kuwait|Ouvea|Vietnam|VN.?2000|Cyprus|CGRS|^(D_)?NGN",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex FarOffName();

    /// <summary>The way back takes the same figures with the other sign, which is true to two centimetres.</summary>
    private LatLon Move(LatLon place, Ellipsoid from, Ellipsoid to, int sign)
    {
        if (ReferenceEquals(this, Wgs84) || !place.IsOnEarth)
        {
            return place;
        }

        var (x, y, z) = from.InSpace(place);
        var turn = TurnArcSeconds;
        var growth = GrowthPpm / 1e6;
        var dx = ShiftM.X + (growth * x) + (RadiansPerArcSecond * ((turn.Y * z) - (turn.Z * y)));
        var dy = ShiftM.Y + (growth * y) + (RadiansPerArcSecond * ((turn.Z * x) - (turn.X * z)));
        var dz = ShiftM.Z + (growth * z) + (RadiansPerArcSecond * ((turn.X * y) - (turn.Y * x)));
        return to.Under(x + (sign * dx), y + (sign * dy), z + (sign * dz));
    }
}
