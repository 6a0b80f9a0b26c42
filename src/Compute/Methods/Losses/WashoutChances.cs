namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>The chance that each mode takes the fill in a year, given that year's largest flood.</summary>
internal readonly record struct WashoutChances(
    double Erosion,
    double Seepage,
    double Scour,
    double Collapse = 0,
    double Unexplained = 0
)
{
    /// <summary>The upper bound on the union of the flood's modes, which are independent under a given load.</summary>
    public double ByFlood => Erosion + ((1 - Erosion) * (Seepage + Scour - (Seepage * Scour)));

    public double Any => WithoutFlood + ((1 - WithoutFlood) * ByFlood);

    private double WithoutFlood => Collapse + ((1 - Collapse) * Unexplained);

    /// <summary>
    /// The common-cause adjustment: the fill is lost once, so the modes share the union in proportion and exclude each
    /// other.
    /// </summary>
    public WashoutChances Exclusive()
    {
        var scale = Erosion + Seepage + Scour + Collapse + Unexplained is > 0 and var sum ? Any / sum : 0;
        return new(Erosion * scale, Seepage * scale, Scour * scale, Collapse * scale, Unexplained * scale);
    }
}
