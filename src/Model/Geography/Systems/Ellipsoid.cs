namespace RiskPipeline.Model.Geography.Systems;

/// <summary>
/// Angles are in radians. "Snyder" is J. P. Snyder (1987), Map Projections: A Working Manual, USGS Professional Paper
/// 1395.
/// </summary>
internal sealed class Ellipsoid
{
    private const int MostSteps = 20;

    private readonly double inverseFlattening;
    private readonly double eccentricity;
    private readonly double[] conformalToGeodetic;

    private Ellipsoid(double radiusM, double inverseFlattening)
    {
        this.inverseFlattening = inverseFlattening;
        RadiusM = radiusM;
        EccentricitySquared = (2 - (1 / inverseFlattening)) / inverseFlattening;
        eccentricity = Math.Sqrt(EccentricitySquared);

        // Karney (2024), "On auxiliary latitudes".
        var (n, n2, n3, n4) = ThirdFlattening;
        conformalToGeodetic =
        [
            (2 * n) - (2 * n2 / 3) - (2 * n3) + (116 * n4 / 45),
            (7 * n2 / 3) - (8 * n3 / 5) - (227 * n4 / 45),
            (56 * n3 / 15) - (136 * n4 / 35),
            4279 * n4 / 630,
        ];
    }

    /// <summary>WGS 84 differs from it by 0.1 mm.</summary>
    public static Ellipsoid Grs80 { get; } = new(6_378_137, 298.257222101);

    public static Ellipsoid Airy { get; } = new(6_377_563.396, 299.3249646);

    public static Ellipsoid Bessel { get; } = new(6_377_397.155, 299.1528128);

    public static Ellipsoid International { get; } = new(6_378_388, 297);

    public double RadiusM { get; }

    public double EccentricitySquared { get; }

    /// <summary>Its first four powers, in which the series are written.</summary>
    public (double N, double N2, double N3, double N4) ThirdFlattening
    {
        get
        {
            var n = 1 / ((2 * inverseFlattening) - 1);
            return (n, n * n, n * n * n, n * n * n * n);
        }
    }

    /// <summary>NaN, which stands for a missing figure, gives false.</summary>
    public bool Has(double radiusM, double inverseFlattening) =>
        Math.Abs(radiusM - RadiusM) < 0.5 && Math.Abs(inverseFlattening - this.inverseFlattening) < 0.001;

    /// <summary>The radius of a parallel, as a share of the equator's. Snyder, eq. 14-15.</summary>
    public double ParallelRadius(double lat) => Math.Cos(lat) / Math.Sqrt(Squeeze(lat));

    /// <summary>The meridian's radius of curvature. Snyder, eq. 4-18.</summary>
    public double MeridianRadiusM(double lat) => RadiusM * (1 - EccentricitySquared) / Math.Pow(Squeeze(lat), 1.5);

    /// <summary>The radius of curvature square to the meridian. Snyder, eq. 4-20.</summary>
    public double NormalRadiusM(double lat) => RadiusM / Math.Sqrt(Squeeze(lat));

    /// <summary>Snyder, eq. 3-7.</summary>
    public double IsometricLatitude(double lat) =>
        Math.Asinh(Math.Tan(lat)) - (eccentricity * Math.Atanh(eccentricity * Math.Sin(lat)));

    public double FromIsometricLatitude(double isometric) => FromConformalLatitude(Math.Atan(Math.Sinh(isometric)));

    public double FromConformalLatitude(double conformal) =>
        conformal + SineSeries.Sum(conformalToGeodetic, conformal).Real;

    /// <summary>It grows as the area between the equator and a parallel does. Snyder's q, eq. 3-12.</summary>
    public double Zone(double lat)
    {
        var sin = Math.Sin(lat);
        return (1 - EccentricitySquared) * ((sin / Squeeze(lat)) + (Math.Atanh(eccentricity * sin) / eccentricity));
    }

    /// <summary>By Newton's method: Snyder, eq. 3-16. NaN where no latitude has such a zone.</summary>
    public double FromZone(double zone)
    {
        var lat = Math.Asin(zone / 2);
        for (var i = 0; i < MostSteps; i++)
        {
            var slope = 2 * ParallelRadius(lat) * MeridianRadiusM(lat) / RadiusM;
            var step = (zone - Zone(lat)) / slope;
            lat += step;
            if (Math.Abs(step) < 1e-12)
            {
                return lat;
            }
        }

        return double.NaN;
    }

    /// <summary>A place on the surface, in metres from the centre.</summary>
    public (double X, double Y, double Z) InSpace(LatLon place)
    {
        var lat = double.DegreesToRadians(place.Lat);
        var lon = Math.SinCos(double.DegreesToRadians(place.Lon));
        var fromAxisM = RadiusM * ParallelRadius(lat);
        var northM = NormalRadiusM(lat) * (1 - EccentricitySquared) * Math.Sin(lat);
        return (fromAxisM * lon.Cos, fromAxisM * lon.Sin, northM);
    }

    /// <summary>The place under a point near the surface. One correction for its height leaves a millimetre.</summary>
    public LatLon Under(double x, double y, double z)
    {
        var fromAxisM = double.Hypot(x, y);
        var rough = Math.Atan2(z, (1 - EccentricitySquared) * fromAxisM);
        var lat = Math.Atan2(z + (EccentricitySquared * NormalRadiusM(rough) * Math.Sin(rough)), fromAxisM);
        return new(double.RadiansToDegrees(lat), double.RadiansToDegrees(Math.Atan2(y, x)));
    }

    private double Squeeze(double lat)
    {
        var sin = Math.Sin(lat);
        return 1 - (EccentricitySquared * sin * sin);
    }
}
