using RiskPipeline.Compute.Methods.Hydraulics;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Model.Results;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>A measure before it is appraised: what it costs, and the structure that it leaves.</summary>
internal sealed record MeasureOption(MeasureKind Kind, Structure Structure, double CapitalCost, double YearlyCost)
{
    /// <summary>Of a relief culvert.</summary>
    public double? DiameterM { get; init; }

    public double RaiseRoadM { get; init; }

    public Protections Protections { get; init; }

    /// <summary>A protection without some part that the culvert could use.</summary>
    public bool IsPartial { get; init; }

    public bool GuardsInlet => Protections.HasFlag(Protections.Inlet);

    /// <summary>The capacity that a new run would find, where the loss uses another.</summary>
    public ICapacityModel? Rated { get; init; }

    /// <summary>Whether HDS-5 fails a measure whose effect only HDS-5 knows.</summary>
    public bool FailsByHds5 { get; init; }

    /// <summary>Whether it leaves the other's structure but for lower chances of the same mechanisms.</summary>
    public bool OnlyGuards(MeasureOption other) =>
        GuardsInlet && Structure with { Blockers = other.Structure.Blockers } == other.Structure;

    public EventTree Tree(Stakes stakes) =>
        new(
            RaiseRoadM > 0
                ? stakes with
                {
                    Fill = stakes.Fill with { HeightM = stakes.Fill.HeightM + RaiseRoadM },
                }
                : stakes,
            Structure
        );
}
