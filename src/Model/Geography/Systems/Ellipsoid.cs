namespace RiskPipeline.Model.Geography.Systems;

/// <summary>
/// GRS 80, from which WGS 84 differs by 0.1 mm. Angles are in radians. "Snyder" is J. P. Snyder (1987), Map
/// Projections: A Working Manual, USGS Professional Paper 1395.
/// </summary>
internal static class Ellipsoid
{
    public const double RadiusM = 6_378_137;
    public const double InverseFlattening = 298.257222101;
    public const double Flattening = 1 / InverseFlattening;
    public const double EccentricitySquared = Flattening * (2 - Flattening);

    public static readonly double Eccentricity = Math.Sqrt(EccentricitySquared);

    private const double N = Flattening / (2 - Flattening);
    private const double N2 = N * N;
    private const double N3 = N2 * N;
    private const double N4 = N3 * N;

    // Karney (2024), "On auxiliary latitudes": from the conformal latitude to the geodetic one.
    private static readonly double[] ConformalToGeodetic =
    [
        (2 * N) - (2 * N2 / 3) - (2 * N3) + (116 * N4 / 45),
        (7 * N2 / 3) - (8 * N3 / 5) - (227 * N4 / 45),
        (56 * N3 / 15) - (136 * N4 / 35),
        4279 * N4 / 630,
    ];

    /// <summary>The radius of a parallel, as a share of the equator's. Snyder, eq. 14-15.</summary>
    public static double ParallelRadius(double lat) => Math.Cos(lat) / Math.Sqrt(Squeeze(lat));

    /// <summary>The meridian's radius of curvature. Snyder, eq. 4-18.</summary>
    public static double MeridianRadiusM(double lat) =>
        RadiusM * (1 - EccentricitySquared) / Math.Pow(Squeeze(lat), 1.5);

    /// <summary>Snyder, eq. 3-7.</summary>
    public static double IsometricLatitude(double lat) =>
        Math.Asinh(Math.Tan(lat)) - (Eccentricity * Math.Atanh(Eccentricity * Math.Sin(lat)));

    public static double FromConformalLatitude(double conformal) =>
        conformal + SineSeries.Sum(ConformalToGeodetic, conformal).Real;

    private static double Squeeze(double lat)
    {
        var sin = Math.Sin(lat);
        return 1 - (EccentricitySquared * sin * sin);
    }
}
