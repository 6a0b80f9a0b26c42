using System.Numerics;

namespace RiskPipeline.Model.Geography.Systems;

/// <summary>
/// Krüger's series to the fourth order: Karney (2011), "Transverse Mercator with an accuracy of a few nanometers".
/// </summary>
internal sealed class TransverseMercator : IProjection
{
    private const double N = 1 / ((2 * Ellipsoid.InverseFlattening) - 1);
    private const double N2 = N * N;
    private const double N3 = N2 * N;
    private const double N4 = N3 * N;

    // Eq. 35.
    private static readonly double[] Alpha =
    [
        (N / 2) - (2 * N2 / 3) + (5 * N3 / 16) + (41 * N4 / 180),
        (13 * N2 / 48) - (3 * N3 / 5) + (557 * N4 / 1440),
        (61 * N3 / 240) - (103 * N4 / 140),
        49_561 * N4 / 161_280,
    ];

    // Eq. 36.
    private static readonly double[] Beta =
    [
        (N / 2) - (2 * N2 / 3) + (37 * N3 / 96) - (N4 / 360),
        (N2 / 48) + (N3 / 15) - (437 * N4 / 1440),
        (17 * N3 / 480) - (37 * N4 / 840),
        4397 * N4 / 161_280,
    ];

    private readonly double scaledRadiusM;
    private readonly double originNorthM;

    public TransverseMercator(double originLat, double scale)
    {
        // Eq. 14.
        scaledRadiusM = scale * Ellipsoid.RadiusM / (1 + N) * (1 + (N2 / 4) + (N4 / 64));
        originNorthM = scaledRadiusM * ToPlane(originLat, 0).Real;
    }

    public MapPoint Forward(double lat, double lon)
    {
        var plane = scaledRadiusM * ToPlane(lat, lon);
        return new(plane.Imaginary, plane.Real - originNorthM);
    }

    public (double Lat, double Lon) Inverse(MapPoint point)
    {
        var plane = new Complex((point.Y + originNorthM) / scaledRadiusM, point.X / scaledRadiusM);
        var isBeyondPole = Math.Abs(plane.Real) > Math.PI / 2;
        var isBeyondSeries = Math.Abs(plane.Imaginary) > 1;
        if (isBeyondPole || isBeyondSeries)
        {
            return (double.NaN, double.NaN);
        }

        var sphere = plane - SineSeries.Sum(Beta, plane);
        var conformal = Math.Asin(Math.Sin(sphere.Real) / Math.Cosh(sphere.Imaginary));
        return (
            Ellipsoid.FromConformalLatitude(conformal),
            Math.Atan2(Math.Sinh(sphere.Imaginary), Math.Cos(sphere.Real))
        );
    }

    // Eqs. 10 and 11.
    private static Complex ToPlane(double lat, double lon)
    {
        var tangent = Math.Sinh(Ellipsoid.IsometricLatitude(lat));
        var (sin, cos) = Math.SinCos(lon);
        var sphere = new Complex(Math.Atan2(tangent, cos), Math.Asinh(sin / double.Hypot(tangent, cos)));
        return sphere + SineSeries.Sum(Alpha, sphere);
    }
}
