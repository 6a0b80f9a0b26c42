using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Hydraulics;

/// <summary>Measures how far the core method overstates capacity, for the figures in the manual and the report.</summary>
public sealed class CapacityComparisonTests(ITestOutputHelper output)
{
    [Fact]
    public void The_core_method_gives_as_much_more_than_HDS5_as_the_manual_says()
    {
        var assessor = new Assessor(Thesis.Screening);
        var byHds5 = new Assessor(
            new() { Depth = Depth.Screening, CapacityMethod = Model.Settings.Methods.CapacityMethod.Hds5 }
        );
        double[] excessPct =
        [
            .. RealisticRecords
                .Take(2000, seed: 1)
                .Select(record =>
                    assessor.Assess(record).Core.CapacityFloodM3s / byHds5.Assess(record).Core.CapacityFloodM3s
                )
                .Where(ratio => ratio is > 0 and < double.PositiveInfinity)
                .Select(ratio => Math.Round(100 * (ratio!.Value - 1)))
                .Order(),
        ];

        double[] percentiles =
        [
            .. new[] { 0, 5, 50, 95, 100 }.Select(pct => excessPct[(excessPct.Length - 1) * pct / 100]),
        ];
        output.WriteLine($"{excessPct.Length} culverts: {string.Join(", ", percentiles)}");
        Assert.Equal([-68, 14, 28, 63, 341], percentiles);
    }
}
