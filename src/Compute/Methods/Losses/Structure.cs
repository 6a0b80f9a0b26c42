using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Compute.Methods.Reliability;

namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>The culvert as it stands, or as a measure would leave it.</summary>
internal sealed record Structure
{
    public required ICapacityModel Capacity { get; init; }

    public Blockage Observed { get; init; }

    public Blocker[] Blockers { get; init; } = [];

    public SteepShares Steep { get; init; }

    public double InflowM3s { get; init; }

    public double ReliefM3s { get; init; }

    /// <summary>Of a washout by seepage, with water at the crest.</summary>
    public double SeepageChance { get; init; }

    /// <summary>Of a washout by outlet scour, with water at the crest.</summary>
    public double ScourChance { get; init; }

    /// <summary>That the barrel gives way in a year and takes the fill with it, whatever the floods.</summary>
    public double CollapseChance { get; init; }

    /// <summary>
    /// That a year's flood finds the inlet shut, beyond what the blockers explain. Only a record of failure gives one.
    /// </summary>
    public double ShutChance { get; init; }

    /// <summary>Of a washout in a year, beyond all that the tree explains. Only one on record gives one.</summary>
    public double UnexplainedChance { get; init; }

    /// <summary>Null where its having stood is not counted.</summary>
    public Survival? Survival { get; init; }

    /// <summary>Null where no level is known at which the pond spills.</summary>
    public Escape? Escape { get; init; }

    /// <summary>A fill that only an overflow can harm, and that overflows above a given flow.</summary>
    public static Structure Bare(double passedM3s) => new() { Capacity = new FixedCapacity(passedM3s) };

    private sealed class FixedCapacity(double flowM3s) : ICapacityModel
    {
        public double CapacityM3s(Situation situation, Blockage blockage) => flowM3s;

        public double FlowM3s(double headwaterM, Blockage blockage) => flowM3s;
    }
}
