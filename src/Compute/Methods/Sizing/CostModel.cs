namespace RiskPipeline.Compute.Methods.Sizing;

/// <summary>What the costs need to know of one barrel.</summary>
/// <param name="Renewals">
/// The present value of one unit of money spent at each installation, the first included.
/// </param>
internal readonly record struct BarrelPrice(double HeightM, double WidthM, double PerM, double Inlet, double Renewals);

/// <summary>Where a section is laid.</summary>
/// <param name="RoadM">Above the invert. Null is unknown, and is dug as if the cover were the least allowed.</param>
/// <param name="WorksFactor">What the traffic above adds to the price of the site and the digging.</param>
internal readonly record struct Trench(double LengthM, double? RoadM, double WorksFactor = 1);

/// <summary>
/// Capital and discounted life-cycle cost: capital·Σ(1 + r)^−t over the installations, plus discounted upkeep.
/// </summary>
internal sealed class CostModel
{
    /// <summary>Beside each barrel. The trench's sides slope at 1 in 1.</summary>
    private const double ClearanceM = 0.5;

    private readonly SizingSettings settings;
    private readonly double growth;
    private readonly double upkeepPerBarrel;

    public CostModel(MethodSettings method)
    {
        settings = method.Sizing;
        growth = 1 + (method.Economy.DiscountRatePct / 100);
        for (var year = 1; year <= settings.PeriodYr; year++)
        {
            upkeepPerBarrel += settings.Prices.UpkeepPerBarrelYr * Math.Pow(growth, -year);
        }
    }

    public BarrelPrice Price(BarrelRange product, ProductSize size, Inlet inlet)
    {
        var renewals = 0.0;
        for (var installation = 0; installation * product.LifeYr < settings.PeriodYr; installation++)
        {
            renewals += Math.Pow(growth, -installation * product.LifeYr);
        }

        return new(
            size.HeightM,
            size.SpanM,
            size.PricePerM,
            settings.Prices.InletPerM(inlet) * (size.HeightM + size.SpanM) / 2,
            renewals
        );
    }

    /// <summary>Any barrel, priced from the catalogue's nearest one in step with its girth.</summary>
    public BarrelPrice Price(Barrel barrel)
    {
        var girthM = barrel.HeightM + barrel.WidthM;
        var least = double.PositiveInfinity;
        var nearest = settings.Catalogue[0];
        var nearestSize = nearest.Sizes[0];
        foreach (var product in settings.Catalogue)
        {
            // The shape counts before the material, and both before any possible difference in size.
            var unlikeness =
                (product.Shape == barrel.Shape ? 0 : 1000) + (product.Material == barrel.Material ? 0 : 100);
            for (var i = 0; i < product.Sizes.Count && unlikeness < least; i++)
            {
                var distance =
                    unlikeness
                    + Math.Abs(product.Sizes[i].HeightM - barrel.HeightM)
                    + Math.Abs(product.Sizes[i].SpanM - barrel.WidthM);
                if (distance < least)
                {
                    least = distance;
                    nearest = product;
                    nearestSize = product.Sizes[i];
                }
            }
        }

        var perM = nearestSize.PricePerM * (girthM / (nearestSize.HeightM + nearestSize.SpanM));
        return Price(
            nearest,
            new ProductSize
            {
                HeightM = barrel.HeightM,
                WidthM = barrel.WidthM,
                PricePerM = perM,
            },
            barrel.Inlet ?? Inlet.Projecting
        );
    }

    public double Basin(double flowM3s) => settings.Prices.BasinPerM3s * Math.Max(flowM3s, 1);

    /// <summary>The road is raised once, whereas the rest is paid again at each renewal.</summary>
    public (double Capital, double LifeCycle) Of(in BarrelPrice barrel, int count, Trench trench, double raiseRoadM)
    {
        var depthM = trench.RoadM ?? (barrel.HeightM + settings.LeastCoverM);
        var trenchM2 = depthM * ((count * (barrel.WidthM + ClearanceM)) + ClearanceM + depthM);
        var prices = settings.Prices;
        var works = trench.WorksFactor * (prices.Site + (trench.LengthM * trenchM2 * prices.TrenchPerM3));
        var installation = works + (count * (barrel.Inlet + (trench.LengthM * barrel.PerM)));
        var raising = trench.WorksFactor * raiseRoadM * prices.RaiseRoadPerM;
        return (installation + raising, (installation * barrel.Renewals) + raising + (count * upkeepPerBarrel));
    }
}
