using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Routes;

namespace RiskPipeline.Reporting.Html.Risks;

/// <summary>A named F-D curve: steps from a loss of zero, each probability holding until the next point.</summary>
public sealed record LossCurve(string Name, IReadOnlyList<ExceedancePoint> Points)
{
    /// <summary>
    /// The four routes with the largest expected loss. Routes meet different floods, so their curves do not add up.
    /// </summary>
    public static IReadOnlyList<LossCurve> OfCostliest(IEnumerable<RouteResult> routes)
    {
        var costliest = routes.OrderByDescending(route => route.ExpectedAnnualLoss).Take(4).ToList();

        // A far smaller loss would lie off the chart.
        return
        [
            .. costliest
                .Where(route => route.ExpectedAnnualLoss > costliest[0].ExpectedAnnualLoss / 10_000)
                .Select(route => new LossCurve(route.Route, route.Exceedance)),
        ];
    }
}
