namespace RiskPipeline.Model.Geography.Systems;

/// <summary>A projection whose parallels are arcs about an apex. Snyder, chapter 14.</summary>
/// <param name="constant">The map angle per angle of longitude. It and all radii are negative in the south.</param>
/// <param name="radiusAtM">Of the arc at a latitude. <paramref name="latitudeAt"/> is its inverse.</param>
internal sealed class Conic(
    double constant,
    double originLat,
    Func<double, double> radiusAtM,
    Func<double, double> latitudeAt
) : IProjection
{
    private readonly double originRadiusM = radiusAtM(originLat);

    /// <summary>Lambert's conformal conic, on one standard parallel or two. Snyder, eqs. 15-7 to 15-11.</summary>
    public static Conic Lambert(Ellipsoid ellipsoid, double originLat, double firstLat, double secondLat, double scale)
    {
        var constant =
            firstLat == secondLat
                ? Math.Sin(firstLat)
                : Math.Log(ellipsoid.ParallelRadius(firstLat) / ellipsoid.ParallelRadius(secondLat))
                    / (ellipsoid.IsometricLatitude(secondLat) - ellipsoid.IsometricLatitude(firstLat));
        var growth = Math.Exp(constant * ellipsoid.IsometricLatitude(firstLat));
        var equatorRadiusM = scale * ellipsoid.RadiusM * ellipsoid.ParallelRadius(firstLat) * growth / constant;
        double RadiusAtM(double lat) => equatorRadiusM * Math.Exp(-constant * ellipsoid.IsometricLatitude(lat));
        double LatitudeAt(double arcM) => ellipsoid.FromIsometricLatitude(Math.Log(equatorRadiusM / arcM) / constant);
        return new(constant, originLat, RadiusAtM, LatitudeAt);
    }

    /// <summary>Albers's equal-area conic. Snyder, eqs. 14-12 to 14-19.</summary>
    public static Conic Albers(Ellipsoid ellipsoid, double originLat, double firstLat, double secondLat)
    {
        double Squared(double lat) => Math.Pow(ellipsoid.ParallelRadius(lat), 2);
        var constant =
            firstLat == secondLat
                ? Math.Sin(firstLat)
                : (Squared(firstLat) - Squared(secondLat)) / (ellipsoid.Zone(secondLat) - ellipsoid.Zone(firstLat));
        var c = Squared(firstLat) + (constant * ellipsoid.Zone(firstLat));
        double RadiusAtM(double lat) => ellipsoid.RadiusM * Math.Sqrt(c - (constant * ellipsoid.Zone(lat))) / constant;
        double LatitudeAt(double arcM) =>
            ellipsoid.FromZone((c - Math.Pow(arcM * constant / ellipsoid.RadiusM, 2)) / constant);
        return new(constant, originLat, RadiusAtM, LatitudeAt);
    }

    public MapPoint Forward(double lat, double lon)
    {
        var radiusM = radiusAtM(lat);
        var (sin, cos) = Math.SinCos(constant * lon);
        return new(radiusM * sin, originRadiusM - (radiusM * cos));
    }

    public (double Lat, double Lon) Inverse(MapPoint point)
    {
        var sign = double.CopySign(1, constant);
        var belowApexM = originRadiusM - point.Y;
        var radiusM = sign * double.Hypot(point.X, belowApexM);
        return (latitudeAt(radiusM), Math.Atan2(sign * point.X, sign * belowApexM) / constant);
    }
}
