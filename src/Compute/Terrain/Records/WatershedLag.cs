namespace RiskPipeline.Compute.Terrain.Records;

/// <summary>
/// The NRCS watershed lag method: National Engineering Handbook, part 630, chapter 15. It is made for the mean slope of
/// the land, which in a formula for the channel's slope would give far too short a time.
/// </summary>
internal static class WatershedLag
{
    private const double MetresPerFoot = 0.3048;
    private const double LagShareOfTime = 0.6;

    /// <summary>The curve number is held within the method's 50 to 95, and the slope at 0.5 % or more.</summary>
    public static double ConcentrationTimeH(double flowLengthM, double curveNumber, double landSlope)
    {
        var retentionIn = (1000 / Math.Clamp(curveNumber, 50, 95)) - 10;
        var slopePct = Math.Max(0.5, 100 * landSlope);
        var lagH =
            Math.Pow(flowLengthM / MetresPerFoot, 0.8) * Math.Pow(retentionIn + 1, 0.7) / (1900 * Math.Sqrt(slopePct));
        return lagH / LagShareOfTime;
    }
}
