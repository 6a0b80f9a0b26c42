using static RiskPipeline.Model.Geography.Systems.Ellipsoid;

namespace RiskPipeline.Model.Geography.Systems;

/// <summary>Albers's equal-area conic. Snyder, eqs. 14-12 to 14-19.</summary>
internal sealed class AlbersConic : IProjection
{
    private const int MostSteps = 20;

    private readonly Cone cone;
    private readonly double c;

    public AlbersConic(double originLat, double firstParallel, double secondParallel)
    {
        var first = Math.Pow(ParallelRadius(firstParallel), 2);
        var second = Math.Pow(ParallelRadius(secondParallel), 2);
        var constant =
            firstParallel == secondParallel
                ? Math.Sin(firstParallel)
                : (first - second) / (Q(secondParallel) - Q(firstParallel));
        c = first + (constant * Q(firstParallel));
        cone = new(constant, ArcRadiusM(originLat, constant));
    }

    public MapPoint Forward(double lat, double lon) => cone.Unroll(ArcRadiusM(lat, cone.Constant), lon);

    public (double Lat, double Lon) Inverse(MapPoint point)
    {
        var (radiusM, lon) = cone.Roll(point);
        var q = (c - Math.Pow(radiusM * cone.Constant / RadiusM, 2)) / cone.Constant;

        // Newton's method, eq. 3-16.
        var lat = Math.Asin(q / 2);
        for (var i = 0; i < MostSteps; i++)
        {
            var slope = 2 * ParallelRadius(lat) * MeridianRadiusM(lat) / RadiusM;
            var step = (q - Q(lat)) / slope;
            lat += step;
            if (Math.Abs(step) < 1e-12)
            {
                return (lat, lon);
            }
        }

        return (double.NaN, double.NaN);
    }

    // Eq. 3-12.
    private static double Q(double lat)
    {
        var sin = Math.Sin(lat);
        return (1 - EccentricitySquared)
            * ((sin / (1 - (EccentricitySquared * sin * sin))) + (Math.Atanh(Eccentricity * sin) / Eccentricity));
    }

    private double ArcRadiusM(double lat, double constant) => RadiusM * Math.Sqrt(c - (constant * Q(lat))) / constant;
}
