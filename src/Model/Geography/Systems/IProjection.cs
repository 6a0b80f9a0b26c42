namespace RiskPipeline.Model.Geography.Systems;

/// <summary>
/// A map projection before its false origin and unit are applied. Angles are in radians, longitudes are counted from
/// the central meridian, and points are in metres from the origin.
/// </summary>
internal interface IProjection
{
    MapPoint Forward(double lat, double lon);

    (double Lat, double Lon) Inverse(MapPoint point);
}
