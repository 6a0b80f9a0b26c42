using MathNet.Numerics.RootFinding;
using MathNet.Numerics.Statistics;
using RiskPipeline.Compute.Methods.Bridges.Flow;
using RiskPipeline.Compute.Methods.Bridges.Scour;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Bridges;

public class ScourReferenceTests
{
    [Fact]
    public void The_manuals_examples_are_reproduced() => ReferenceCase.Reproduce("scour.csv", 28, Compute);

    [Fact]
    public void Aranguren_Rojas_tables_are_reproduced() => ReferenceCase.Reproduce("aranguren.csv", 56, Compute);

    [Fact]
    public void The_pier_formula_is_an_envelope_of_the_field_measurements()
    {
        var logRatios = TestFiles
            .ReadCsv(TestFiles.Shared("real/bridges/pier-scour-field.csv"))
            .Select(row =>
                row.Number("scour_m")
                / PierScour.UnlimitedM(row.Number("pier_width_m"), row.Number("depth_m"), row.Number("velocity_m_s"))
            )
            .Select(ratio => Math.Log(ratio))
            .ToList();

        ReferenceCase.Reproduce("field.csv", 4, given => given.Output switch
            {
                "count" => logRatios.Count,
                "geometric_mean" => Math.Exp(logRatios.Mean()),
                "log_sd" => logRatios.StandardDeviation(),
                _ => logRatios.Count(logRatio => logRatio > 0),
            });
        Near.Absolute(new BridgeSettings().PierScourFactor, Math.Exp(logRatios.Mean()), 0.005);
        Near.Absolute(new BridgeSettings().ScourScatter, logRatios.StandardDeviation(), 0.005);
    }

    [Fact]
    public void The_abutment_factors_are_the_chart_readings() =>
        Assert.All(TestFiles.ReadCsv(TestFiles.InRepository("tests/Reference/bridges/abutment-factors.csv")), row =>
            Assert.All(["A_spill", "A_wall", "B_spill", "B_wall"], (string curve) =>
                Near.Absolute(row.Number(curve), Factor(curve, row.Number("q2_over_q1")), 1e-12, curve)
            )
        );

    private static double Compute(ReferenceCase given) =>
        given.Model switch
        {
            "fall_velocity" => ContractionScour.FallVelocityMS(D50M(given)),
            "shear_ratio" => ContractionScour.ShearRatio(given["y"], given["S"], given["w"]),
            "critical_velocity" => CriticalVelocityMS(given),
            "clear_depth" => ClearDepthM(given["Q"], given["W"], given),
            "clear_scour" => Math.Max(0, ClearDepthM(given["Q"], given["W"], given) - given["y0"]),
            "live_depth" => LiveDepthM(given["y1"], given["k"], given),
            "live_scour" => Math.Max(0, LiveDepthM(given["y1"], Exponent(given), given) - given["y0"]),
            "separation" => SeparationM(given),
            "pressure_clear" => ClearDepthM(given["Q2"], given["W2"], given) + SeparationM(given) - given["Z"],
            "pressure_live" => LiveDepthM(given["hu"], given["k"], given) + SeparationM(given) - given["Z"],
            "pier" => given.Or("K1", 1) * given.Or("K2", 1) * PierScour.UnlimitedM(given["a"], given["y"], given["V"]),
            "k2" => PierScour.AngleFactor(PiersOf(given)),
            "pier_skewed" or "pier_limited" or "pier_debris" => PierScour.DepthM(
                PiersOf(given),
                given["y"],
                given["V"]
            ),
            "debris_width" => PierScour.WidthWithRaftM(given["a"], PiersOf(given).Raft, given["y"]),
            "yc_live" => AbutmentScour.LiveBedDepthM(given["y1"], given["q2"] / given["q1"]),
            "yc_clear" => AbutmentScour.ClearWaterDepthM(given["q2"], D50M(given)),
            "abutment_a" => AbutmentM(AbutmentScour.LiveBedDepthM(given["y1"], given["q2"] / given["q1"]), given),
            "abutment_b" => AbutmentM(AbutmentScour.ClearWaterDepthM(given["q2"], D50M(given)), given),
            "deck_velocity" => DeckSliding.VelocityMS(new(given["mass"], given["volume"]), given["s"], new()),
            _ => throw new InvalidOperationException($"No test computes {given.Model}."),
        };

    /// <summary>The velocity of the flow whose clear-water depth is the given one.</summary>
    private static double CriticalVelocityMS(ReferenceCase given) =>
        Brent.FindRoot(ms => AbutmentScour.ClearWaterDepthM(ms * given["y"], D50M(given)) - given["y"], 0.01, 10);

    private static double D50M(ReferenceCase given) => given["d50"] / 1000;

    private static double Exponent(ReferenceCase given) =>
        ContractionScour.LiveBedExponent(ContractionScour.ShearRatio(given["y1"], given["S"], given["w"]));

    private static double ClearDepthM(double flowM3s, double widthM, ReferenceCase given) =>
        ContractionScour.ClearWaterDepthM(new(flowM3s, widthM), D50M(given));

    private static double LiveDepthM(double depthM, double exponent, ReferenceCase given) =>
        ContractionScour.LiveBedDepthM(
            depthM,
            new(given.Or("Q1", 1), given["W1"]),
            new(given.Or("Q2", 1), given["W2"]),
            exponent
        );

    private static double SeparationM(ReferenceCase given) =>
        ContractionScour.SeparationM(given["hu"], given["Z"], given["T"]);

    private static Piers PiersOf(ReferenceCase given) =>
        new(1, given["a"])
        {
            LengthM = given.Or("L", given["a"]),
            AngleDeg = given.Or("angle", 0),
            Raft = new(given.Or("W", 0), given.Or("H", 0), given.Or("Kd", 0)),
        };

    private static double AbutmentM(double contractedM, ReferenceCase given) =>
        (Factor(given.Word("curve"), given["q2"] / given["q1"]) * contractedM) - given["y0"];

    private static double Factor(string curve, double flowRatio)
    {
        var form = curve.EndsWith("wall", StringComparison.Ordinal) ? AbutmentForm.Wall : AbutmentForm.SpillThrough;
        return curve[0] == 'A'
            ? AbutmentScour.AtChannelFactor(form, flowRatio)
            : AbutmentScour.SetBackFactor(form, flowRatio);
    }
}
