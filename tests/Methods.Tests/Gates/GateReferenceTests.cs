using RiskPipeline.Compute.Methods.Embankments.Levees;
using RiskPipeline.Compute.Methods.Gates;
using RiskPipeline.Methods.Tests.Bridges;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Methods.Tests.Gates;

public class GateReferenceTests
{
    [Fact]
    public void The_guides_figures_and_a_separate_implementation_are_reproduced() =>
        ReferenceCase.Reproduce("gate.csv", 23, Compute);

    // Rijkswaterstaat (2018), table 26. It takes g as 10, which moves the pressures by under 1 %.
    [Fact]
    public void Godas_pressures_are_those_of_the_guides_case()
    {
        var waves = WavePressure.Goda(heightM: 1.4, periodS: 4.12, depthM: 6.15, angleDeg: 55);

        Near.Relative(16.0, waves.SurfaceKpa, 0.01);
        Near.Relative(7.8, waves.BedKpa, 0.03);
        Near.Absolute(3.63, waves.ReachM, 0.01);
    }

    private static double Compute(ReferenceCase given) =>
        given.Model switch
        {
            "gate_pressure" => LoadOf(given).PressureKpa(given["z"]),
            "timber_beam" => TimberUnity(given),
            "bounded_factor" => ClassDemands.Of(ConsequenceClass.Cc2).LimitedHeadFactor,
            "water_act_probability" => new GateSettings().RequirementFactor * given["Preq"],
            "design_level" => LevelsOf(given).LevelM(given["Pd"]) + given["rise"],
            "level_exceedance" => LevelsOf(given).AnnualProbabilityAbove(given["h"] - given["rise"]),
            "plate_factor" => Plate.Rectangle(1, given["ratio"]).Factor,
            "round_plate" => Plate.Round(given["D"]).Unity(given["p"], given["t"], given["fy"]),
            "square_plate" => Plate.Rectangle(given["long"], given["short"]).Unity(given["p"], given["t"], given["fy"]),
            "flotation" => BuriedBarrel
                .Of(new(Shape.Pipe, given["D"], given["D"]), given["wall"])
                .FlotationUnity(given["unit_weight"], new GateSettings().SubmergedSoilUnitWeight * given["cover"]),
            _ => SlidingUnity(given),
        };

    private static OuterLevels LevelsOf(ReferenceCase given) => OuterLevels.FromMean(given["mean"], given["b"]);

    private static GateLoad LoadOf(ReferenceCase given) =>
        new(
            given["ho"],
            given["hi"],
            WavePressure.Goda(given["Hs"], given["Tm"], given["ho"] - given["bed"], given["angle"])
        );

    private static double TimberUnity(ReferenceCase given)
    {
        var beam = new Beam(given["span"], given["spacing"])
        {
            DepthM = given["deep"],
            HeightM = given["tall"],
            MitreDeg = given.Or("mitre", 0) > 0 ? given["mitre"] : null,
        };
        var timber = new Timber(given["fm"], given["fc"], given.Or("weight", 10))
        {
            WaterDurationFactor = given.Or("kmod", 0.7),
        };
        return beam.TimberUnity(given["p"], timber, ClassDemands.Of(ConsequenceClass.Cc3).WeightFactor);
    }

    private static double SlidingUnity(ReferenceCase given)
    {
        var gatehouse = new Gatehouse
        {
            WeightKn = given["weight"],
            WidthM = given["width"],
            LengthM = given["length"],
            BaseLevelM = given["base"],
            FrictionDeg = given["delta"],
        };
        return gatehouse.SlidingUnity(new GateLoad(given["ho"], given["hi"], default));
    }
}
