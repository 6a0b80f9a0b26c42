using RiskPipeline.Compute.Methods.Routes;
using RiskPipeline.Reporting.Wording;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Reporting.Tables.RequirementRow>;

namespace RiskPipeline.Reporting.Tables;

internal readonly record struct RequirementRow(string Route, StructureRequirement Requirement);

/// <summary><c>requirements.csv</c>: each route's target, split by structure and mechanism.</summary>
internal static class RequirementTable
{
    public static Table<RequirementRow> Table { get; } =
        new(
            "requirements",
            new("Requirements", "Krav"),
            report =>
                report.Summary.Routes.SelectMany(
                    route => route.Requirements,
                    (route, requirement) => new RequirementRow(route.Route, requirement)
                ),
            [
                Text("route", row => row.Route),
                Text("id", row => row.Requirement.Id),
                Text("mechanism", row => Words.Of(row.Requirement.Mechanism)),
                Number("share", "", row => row.Requirement.Share),
                Number("length_effect", "", row => row.Requirement.LengthEffect),
                Number("required_probability", "1/yr", row => row.Requirement.RequiredProbability),
                Number("required_reliability_index", "", row => row.Requirement.ReliabilityIndex),
                Number("annual_probability", "1/yr", row => row.Requirement.AnnualProbability),
                Number("horizon_probability", "1/yr", row => row.Requirement.HorizonProbability),
                Text("verdict_present", row => Words.Of(row.Requirement.Present)),
                Text("verdict_horizon", row => Words.Of(row.Requirement.Horizon)),
            ]
        );
}
