using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Compute.Methods.Crossings;
using RiskPipeline.Model.Settings.Methods;
using static System.FormattableString;

namespace RiskPipeline.Methods.Tests.Floods;

public sealed class HorizonTests
{
    private static readonly Scenario Climate = new()
    {
        Name = "climate",
        ClimatePct = 20,
        HorizonYear = 2076,
        Rules =
        [
            new()
            {
                Region = "Vestland",
                BelowAreaKm2 = 10,
                ClimatePct = 50,
            },
            new() { BelowAreaKm2 = 10, ClimatePct = 40 },
            new() { FromAreaKm2 = 100, ClimatePct = 0 },
        ],
    };

    [Theory]
    [InlineData("region=vestland area_km2=1", 50)]
    [InlineData("region=Troms area_km2=1", 40)]
    [InlineData("region=Vestland area_km2=10", 20)]
    [InlineData("area_km2=100", 0)]
    [InlineData("region=Vestland", 20)]
    public void The_first_matching_rule_sets_the_change(string cells, double climatePct) =>
        Assert.Equal(climatePct, Climate.At(Records.Of(cells), new()).ClimatePct);

    [Theory]
    [InlineData(0.9, 2026)]
    [InlineData(1.05, 2039)]
    [InlineData(1.199, 2076)]
    [InlineData(1.21, null)]
    public void The_first_year_missed_is_when_the_ramp_passes_the_margin(double margin, int? year)
    {
        // A 1 m box passes (2/3 × 1.2)^1.5·√g, and the flood grows by 0.4 % a year.
        var floodM3s = Math.Pow(0.8, 1.5) * Math.Sqrt(9.81) / margin;
        var record = Records.Of(Invariant($"shape=box height_m=1 width_m=1 q10_m3s=1 q200_m3s={floodM3s}"));
        var assessor = new Assessor(new() { Scenarios = [Climate], CapacityMethod = CapacityMethod.Kalnes });
        Assert.Equal(year, assessor.Assess(record).Full!.FirstYearMissed);
    }

    [Fact]
    public void The_change_stays_once_the_horizon_is_reached()
    {
        var horizon = new Horizon(new() { Scenarios = [Climate] });
        Assert.Equal(
            [0, 20, 40, 40],
            new[] { 0, 25, 50, 90 }.Select(years => horizon.ChangeIn(Records.Of("area_km2=1"), years).ClimatePct)
        );
    }

    [Fact]
    public void A_rule_that_cannot_work_is_a_problem()
    {
        ScenarioRule[] broken =
        [
            new() { ClimatePct = 40 },
            new() { FromAreaKm2 = 5, BelowAreaKm2 = 1 },
            new() { Region = "a", ClimatePct = double.NaN },
        ];
        Assert.All(broken, rule => Assert.Single((Climate with { Rules = [rule] }).Problems()));
        Assert.Empty(Climate.Problems());
    }

    [Fact]
    public void A_change_of_coefficient_or_curve_number_outside_its_range_is_a_problem()
    {
        Scenario[] broken = [Climate with { RunoffCoefficientChange = -20 }, Climate with { CurveNumberChange = 91 }];

        Assert.All(broken, scenario => Assert.Single(new MethodSettings { Scenarios = [scenario] }.Problems()));
    }
}
