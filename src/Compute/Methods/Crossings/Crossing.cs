using RiskPipeline.Compute.Methods.History;
using RiskPipeline.Compute.Methods.Hydraulics;

namespace RiskPipeline.Compute.Methods.Crossings;

/// <summary>
/// One culvert made ready for the methods. A null member was missing or invalid in the record,
/// and every result that needs it is left out.
/// </summary>
internal sealed record Crossing
{
    public required CulvertRecord Record { get; init; }

    public required Notes Notes { get; init; }

    public Network Network => Record.Choice<Network>(CoreColumns.Network) ?? Network.Road;

    public double AcceptedYr { get; init; }

    public Culvert? Culvert { get; init; }

    /// <summary>By the method that decides.</summary>
    public ICapacityModel? Capacity { get; init; }

    public Blockage? Observed { get; init; }

    /// <summary>From a neighbouring catchment. No scenario changes it.</summary>
    public double? InflowM3s { get; init; }

    /// <summary>Leaves by another floodway, in the extreme situation only.</summary>
    public double? ReliefM3s { get; init; }

    /// <summary>One curve per scenario, in the order of <see cref="MethodSettings.AllScenarios"/>.</summary>
    public IReadOnlyList<IFloodCurve>? Floods { get; init; }

    /// <summary>Floods that do not decide, but keep it from passing.</summary>
    public IFloodCurve? OtherToday { get; init; }

    public IFloodCurve? OtherInDesign { get; init; }

    public FloodDisagreement? FloodDisagreement { get; init; }

    /// <summary>Whether the water that escapes from its pond is counted at a neighbour.</summary>
    public bool SpillsToNeighbour { get; init; }

    public int DesignIndex { get; init; }

    public IFloodCurve? Today => Floods?[0];

    /// <summary>On the design flood. It belongs to the criterion, and no probability or loss has it.</summary>
    public double SafetyFactor { get; init; } = 1;

    public FloodHistory History { get; init; } = FloodHistory.None;

    public IFloodCurve? Design => Floods is null ? null : ForCriterion(DesignIndex);

    /// <summary>What is needed to hold today's floods against the culvert as it stands. Null if incomplete.</summary>
    public (Culvert Culvert, ICapacityModel Capacity, Blockage Observed, IFloodCurve Today, double InflowM3s)? Known =>
        Culvert is null || Capacity is null || Observed is null || Today is null || InflowM3s is null
            ? null
            : (Culvert, Capacity, Observed.Value, Today, InflowM3s.Value);

    /// <summary>The flow that the criterion asks the barrels to pass, today and in the design scenario.</summary>
    public double? RequiredM3s =>
        Floods is null ? null : Math.Max(Floods[0].FloodM3s(AcceptedYr), Design!.FloodM3s(AcceptedYr)) + InflowM3s;

    /// <summary>Null where nothing is on record, which differs from a recorded "none".</summary>
    public Mechanisms? Exposures => Record.Choice<Mechanisms>(CoreColumns.ExposedTo);

    public bool IsCollapsed => (Record.Choice<Problems>(CoreColumns.Problem) & Problems.Collapse) == Problems.Collapse;

    public bool HasFailed => History.Failures is not null;

    /// <summary>From 0, sound, to 3.</summary>
    public int? ConditionGrade => (int?)Record.Number(CoreColumns.Condition);

    public bool IsInWorstCondition => ConditionGrade == 3;

    public ScourPool? ScourPool => Record.Choice<ScourPool>(CoreColumns.ScourPool);

    public Obstruction? Obstruction => Record.Choice<Obstruction>(CoreColumns.Obstruction);

    /// <summary>Known even where the size is not. <see cref="StandIns"/> has the stand-in for a missing one.</summary>
    public double? CoverM => Culvert is { } culvert ? culvert.CoverM : Record.Number(CoreColumns.CoverM);

    /// <summary>Of the tallest barrel, and known even where the size is not.</summary>
    public double? LengthM => Culvert?.Tallest.LengthM ?? Record.Number(CoreColumns.LengthM);

    /// <inheritdoc cref="LengthM"/>
    public double? Slope => Culvert?.Tallest.Slope ?? Record.Number(CoreColumns.Slope);

    /// <summary>The larger of the readable blockages: a typo in one must not hide the other.</summary>
    public double BlockedPct =>
        Math.Max(Record.Number(CoreColumns.BlockedInletPct) ?? 0, Record.Number(CoreColumns.BlockedBarrelPct) ?? 0);

    /// <summary>A scenario's floods as the criterion takes them. The design scenario has the safety factor.</summary>
    public IFloodCurve ForCriterion(int scenario) =>
        scenario == DesignIndex && SafetyFactor != 1
            ? new ScaledFloods(Floods![scenario], SafetyFactor)
            : Floods![scenario];
}
