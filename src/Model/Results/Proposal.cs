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

    /// <summary>No section keeps within the velocity limits, and this one meets all the others.</summary>
    public bool MissesVelocityLimit { get; init; }

    /// <summary>Above zero where no section fits under the road as it lies. The costs include the raising.</summary>
    public double RaiseRoadM { get; init; }
}
