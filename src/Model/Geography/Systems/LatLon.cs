namespace RiskPipeline.Model.Geography.Systems;

/// <summary>A place on the earth, in degrees north and east.</summary>
public readonly record struct LatLon(double Lat, double Lon)
{
    private const double EarthRadiusM = 6_371_000;

    /// <summary>Whether the two angles name a place. NaN does not.</summary>
    public bool IsOnEarth => Math.Abs(Lat) <= 90 && Math.Abs(Lon) <= 180;

    /// <summary>
    /// The place on a sphere, in metres from its centre. Over short distances a chord is as long as the arc.
    /// </summary>
    public (double X, double Y, double Z) InSpace()
    {
        var lat = Math.SinCos(double.DegreesToRadians(Lat));
        var lon = Math.SinCos(double.DegreesToRadians(Lon));
        return (EarthRadiusM * lat.Cos * lon.Cos, EarthRadiusM * lat.Cos * lon.Sin, EarthRadiusM * lat.Sin);
    }

    /// <summary>The chord on a sphere. Up to 1,000 km it is within 0.6 % of the distance over the ground.</summary>
    public double DistanceM(LatLon other)
    {
        var a = InSpace();
        var b = other.InSpace();
        return double.Hypot(double.Hypot(a.X - b.X, a.Y - b.Y), a.Z - b.Z);
    }

    /// <summary>The metres east and north to a place nearby, on the ellipsoid. For a few kilometres at most.</summary>
    public (double EastM, double NorthM) OffsetTo(LatLon other)
    {
        var (eastM, northM) = MetresPerDegree((Lat + other.Lat) / 2);
        return (Math.IEEERemainder(other.Lon - Lon, 360) * eastM, (other.Lat - Lat) * northM);
    }

    /// <summary>From the ellipsoid's radii of curvature, N cos φ and M.</summary>
    public static (double EastM, double NorthM) MetresPerDegree(double latitude)
    {
        var lat = double.DegreesToRadians(latitude);
        var earth = Ellipsoid.Grs80;
        var parallelM = earth.NormalRadiusM(lat) * Math.Cos(lat);
        return (double.DegreesToRadians(parallelM), double.DegreesToRadians(earth.MeridianRadiusM(lat)));
    }
}
