namespace RiskPipeline.Compute.Methods.Sizing;

/// <summary>What the costs need to know of one barrel.</summary>
/// <param name="Renewals">
/// The present value of one unit of money spent at each installation, the first included.
/// </param>
internal readonly record struct BarrelPrice(double HeightM, double WidthM, double PerM, double Inlet, double Renewals);

/// <summary>
/// Capital and discounted life-cycle cost: capital·Σ(1 + r)^−t over the installations, plus discounted upkeep.
/// </summary>
internal sealed class CostModel(MethodSettings method)
{
    /// <summary>Beside each barrel. The trench's sides slope at 1 in 1.</summary>
    private const double ClearanceM = 0.5;

    private readonly SizingSettings settings = method.Sizing;
    private readonly double upkeepPerBarrel = Enumerable
        .Range(1, method.Sizing.PeriodYr)
        .Sum(year => method.Sizing.Prices.UpkeepPerBarrelYr * Discount(method, year));

    public (BarrelRange Product, ProductSize Size)[] Sizes { get; } =
    [.. method.Sizing.Catalogue.SelectMany(product => product.Sizes, (product, size) => (product, size))];

    public BarrelPrice Price(Barrel barrel, double perM, double lifeYr)
    {
        var renewals = 0.0;
        for (var installation = 0; installation * lifeYr < settings.PeriodYr; installation++)
        {
            renewals += Discount(method, installation * lifeYr);
        }

        var inlet = settings.Prices.InletPerM(barrel.Inlet ?? Inlet.Projecting) * (barrel.HeightM + barrel.WidthM) / 2;
        return new(barrel.HeightM, barrel.WidthM, perM, inlet, renewals);
    }

    /// <summary>Any barrel, priced from the catalogue's nearest one in step with its girth.</summary>
    public BarrelPrice Price(Barrel barrel)
    {
        // The shape counts before the material, and both before any possible difference in size.
        var (product, size) = Sizes.MinBy(listed =>
            (listed.Product.Shape == barrel.Shape ? 0 : 1000)
            + (listed.Product.Material == barrel.Material ? 0 : 100)
            + Math.Abs(listed.Size.HeightM - barrel.HeightM)
            + Math.Abs(listed.Size.SpanM - barrel.WidthM)
        );
        var girthRatio = (barrel.HeightM + barrel.WidthM) / (size.HeightM + size.SpanM);
        return Price(barrel, size.PricePerM * girthRatio, product.LifeYr);
    }

    public double Basin(double flowM3s) => settings.Prices.BasinPerM3s * Math.Max(flowM3s, 1);

    /// <summary>The road is raised once, whereas the rest is paid again at each renewal.</summary>
    public (double CapitalCost, double LifeCycleCost) Of(
        in BarrelPrice barrel,
        int count,
        Brief site,
        double raiseRoadM
    )
    {
        // Under a road of unknown level, the trench is dug as if the cover were the least allowed.
        var depthM = site.RoadM ?? (barrel.HeightM + settings.LeastCoverM);
        var trenchM2 = depthM * ((count * (barrel.WidthM + ClearanceM)) + ClearanceM + depthM);
        var prices = settings.Prices;
        var works = site.WorksFactor * (prices.Site + (site.LengthM * trenchM2 * prices.TrenchPerM3));
        var installation = works + (count * (barrel.Inlet + (site.LengthM * barrel.PerM)));
        var raising = site.WorksFactor * raiseRoadM * prices.RaiseRoadPerM;
        return (installation + raising, (installation * barrel.Renewals) + raising + (count * upkeepPerBarrel));
    }

    private static double Discount(MethodSettings method, double years) =>
        Math.Pow(1 + (method.Economy.DiscountRatePct / 100), -years);
}
