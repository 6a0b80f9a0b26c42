namespace RiskPipeline.Model.Geography.Systems;

/// <summary>Lambert's conformal conic, on one standard parallel or two. Snyder, eqs. 15-7 to 15-11.</summary>
internal sealed class LambertConic : IProjection
{
    private readonly Ellipsoid ellipsoid;
    private readonly Cone cone;
    private readonly double equatorRadiusM;

    public LambertConic(
        Ellipsoid ellipsoid,
        double originLat,
        double firstParallel,
        double secondParallel,
        double scale
    )
    {
        this.ellipsoid = ellipsoid;
        var constant = Constant(firstParallel, secondParallel);
        var growth = Math.Exp(constant * ellipsoid.IsometricLatitude(firstParallel));
        equatorRadiusM = scale * ellipsoid.RadiusM * ellipsoid.ParallelRadius(firstParallel) * growth / constant;
        cone = new(constant, RadiusM(originLat, constant));
    }

    public MapPoint Forward(double lat, double lon) => cone.Unroll(RadiusM(lat, cone.Constant), lon);

    public (double Lat, double Lon) Inverse(MapPoint point)
    {
        var (radiusM, lon) = cone.Roll(point);
        var isometric = Math.Log(equatorRadiusM / radiusM) / cone.Constant;
        return (ellipsoid.FromIsometricLatitude(isometric), lon);
    }

    private double Constant(double first, double second) =>
        first == second
            ? Math.Sin(first)
            : Math.Log(ellipsoid.ParallelRadius(first) / ellipsoid.ParallelRadius(second))
                / (ellipsoid.IsometricLatitude(second) - ellipsoid.IsometricLatitude(first));

    private double RadiusM(double lat, double constant) =>
        equatorRadiusM * Math.Exp(-constant * ellipsoid.IsometricLatitude(lat));
}
