namespace RiskPipeline.Compute.Methods.Floods;

internal static class FloodDuration
{
    /// <summary>
    /// The base of the triangular hydrograph over its time to peak (Tseng, Knepp and Schmalz 1975, eq. 7).
    /// </summary>
    private const double BaseOverPeakTime = 2.67;

    /// <summary>For a record with none of its own, in the losses and the storage check alike.</summary>
    public static double AssumedH(CulvertRecord record, AssumedStakes assumed)
    {
        var peakH = record.Number(FloodColumns.ConcentrationTimeH)
            ?? ConcentrationTime.ByAreaH(record.Number(FloodColumns.AreaKm2) ?? 0);
        return Math.Max(assumed.FloodDurationH, Math.Round(BaseOverPeakTime * peakH, 1));
    }
}
