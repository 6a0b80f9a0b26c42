namespace RiskPipeline.Model.Geography.Systems;

/// <summary>The sphere's Mercator formulas, applied to the ellipsoid's latitudes. Snyder, eqs. 7-1 to 7-5.</summary>
internal sealed class WebMercator : IProjection
{
    public MapPoint Forward(double lat, double lon) =>
        new(Ellipsoid.Grs80.RadiusM * lon, Ellipsoid.Grs80.RadiusM * Math.Asinh(Math.Tan(lat)));

    public (double Lat, double Lon) Inverse(MapPoint point) =>
        (Math.Atan(Math.Sinh(point.Y / Ellipsoid.Grs80.RadiusM)), point.X / Ellipsoid.Grs80.RadiusM);
}
