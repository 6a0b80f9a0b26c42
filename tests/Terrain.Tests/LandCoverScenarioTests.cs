using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Terrain.Tests;

public sealed class LandCoverScenarioTests
{
    private const string Culvert = "shape=pipe diameter_m=1 area_km2=0.5 runoff_l_s_km2=30";

    [Theory]
    [InlineData("forest_pct=100", 100 * (0.7 - 0.3) / 0.3)]
    [InlineData("forest_pct=25 grass_pct=75", 100 * 0.25 * (0.7 - 0.3) / ((0.25 * 0.3) + (0.75 * 0.35)))]
    [InlineData("grass_pct=100", 0)]
    [InlineData("", 10)]
    public void Felling_raises_each_flood_by_its_own_catchment_s_share_of_forest(string cover, double growthPct)
    {
        var felled = new Scenario
        {
            Name = "felled",
            LandCoverPct = 10,
            Becomes = new Dictionary<string, string> { ["forest"] = "bare" },
        };
        var plain = new Scenario { Name = "plain", LandCoverPct = growthPct };
        var assessor = new Assessor(new MethodSettings { Scenarios = [felled, plain] });

        var results = assessor.Assess(Testing.Records.Of($"{Culvert} {cover}")).Core.Scenarios;

        Near.Relative(results[^1].ReturnPeriodFloodYr!.Value, results[^2].ReturnPeriodFloodYr, 1e-4);
    }

    [Fact]
    public void An_unknown_class_is_refused()
    {
        var scenario = new Scenario
        {
            Name = "felled",
            Becomes = new Dictionary<string, string> { ["wood"] = "bare" },
        };

        Assert.Contains("'wood' is not one of forest,", Assert.Single(scenario.Problems()), StringComparison.Ordinal);
    }
}
