namespace RiskPipeline.Model.Geography.Systems;

/// <summary>
/// The shift of about a metre between NAD83(CSRS) and WGS 84: EPSG operation 1946. PROJ, and so most GIS programs,
/// apply it, while they take the other modern datums for WGS 84.
/// </summary>
internal static class CanadianDatum
{
    public const int Epsg = 4617;

    private static readonly (double X, double Y, double Z) ShiftM = (-0.991, 1.9072, 0.5129);

    // In radians, by the position vector convention.
    private static readonly (double X, double Y, double Z) Turn = (1.25033e-7, 4.6785e-8, 5.6529e-8);

    public static LatLon ToWgs84(LatLon place) => Move(place, 1);

    public static LatLon FromWgs84(LatLon place) => Move(place, -1);

    private static LatLon Move(LatLon place, int direction)
    {
        var latitude = double.DegreesToRadians(place.Lat);
        var lat = Math.SinCos(latitude);
        var lon = Math.SinCos(double.DegreesToRadians(place.Lon));

        // The rotation moves a point by a metre, so a sphere is exact enough for where the point is.
        var (x, y, z) = place.InSpace();
        var dx = ShiftM.X - (Turn.Z * y) + (Turn.Y * z);
        var dy = ShiftM.Y + (Turn.Z * x) - (Turn.X * z);
        var dz = ShiftM.Z - (Turn.Y * x) + (Turn.X * y);
        var eastM = (lon.Cos * dy) - (lon.Sin * dx);
        var northM = (lat.Cos * dz) - (lat.Sin * ((lon.Cos * dx) + (lon.Sin * dy)));
        return new(
            place.Lat + (direction * double.RadiansToDegrees(northM / Ellipsoid.MeridianRadiusM(latitude))),
            place.Lon
                + (direction * double.RadiansToDegrees(eastM / Ellipsoid.RadiusM / Ellipsoid.ParallelRadius(latitude)))
        );
    }
}
