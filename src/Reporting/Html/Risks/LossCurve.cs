using RiskPipeline.Engineering.Losses;
using RiskPipeline.Engineering.Routes;

namespace RiskPipeline.Reporting.Html.Risks;

/// <summary>A named F-D curve: steps from a loss of zero, each probability holding until the next point.</summary>
public sealed record LossCurve(string Name, IReadOnlyList<ExceedancePoint> Points)
{
    /// <summary>The four routes with the largest expected loss. Routes meet different floods, so their curves do not add up.</summary>
    public static IReadOnlyList<LossCurve> OfCostliest(IEnumerable<RouteResult> routes) =>
    [
        .. routes.Where(route => route.ExpectedAnnualLoss > 0).OrderByDescending(route => route.ExpectedAnnualLoss).Take(4)
            .Select(route => new LossCurve(route.Route, route.Exceedance)),
    ];
}
