namespace RiskPipeline.Model.Geography.Systems;

/// <summary>Albers's equal-area conic. Snyder, eqs. 14-12 to 14-19.</summary>
internal sealed class AlbersConic : IProjection
{
    private readonly Ellipsoid ellipsoid;
    private readonly Cone cone;
    private readonly double c;

    public AlbersConic(Ellipsoid ellipsoid, double originLat, double firstParallel, double secondParallel)
    {
        this.ellipsoid = ellipsoid;
        var first = Math.Pow(ellipsoid.ParallelRadius(firstParallel), 2);
        var second = Math.Pow(ellipsoid.ParallelRadius(secondParallel), 2);
        var constant =
            firstParallel == secondParallel
                ? Math.Sin(firstParallel)
                : (first - second) / (ellipsoid.Zone(secondParallel) - ellipsoid.Zone(firstParallel));
        c = first + (constant * ellipsoid.Zone(firstParallel));
        cone = new(constant, ArcRadiusM(originLat, constant));
    }

    public MapPoint Forward(double lat, double lon) => cone.Unroll(ArcRadiusM(lat, cone.Constant), lon);

    public (double Lat, double Lon) Inverse(MapPoint point)
    {
        var (radiusM, lon) = cone.Roll(point);
        var zone = (c - Math.Pow(radiusM * cone.Constant / ellipsoid.RadiusM, 2)) / cone.Constant;
        return (ellipsoid.FromZone(zone), lon);
    }

    private double ArcRadiusM(double lat, double constant) =>
        ellipsoid.RadiusM * Math.Sqrt(c - (constant * ellipsoid.Zone(lat))) / constant;
}
