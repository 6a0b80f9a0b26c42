namespace RiskPipeline.Model.Geography.Systems;

/// <summary>A point of the unit sphere, as seen from a projection's centre.</summary>
internal readonly record struct Aspect(double East, double North, double Up)
{
    public static Aspect Of(double lat, double lon, double centreLat)
    {
        var (sin, cos) = Math.SinCos(centreLat);
        var outward = Math.Cos(lat) * Math.Cos(lon);
        return new(
            Math.Cos(lat) * Math.Sin(lon),
            (cos * Math.Sin(lat)) - (sin * outward),
            (sin * Math.Sin(lat)) + (cos * outward)
        );
    }

    public (double Lat, double Lon) Place(double centreLat)
    {
        var (sin, cos) = Math.SinCos(centreLat);
        return (Math.Asin((cos * North) + (sin * Up)), Math.Atan2(East, (cos * Up) - (sin * North)));
    }
}

/// <summary>Gauss's conformal sphere, which fits the ellipsoid at one latitude. IOGP Guidance Note 7-2.</summary>
internal sealed class ConformalSphere
{
    private readonly Ellipsoid ellipsoid;
    private readonly double stretch;
    private readonly double offset;

    public ConformalSphere(Ellipsoid ellipsoid, double centreLat, double scale)
    {
        this.ellipsoid = ellipsoid;
        var squared = ellipsoid.EccentricitySquared;
        stretch = Math.Sqrt(1 + (squared * Math.Pow(Math.Cos(centreLat), 4) / (1 - squared)));
        CentreLat = Math.Asin(Math.Sin(centreLat) / stretch);
        offset = Math.Asinh(Math.Tan(CentreLat)) - (stretch * ellipsoid.IsometricLatitude(centreLat));
        RadiusM = scale * Math.Sqrt(ellipsoid.MeridianRadiusM(centreLat) * ellipsoid.NormalRadiusM(centreLat));
    }

    public double CentreLat { get; }

    public double RadiusM { get; }

    public Aspect Forward(double lat, double lon) =>
        Aspect.Of(
            Math.Atan(Math.Sinh((stretch * ellipsoid.IsometricLatitude(lat)) + offset)),
            stretch * lon,
            CentreLat
        );

    public (double Lat, double Lon) Inverse(Aspect aspect)
    {
        var (lat, lon) = aspect.Place(CentreLat);
        return (ellipsoid.FromIsometricLatitude((Math.Asinh(Math.Tan(lat)) - offset) / stretch), lon / stretch);
    }
}

/// <summary>EPSG method 9809, as in the Netherlands.</summary>
internal sealed class ObliqueStereographic(ConformalSphere sphere) : IProjection
{
    public MapPoint Forward(double lat, double lon)
    {
        var (east, north, up) = sphere.Forward(lat, lon);
        return new(2 * sphere.RadiusM * east / (1 + up), 2 * sphere.RadiusM * north / (1 + up));
    }

    public (double Lat, double Lon) Inverse(MapPoint point)
    {
        var x = point.X / sphere.RadiusM / 2;
        var y = point.Y / sphere.RadiusM / 2;
        var factor = 2 / (1 + (x * x) + (y * y));
        return sphere.Inverse(new(factor * x, factor * y, factor - 1));
    }
}

/// <summary>Hotine's projection with north up at its centre, as in Switzerland, Michigan and Alaska.</summary>
/// <param name="isFromEquator">
/// Whether it counts from where the central line meets the equator (EPSG method 9812), or from the centre (9815).
/// </param>
internal sealed class ObliqueMercator(ConformalSphere sphere, double azimuth, bool isFromEquator) : IProjection
{
    private readonly (double Sin, double Cos) line = Math.SinCos(azimuth);
    private readonly double centreArc = isFromEquator ? Math.Atan(Math.Tan(sphere.CentreLat) / Math.Cos(azimuth)) : 0;

    public MapPoint Forward(double lat, double lon)
    {
        var aspect = sphere.Forward(lat, lon);
        var (across, along) = Turn(aspect.East, aspect.North, 1);
        var (x, y) = Turn(Math.Atanh(across), Math.Atan2(along, aspect.Up) + centreArc, -1);
        return new(sphere.RadiusM * x, sphere.RadiusM * y);
    }

    public (double Lat, double Lon) Inverse(MapPoint point)
    {
        var (across, along) = Turn(point.X / sphere.RadiusM, point.Y / sphere.RadiusM, 1);
        var arc = Math.Abs(along - centreArc) <= Math.PI ? along - centreArc : double.NaN;
        var (east, north) = Turn(Math.Tanh(across), Math.Sin(arc) / Math.Cosh(across), -1);
        return sphere.Inverse(new(east, north, Math.Cos(arc) / Math.Cosh(across)));
    }

    private (double X, double Y) Turn(double x, double y, int sign) =>
        ((x * line.Cos) - (sign * y * line.Sin), (y * line.Cos) + (sign * x * line.Sin));
}

/// <summary>Lambert's azimuthal equal-area projection, as in the EU's grid. Snyder, eqs. 24-17 to 24-20.</summary>
internal sealed class LambertAzimuthal : IProjection
{
    private readonly Ellipsoid ellipsoid;
    private readonly double poleZone;
    private readonly double centreLat;
    private readonly double eastM;
    private readonly double northM;

    public LambertAzimuthal(Ellipsoid ellipsoid, double originLat)
    {
        this.ellipsoid = ellipsoid;
        poleZone = ellipsoid.Zone(Math.PI / 2);
        centreLat = Math.Asin(ellipsoid.Zone(originLat) / poleZone);
        eastM = ellipsoid.RadiusM * ellipsoid.ParallelRadius(originLat) / Math.Cos(centreLat);
        northM = ellipsoid.RadiusM * ellipsoid.RadiusM * poleZone / 2 / eastM;
    }

    public MapPoint Forward(double lat, double lon)
    {
        var (east, north, up) = Aspect.Of(Math.Asin(ellipsoid.Zone(lat) / poleZone), lon, centreLat);
        var factor = Math.Sqrt(2 / (1 + up));
        return new(eastM * factor * east, northM * factor * north);
    }

    public (double Lat, double Lon) Inverse(MapPoint point)
    {
        var x = point.X / eastM;
        var y = point.Y / northM;
        var up = 1 - (((x * x) + (y * y)) / 2);
        var factor = Math.Sqrt((1 + up) / 2);
        var (lat, lon) = new Aspect(factor * x, factor * y, up).Place(centreLat);
        return (ellipsoid.FromZone(poleZone * Math.Sin(lat)), lon);
    }
}
