using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Host.Commands;

/// <summary>
/// What <c>--climate-pct</c> and <c>--land-cover-pct</c> mean: one more scenario, the last, which is designed for.
/// </summary>
internal static class OwnScenario
{
    private const string Name = "custom";

    /// <summary>Null where neither flag was given.</summary>
    public static MethodSettings? AddTo(MethodSettings method, double? climatePct, double? landCoverPct)
    {
        var own = new Scenario
        {
            Name = Name,
            ClimatePct = climatePct ?? 0,
            LandCoverPct = landCoverPct ?? 0,
        };
        if (climatePct is null && landCoverPct is null)
        {
            return null;
        }

        if (own.Problems().FirstOrDefault() is { } problem)
        {
            throw new UnusableInputException(problem);
        }

        return method with
        {
            Scenarios = [.. method.Scenarios.Where(scenario => scenario.Name != Name), own],
            DesignScenario = Name,
        };
    }
}
