namespace RiskPipeline.Model.Geography.Systems;

/// <summary>Lambert's conformal conic, on one standard parallel or two. Snyder, eqs. 15-7 to 15-11.</summary>
internal sealed class LambertConic : IProjection
{
    private readonly Cone cone;
    private readonly double equatorRadiusM;

    public LambertConic(double originLat, double firstParallel, double secondParallel, double scale)
    {
        var constant = Constant(firstParallel, secondParallel);
        var growth = Math.Exp(constant * Ellipsoid.IsometricLatitude(firstParallel));
        equatorRadiusM = scale * Ellipsoid.RadiusM * Ellipsoid.ParallelRadius(firstParallel) * growth / constant;
        cone = new(constant, RadiusM(originLat, constant));
    }

    public MapPoint Forward(double lat, double lon) => cone.Unroll(RadiusM(lat, cone.Constant), lon);

    public (double Lat, double Lon) Inverse(MapPoint point)
    {
        var (radiusM, lon) = cone.Roll(point);
        var isometric = Math.Log(equatorRadiusM / radiusM) / cone.Constant;
        return (Ellipsoid.FromConformalLatitude(Math.Atan(Math.Sinh(isometric))), lon);
    }

    private static double Constant(double first, double second) =>
        first == second
            ? Math.Sin(first)
            : Math.Log(Ellipsoid.ParallelRadius(first) / Ellipsoid.ParallelRadius(second))
                / (Ellipsoid.IsometricLatitude(second) - Ellipsoid.IsometricLatitude(first));

    private double RadiusM(double lat, double constant) =>
        equatorRadiusM * Math.Exp(-constant * Ellipsoid.IsometricLatitude(lat));
}
