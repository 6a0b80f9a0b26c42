using System.Numerics;

namespace RiskPipeline.Ingest.Places;

internal readonly record struct LatLon(double Lat, double Lon)
{
    private const double EarthRadiusM = 6_371_000;

    /// <summary>
    /// The place on a sphere, in metres from its centre. Over short distances a chord is as long as the arc.
    /// </summary>
    public (double X, double Y, double Z) InSpace()
    {
        var (lat, lon) = (Math.SinCos(double.DegreesToRadians(Lat)), Math.SinCos(double.DegreesToRadians(Lon)));
        return (EarthRadiusM * lat.Cos * lon.Cos, EarthRadiusM * lat.Cos * lon.Sin, EarthRadiusM * lat.Sin);
    }

    public double DistanceM(LatLon other)
    {
        var (a, b) = (InSpace(), other.InSpace());
        return double.Hypot(double.Hypot(a.X - b.X, a.Y - b.Y), a.Z - b.Z);
    }
}

/// <summary>
/// UTM on GRS 80. ETRS89, NAD83 and WGS 84 lie within about a metre of each other, and are taken as one.
/// </summary>
internal static class Projection
{
    private const double N = 1 / ((2 * 298.257222101) - 1);
    private const double N2 = N * N;
    private const double N3 = N2 * N;
    private const double N4 = N3 * N;
    private const double ScaledRadiusM = 0.9996 * 6_378_137 / (1 + N) * (1 + (N2 / 4) + (N4 / 64));

    // Krüger's series to the fourth order: Karney (2011), "Transverse Mercator with an accuracy of a few nanometers",
    // eq. 36.
    private static readonly double[] Beta =
    [
        (N / 2) - (2 * N2 / 3) + (37 * N3 / 96) - (N4 / 360),
        (N2 / 48) + (N3 / 15) - (437 * N4 / 1440),
        (17 * N3 / 480) - (37 * N4 / 840),
        4397 * N4 / 161_280,
    ];

    // From the conformal latitude to the geodetic one.
    private static readonly double[] Delta =
    [
        (2 * N) - (2 * N2 / 3) - (2 * N3) + (116 * N4 / 45),
        (7 * N2 / 3) - (8 * N3 / 5) - (227 * N4 / 45),
        (56 * N3 / 15) - (136 * N4 / 35),
        4279 * N4 / 630,
    ];

    public static bool IsGeographic(int epsg) => epsg is 4326 or 4258 or 4269 or 4937 or 4979 or 5942;

    /// <summary>To 1e-7°, about a centimetre. Null for a system that is not UTM.</summary>
    public static LatLon? ToLatLon(double easting, double northing, int epsg)
    {
        if (Zone(epsg) is not { } zone)
        {
            return null;
        }

        var plane = new Complex(
            (northing - (epsg > 32_700 ? 1e7 : 0)) / ScaledRadiusM,
            (easting - 500_000) / ScaledRadiusM
        );
        var sphere = plane - SineSeries(Beta, plane);
        var conformal = Math.Asin(Math.Sin(sphere.Real) / Math.Cosh(sphere.Imaginary));
        var lon =
            (6 * zone) - 183 + double.RadiansToDegrees(Math.Atan2(Math.Sinh(sphere.Imaginary), Math.Cos(sphere.Real)));
        return new(
            Math.Round(double.RadiansToDegrees(conformal + SineSeries(Delta, conformal).Real), 7),
            Math.Round(Math.IEEERemainder(lon, 360), 7)
        );
    }

    private static int? Zone(int epsg) =>
        epsg switch
        {
            (>= 25_828 and <= 25_838)
            or (>= 26_901 and <= 26_923)
            or (>= 32_601 and <= 32_660)
            or (>= 32_701 and <= 32_760) => epsg % 100,
            (>= 5971 and <= 5976) or (>= 6171 and <= 6176) => 30 + (epsg % 10),
            >= 3043 and <= 3048 => epsg - 3012,
            _ => null,
        };

    /// <summary>The sum of c[j] sin(2 (j + 1) x), by Clenshaw's recurrence.</summary>
    private static Complex SineSeries(double[] coefficients, Complex x)
    {
        var (sin, cos) = Math.SinCos(2 * x.Real);
        var growth = Math.Exp(2 * x.Imaginary);
        var (sinh, cosh) = ((growth - (1 / growth)) / 2, (growth + (1 / growth)) / 2);
        Complex twiceCosine = new(2 * cos * cosh, -2 * sin * sinh),
            next = 0,
            afterNext = 0;
        for (var j = coefficients.Length - 1; j >= 0; j--)
        {
            (next, afterNext) = ((twiceCosine * next) - afterNext + coefficients[j], next);
        }

        return next * new Complex(sin * cosh, cos * sinh);
    }
}
