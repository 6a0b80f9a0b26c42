namespace RiskPipeline.Engineering.Losses;

/// <summary>The chance that each mode takes the fill in one flood.</summary>
internal readonly record struct WashoutChances(double Erosion, double Seepage, double Scour)
{
    /// <summary>The upper bound on their union: modes that are independent under a given load.</summary>
    public double Any => Erosion + ((1 - Erosion) * (Seepage + Scour - (Seepage * Scour)));

    /// <summary>
    /// The common-cause adjustment: the fill is lost once, so the modes share the union in proportion and exclude each
    /// other.
    /// </summary>
    public WashoutChances Exclusive()
    {
        var scale = Erosion + Seepage + Scour is > 0 and var sum ? Any / sum : 0;
        return new(Erosion * scale, Seepage * scale, Scour * scale);
    }
}
