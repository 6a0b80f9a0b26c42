using RiskPipeline.Compute.Methods.Crossings;
using RiskPipeline.Compute.Methods.Floods;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Reliability;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Losses;

/// <summary>Culverts for the tests of losses and measures.</summary>
internal static class Sites
{
    /// <summary>An undersized pipe under a county road.</summary>
    public const string Pipe =
        "route=FV1 shape=pipe height_m=0.8 cover_m=1.2 length_m=14 area_km2=0.9 runoff_l_s_km2=45 aadt=1200 detour_km=15";

    /// <summary>A pipe that passes with room to spare.</summary>
    public const string Sound =
        "shape=pipe height_m=1.2 cover_m=2 length_m=15 slope=0.01 material=concrete inlet=headwall"
        + " area_km2=0.1 runoff_l_s_km2=20 exposed_to=none aadt=2000";

    public static readonly MethodSettings Settings = new();

    /// <summary>For what holds of the physics alone. A worse culvert that has stood is evidence of smaller floods.</summary>
    public static readonly MethodSettings WithoutSurvival = new() { Floods = new() { SurvivedYr = 0 } };

    public static readonly MethodSettings WithoutScatter = new()
    {
        Reliability = new() { Spreads = new() { CountFloodScatter = false } },
    };

    private static readonly string[] Exposures =
    [
        "",
        "",
        "exposed_to=none",
        "exposed_to=sediment",
        "exposed_to=wood+soil-slide",
        "exposed_to=embankment-slide",
        "exposed_to=sediment+wood+icing+embankment-slide+snow-slide",
    ];

    public static Crossing Crossing(string cells) => new CrossingResolver(Settings).Resolve(Records.Of(cells));

    public static IFloodCurve Scattered(IFloodCurve estimate, Structure? structure = null) =>
        ScatteredFlood.Of(estimate, Settings.Reliability.Spreads, structure?.Survival);

    public static LossResult Loss(string cells, params CheckResult[] checks)
    {
        var (analysis, crossing, weak) = (new LossAnalysis(Settings), Crossing(cells), Weaknesses.Of(checks));
        var model = analysis.Model(crossing, weak);
        var floods = ScatteredFlood.At(crossing, Settings.Reliability.Spreads, model?.Structure.Survival);
        return analysis.Run(crossing, weak, model, floods);
    }

    public static (Stakes Stakes, Structure Structure) Model(Crossing crossing) =>
        new LossAnalysis(Settings).Model(crossing, default) is var (stakes, structure)
            ? (stakes, structure)
            : throw new ArgumentException("It has no loss.");

    /// <summary>Under an F-D curve, whose losses must rise and whose probabilities must fall to zero.</summary>
    public static double Area(IReadOnlyList<ExceedancePoint> curve)
    {
        var steps = curve.Zip(curve.Skip(1)).ToList();
        Assert.Equal((0, 0), (curve[0].Loss, curve[^1].AnnualProbability));
        Assert.All(steps, step =>
            Assert.True(
                step.First.Loss < step.Second.Loss && step.First.AnnualProbability >= step.Second.AnnualProbability
            )
        );
        return steps.Sum(step => step.First.AnnualProbability * (step.Second.Loss - step.First.Loss));
    }

    /// <summary>From far too small to far too large, with every kind of loss among them.</summary>
    public static IEnumerable<string> Random(int count, int seed)
    {
        var random = new Random(seed);
        for (var i = 0; i < count; i++)
        {
            var heightM = Between(0.3, 3);
            yield return FormattableString.Invariant(
                $"route=FV1 height_m={heightM} cover_m={Between(0.05, 12)} aadt={Between(20, 20_000)} "
            )
                + FormattableString.Invariant(
                    $"area_km2={Math.Pow(heightM, 2.9) * Between(0.03, 4)} runoff_l_s_km2={Between(12, 120)} "
                )
                + Exposures[random.Next(Exposures.Length)]
                + Maybe(0.4, $"shape=box width_m={heightM * Between(0.6, 1.5)}")
                + Maybe(0.3, $"blocked_inlet_pct={random.Next(101)}")
                + Maybe(
                    0.2,
                    $"q10_m3s={Math.Pow(heightM, 2.5) * Between(0.3, 0.9)} q200_m3s={Math.Pow(heightM, 2.5) * Between(1.2, 2.5)}"
                )
                + Maybe(0.2, $"network=rail")
                + Maybe(0.2, $"road_surface=unpaved detour_km=0")
                + Maybe(0.15, $"inflow_m3s={Between(0.01, 1)}")
                + Maybe(0.15, $"relief_m3s={Between(0.01, 1)}")
                + Maybe(0.15, $"tailwater_pct={Between(100, 150)} length_m=20 slope=0.02")
                + Maybe(
                    0.15,
                    $"stage_damage={heightM * Between(0.5, 1.5)}:0|{heightM * 2}:400000|{heightM * 4}:3000000"
                );
        }

        double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());

        string Maybe(double chance, FormattableString cells) =>
            random.NextDouble() < chance ? " " + FormattableString.Invariant(cells) : "";
    }
}
