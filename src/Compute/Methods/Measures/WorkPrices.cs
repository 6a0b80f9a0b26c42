namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>What work on a standing culvert costs. None of it needs a flood.</summary>
internal static class WorkPrices
{
    public static double Of(this Prices prices, Protections parts) =>
        (parts.HasFlag(Protections.Inlet) ? prices.Protection : 0)
        + (parts.HasFlag(Protections.Slides) ? prices.SlideProtection : 0)
        + (parts.HasFlag(Protections.Outlet) ? prices.OutletLining : 0);

    /// <param name="sizeM">As <see cref="Losses.StakesResolver.SizeM"/>.</param>
    public static double OfBevel(this Prices prices, double sizeM) => prices.InletPerM * sizeM;

    public static double OfRepair(this Prices prices, double sizeM, double lengthM) =>
        prices.Repair + (prices.RepairPerM2 * sizeM * lengthM);
}
