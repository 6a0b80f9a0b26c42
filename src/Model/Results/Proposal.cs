using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Results;

/// <summary>A section from the catalogue that meets the limits, or says which it cannot.</summary>
public sealed record Proposal
{
    public required Shape Shape { get; init; }

    public required double HeightM { get; init; }

    public required double WidthM { get; init; }

    public required int Barrels { get; init; }

    public required Material Material { get; init; }

    public required Inlet Inlet { get; init; }

    /// <summary>The first installation, in the currency of the settings.</summary>
    public required double CapitalCost { get; init; }

    /// <summary>Discounted, with renewals and upkeep.</summary>
    public required double LifeCycleCost { get; init; }

    /// <summary>Every section is slower than the least velocity, and this one meets all the other limits.</summary>
    public bool MissesVelocityLimit { get; init; }

    /// <summary>The outlet is fast, and the costs include a stilling basin.</summary>
    public bool HasBasin { get; init; }

    /// <summary>Null in a run of release 1.1 or earlier.</summary>
    public double? LengthM { get; init; }

    /// <summary>From its crown to the road. Null where the road's level is unknown.</summary>
    public double? CoverM { get; init; }

    /// <summary>Above zero where no section fits under the road as it lies. The costs include the raising.</summary>
    public double RaiseRoadM { get; init; }
}
