namespace RiskPipeline.Model.Terrain;

/// <summary>The allowance for ditches that coarse cells hide, and that decide a small catchment.</summary>
public static class UnseenDitches
{
    private const double LeastAddedKm2 = 0.1;
    private const double SmallKm2 = 1;

    /// <summary>The largest plausible catchment.</summary>
    public static double Widen(double areaKm2, double highKm2) =>
        areaKm2 < SmallKm2 ? Math.Max(highKm2, areaKm2 + Math.Max(areaKm2, LeastAddedKm2)) : highKm2;

    /// <summary>Whether the largest plausible catchment is only the allowance, and so no other stream.</summary>
    public static bool SetTheRange(Catchment catchment) => catchment.AreaHighKm2 == Widen(catchment.AreaKm2, 0);
}
