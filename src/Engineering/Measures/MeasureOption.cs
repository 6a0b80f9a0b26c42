using RiskPipeline.Engineering.Losses;

namespace RiskPipeline.Engineering.Measures;

/// <summary>A measure before it is appraised: what it costs, and the structure that it leaves.</summary>
internal sealed record MeasureOption(MeasureKind Kind, Structure Structure, double CapitalCost, double YearlyCost)
{
    /// <summary>Of a relief culvert.</summary>
    public double? DiameterM { get; init; }

    public double RaiseRoadM { get; init; }

    public EventTree Tree(Stakes stakes) =>
        new(RaiseRoadM > 0 ? stakes with { Fill = stakes.Fill with { HeightM = stakes.Fill.HeightM + RaiseRoadM } } : stakes, Structure);
}
