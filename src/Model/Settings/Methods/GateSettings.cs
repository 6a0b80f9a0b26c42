using System.ComponentModel.DataAnnotations;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>Mirrors the words of the <c>gate_consequence_class</c> column.</summary>
public enum ConsequenceClass
{
    Cc1,
    Cc2,
    Cc3,
}

/// <summary>The <c>[embankment.gates]</c> settings. Unit weights are in kN/m³.</summary>
public sealed record GateSettings
{
    /// <summary>How many times more likely the design level is than a route's target lets the gate fail.</summary>
    [Range(1.0, 100), Standing(Standing.Assumed)]
    public double RequirementFactor { get; init; } = 25;

    /// <summary>For steel with no strength on record.</summary>
    [Range(100.0, 1200), Standing(Standing.Recalled)]
    public double YieldMpa { get; init; } = 235;

    /// <summary>The material factor of steel.</summary>
    [Range(1.0, 2), Standing(Standing.Recalled)]
    public double SteelFactor { get; init; } = 1;

    [Range(5.0, 100), Standing(Standing.Recalled)]
    public double SoftwoodBendingMpa { get; init; } = 24;

    [Range(5.0, 100), Standing(Standing.Recalled)]
    public double SoftwoodCompressionMpa { get; init; } = 21;

    [Range(2.0, 12), Standing(Standing.Assumed)]
    public double SoftwoodUnitWeight { get; init; } = 5;

    [Range(0.0, 15), Standing(Standing.Assumed)]
    public double SubmergedSoilUnitWeight { get; init; } = 8;

    [Range(10.0, 35), Standing(Standing.Assumed)]
    public double ConcreteUnitWeight { get; init; } = 24;

    [Range(20.0, 90), Standing(Standing.Assumed)]
    public double SteelUnitWeight { get; init; } = 77;

    [Range(5.0, 25), Standing(Standing.Assumed)]
    public double PlasticUnitWeight { get; init; } = 9.5;

    /// <summary>For a gate with no class on record.</summary>
    public ConsequenceClass ConsequenceClass { get; init; } = ConsequenceClass.Cc2;
}
