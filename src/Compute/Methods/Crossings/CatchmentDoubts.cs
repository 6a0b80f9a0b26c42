namespace RiskPipeline.Compute.Methods.Crossings;

/// <summary>
/// Holds a derived catchment against the size of what was built there. Size raises doubt, and never chooses a stream.
/// </summary>
internal static class CatchmentDoubts
{
    /// <summary>A pipe or box of 1.2 m is laid in any ditch, so that it can be cleaned.</summary>
    private const double OrdinaryOpeningM2 = 1.5;

    /// <summary>Room for some 50 m³/s from each km², several times any design flood.</summary>
    private const double MostM2PerKm2 = 20;

    /// <summary>No one lays a culvert for less.</summary>
    private const double LeastAreaKm2 = 0.001;

    private const double WidestDitchM = 3;

    /// <summary>Several times the usual channel of 1 km². Width goes about as the root of the area.</summary>
    private const double WidestStreamAtOneKm2M = 10;

    /// <summary>The limit of the terrain's finding, which also measures the rectangle around each barrel.</summary>
    private const double MostKm2PerM2 = 25;

    public static Caveats Of(CulvertRecord record, Culvert? culvert)
    {
        if (record.Find(FloodColumns.AreaKm2) is not { Origin: Origin.Derived, Number: var areaKm2 })
        {
            return Caveats.None;
        }

        var ofPosition = record.Has(TerrainColumns.PositionDoubt) ? Caveats.PositionUnconfirmed : Caveats.None;
        return ofPosition | OfSize(record, culvert, areaKm2);
    }

    private static Caveats OfSize(CulvertRecord record, Culvert? culvert, double areaKm2)
    {
        var rectangleM2 = culvert?.Barrels.Sum(barrel => barrel.Count * barrel.HeightM * barrel.WidthM);
        if (areaKm2 > MostKm2PerM2 * rectangleM2)
        {
            return Caveats.AreaTooLargeForOpening;
        }

        var isOpeningTooLarge = culvert?.AreaM2() > Math.Max(OrdinaryOpeningM2, MostM2PerKm2 * areaKm2);
        var widestM = Math.Max(WidestDitchM, WidestStreamAtOneKm2M * Math.Sqrt(areaKm2));
        var isStreamTooWide = record.Number(LossColumns.StreamWidthM) > widestM;
        return areaKm2 < LeastAreaKm2 || isOpeningTooLarge || isStreamTooWide
            ? Caveats.StreamMayBeMissed
            : Caveats.None;
    }
}
