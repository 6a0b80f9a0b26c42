using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Compute.Methods.Reliability;

namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>The culvert as it stands, or as a measure would leave it.</summary>
internal sealed record Structure
{
    public required ICapacityModel Capacity { get; init; }

    public required Blockage Observed { get; init; }

    public required Blocker[] Blockers { get; init; }

    /// <summary>Today's two-year flood, as a scale for placing the states of blockage.</summary>
    public required double CommonFloodM3s { get; init; }

    /// <summary>The floods have little scatter, so the loss climbs steeply with the blockage.</summary>
    public bool HasSharpFloods { get; init; }

    /// <inheritdoc cref="Reliability.SteepShares.IsDrowned"/>
    public bool IsDrowned { get; init; }

    public required double InflowM3s { get; init; }

    public required double ReliefM3s { get; init; }

    /// <summary>Of a washout by seepage, with water at the crest.</summary>
    public required double SeepageChance { get; init; }

    /// <summary>Of a washout by outlet scour, with water at the crest.</summary>
    public required double ScourChance { get; init; }

    /// <summary>That the barrel gives way in a year and takes the fill with it, whatever the floods.</summary>
    public double CollapseChance { get; init; }

    /// <summary>That a year's flood finds the inlet shut, beyond what the blockers explain. Only a record of failure gives one.</summary>
    public double ShutChance { get; init; }

    /// <summary>Of a washout in a year, beyond all that the tree explains. Only a washout on record gives one.</summary>
    public double UnexplainedChance { get; init; }

    /// <summary>Null where its having stood is not counted.</summary>
    public Survival? Survival { get; init; }

    /// <summary>Null where no level is known at which the pond spills.</summary>
    public Escape? Escape { get; init; }

    /// <summary>A fill that only an overflow can harm, and that overflows above a given flow.</summary>
    public static Structure Bare(double passedM3s) =>
        new()
        {
            Capacity = new FixedCapacity(passedM3s),
            Observed = Blockage.Clean,
            Blockers = [],
            CommonFloodM3s = 0,
            InflowM3s = 0,
            ReliefM3s = 0,
            SeepageChance = 0,
            ScourChance = 0,
        };

    private sealed class FixedCapacity(double flowM3s) : ICapacityModel
    {
        public double CapacityM3s(Situation situation, Blockage blockage) => flowM3s;

        public double FlowM3s(double headwaterM, Blockage blockage) => flowM3s;
    }
}
