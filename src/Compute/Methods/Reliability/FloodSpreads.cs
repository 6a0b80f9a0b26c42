namespace RiskPipeline.Compute.Methods.Reliability;

internal static class FloodSpreads
{
    /// <summary>The spread of the one factor by which all of a catchment's estimated floods are wrong.</summary>
    public static double ScatterPct(this Spreads spreads, IFloodCurve floods)
    {
        if (!spreads.CountFloodScatter)
        {
            return 0;
        }

        return floods is { Method: FloodMethod.Nifs, OwnScatterPct: null }
            ? spreads.NifsMeanFloodPct
            : spreads.ModelPct(floods);
    }

    /// <summary>The spread of a rare flood's estimate.</summary>
    public static double ModelPct(this Spreads spreads, IFloodCurve? floods) =>
        floods?.OwnScatterPct
        ?? floods?.Method switch
        {
            FloodMethod.Nifs => spreads.NifsPct,
            FloodMethod.Rational or FloodMethod.CurveNumber => spreads.RainfallMethodsPct,
            _ => spreads.QuantilesPct,
        };
}
