using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Compute.Methods.Blockages;

public enum Gate
{
    /// <summary>A basic event, with no causes of its own.</summary>
    None,
    And,
    Or,
}

/// <summary>An event of the fault tree, and whether it needs attention at one culvert.</summary>
public sealed record FaultNode(Phrase Name, Gate Gate, bool NeedsAttention, IReadOnlyList<FaultNode> Causes);
