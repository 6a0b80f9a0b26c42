using RiskPipeline.Compute.Methods.Routes;
using RiskPipeline.Reporting.Wording;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Compute.Methods.Routes.RouteResult>;

namespace RiskPipeline.Reporting.Tables;

/// <summary><c>routes.csv</c>: each route as a series system.</summary>
internal static class RouteTable
{
    public static Table<RouteResult> Table { get; } =
        new(
            "routes",
            new("Routes", "Strekninger"),
            report => report.Summary.Routes,
            [
                Text("route", route => route.Route),
                Whole("crossings", route => route.Crossings),
                Whole("not_assessed", route => route.NotAssessed),
                Number("annual_probability_low", "1/yr", route => route.AnnualProbabilityLow),
                Number("annual_probability_high", "1/yr", route => route.AnnualProbabilityHigh),
                Number("horizon_probability_low", "1/yr", route => route.HorizonProbabilityLow),
                Number("horizon_probability_high", "1/yr", route => route.HorizonProbabilityHigh),
                Text("contributors", route => Pairs(route.Contributors)),
                Number("expected_annual_loss", Heading.Money, route => route.ExpectedAnnualLoss),
                Whole("failed_checks", route => route.FailedChecks),
                Number("target_yr", "yr", route => route.Target?.ReturnPeriodYr),
                Text("verdict_present", route => Words.Of(route.Target?.Present)),
                Text("verdict_horizon", route => Words.Of(route.Target?.Horizon)),
                Number("closure_probability_low", "1/yr", route => route.ClosureProbabilityLow),
                Number("closure_probability_high", "1/yr", route => route.ClosureProbabilityHigh),
                Number("horizon_closure_probability_low", "1/yr", route => route.HorizonClosureProbabilityLow),
                Number("horizon_closure_probability_high", "1/yr", route => route.HorizonClosureProbabilityHigh),
                Text("closure_contributors", route => Pairs(route.ClosureContributors)),
            ]
        );

    private static TableCell Pairs(IEnumerable<RouteContributor> crossings) =>
        CheckTable.Pairs(crossings.Select(crossing => (crossing.Id, crossing.AnnualProbability)));
}
