using RiskPipeline.Compute.Methods.Losses;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>A measure before it is appraised: what it costs, and the site and the structure that it leaves.</summary>
internal sealed record MeasureOption(MeasureKind Kind, Culvert Culvert, LossModel Model)
{
    public double CapitalCost { get; init; }

    public double YearlyCost { get; init; }

    /// <inheritdoc cref="MeasureEffect.CleaningCost"/>
    public double CleaningCost { get; init; }

    /// <summary>Of a relief culvert.</summary>
    public double? DiameterM { get; init; }

    public Protections Protections { get; init; }

    public bool Restores { get; init; }

    public Structure Structure => Model.Structure;

    /// <summary>Whether it leaves the other's structure but for lower chances of the same mechanisms.</summary>
    public bool OnlyGuards(MeasureOption other) =>
        Kind == MeasureKind.Protect && Structure with { Blockers = other.Structure.Blockers } == other.Structure;

    public MeasureOption With(Structure structure) => this with { Model = new(Model.Stakes, structure) };
}
