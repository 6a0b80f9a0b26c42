using RiskPipeline.Compute.Methods.Losses;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>A measure at a culvert, with the site and the structure that it leaves.</summary>
internal sealed record MeasureOption(MeasureKind Kind, Culvert Culvert, LossModel Model) : Candidate(Kind)
{
    public Structure Structure => Model.Structure;

    /// <summary>Whether it leaves the other's structure but for lower chances of the same mechanisms.</summary>
    public bool OnlyGuards(MeasureOption other) =>
        Kind == MeasureKind.Protect && Structure with { Blockers = other.Structure.Blockers } == other.Structure;

    public MeasureOption With(Structure structure) => this with { Model = new(Model.Stakes, structure) };
}
