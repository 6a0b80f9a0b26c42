using MemoryPack;

namespace RiskPipeline.Engineering.Measures;

/// <summary>The numbers are stored.</summary>
public enum MeasureKind : byte
{
    /// <summary>Doing nothing: the yardstick for the rest.</summary>
    None,
    Clean,
    Protect,
    ImproveInlet,
    ReliefCulvert,
    Replace,
}

/// <summary>One thing that could be done at a culvert, priced in the currency of the settings.</summary>
[MemoryPackable]
public sealed partial record Measure
{
    public required MeasureKind Kind { get; init; }

    public required double CapitalCost { get; init; }

    public required double YearlyCost { get; init; }

    /// <summary>The present value of the loss avoided over the horizon.</summary>
    public required double LossAvoided { get; init; }

    public required double NetPresentValue { get; init; }

    /// <summary>Null where the measure costs nothing.</summary>
    public required double? BenefitCostRatio { get; init; }

    /// <summary>Annualised capital, upkeep and the expected loss that remains.</summary>
    public required double TotalAnnualCost { get; init; }

    public bool IsLeastCost { get; init; }
}
