using System.Numerics;

namespace RiskPipeline.Model.Geography.Systems;

/// <summary>
/// Krüger's series to the fourth order: Karney (2011), "Transverse Mercator with an accuracy of a few nanometers".
/// </summary>
internal sealed class TransverseMercator : IProjection
{
    private readonly Ellipsoid ellipsoid;
    private readonly double[] alpha;
    private readonly double[] beta;
    private readonly double scaledRadiusM;
    private readonly double originNorthM;

    public TransverseMercator(Ellipsoid ellipsoid, double originLat, double scale)
    {
        this.ellipsoid = ellipsoid;
        var (n, n2, n3, n4) = ellipsoid.ThirdFlattening;

        // Eqs. 35, 36 and 14.
        alpha =
        [
            (n / 2) - (2 * n2 / 3) + (5 * n3 / 16) + (41 * n4 / 180),
            (13 * n2 / 48) - (3 * n3 / 5) + (557 * n4 / 1440),
            (61 * n3 / 240) - (103 * n4 / 140),
            49_561 * n4 / 161_280,
        ];
        beta =
        [
            (n / 2) - (2 * n2 / 3) + (37 * n3 / 96) - (n4 / 360),
            (n2 / 48) + (n3 / 15) - (437 * n4 / 1440),
            (17 * n3 / 480) - (37 * n4 / 840),
            4397 * n4 / 161_280,
        ];
        scaledRadiusM = scale * ellipsoid.RadiusM / (1 + n) * (1 + (n2 / 4) + (n4 / 64));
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

        var sphere = plane - SineSeries.Sum(beta, plane);
        var conformal = Math.Asin(Math.Sin(sphere.Real) / Math.Cosh(sphere.Imaginary));
        return (
            ellipsoid.FromConformalLatitude(conformal),
            Math.Atan2(Math.Sinh(sphere.Imaginary), Math.Cos(sphere.Real))
        );
    }

    // Eqs. 10 and 11.
    private Complex ToPlane(double lat, double lon)
    {
        var tangent = Math.Sinh(ellipsoid.IsometricLatitude(lat));
        var (sin, cos) = Math.SinCos(lon);
        var sphere = new Complex(Math.Atan2(tangent, cos), Math.Asinh(sin / double.Hypot(tangent, cos)));
        return sphere + SineSeries.Sum(alpha, sphere);
    }
}
