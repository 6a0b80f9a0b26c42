namespace RiskPipeline.Model.Results;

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

    /// <summary>Repairing or lining the barrel.</summary>
    Repair,

    /// <summary>A bridge's foundations are taken deeper.</summary>
    Underpin,

    /// <summary>A bridge's deck and approaches are lifted.</summary>
    Raise,
}

/// <summary>What a protection consists of. Mirrors the words of the <c>protects</c> column.</summary>
[Flags]
public enum Protections : byte
{
    None = 0,

    /// <summary>A rack or a sediment basin.</summary>
    Inlet = 1,
    Slides = 2,

    /// <summary>A lining against scour.</summary>
    Outlet = 4,
}

/// <summary>One thing that could be done at a culvert, priced in the currency of the settings.</summary>
public sealed record Measure
{
    public required MeasureKind Kind { get; init; }

    /// <summary>Without the cleaning that comes first at a blocked culvert, which the net value counts.</summary>
    public required double CapitalCost { get; init; }

    public required double YearlyCost { get; init; }

    /// <summary>The present value of the loss avoided over the horizon, by this and any cleaning before it.</summary>
    public required double LossAvoided { get; init; }

    public required double NetPresentValue { get; init; }

    /// <summary>Null where the measure costs nothing.</summary>
    public required double? BenefitCostRatio { get; init; }

    /// <summary>Annualised capital, upkeep and the expected loss that remains.</summary>
    public required double TotalAnnualCost { get; init; }

    /// <summary>
    /// The lowest total annual cost at its culvert. That may be doing nothing: read it with
    /// <see cref="RestoresCriterion"/>.
    /// </summary>
    public bool IsLeastCost { get; init; }

    /// <summary>Whether it removes the cause of the culvert's action. Doing nothing never does.</summary>
    public bool RestoresCriterion { get; init; }

    /// <summary>The lowest total annual cost among those that restore the criterion.</summary>
    public bool IsLeastCostToRestore { get; init; }

    /// <summary>The present value of the loss that is left.</summary>
    public double RemainingLoss { get; init; }

    /// <summary>Of a relief culvert.</summary>
    public double? DiameterM { get; init; }

    /// <summary>The part of <see cref="RemainingLoss"/> that closures cost those who travel.</summary>
    public double RemainingClosureLoss { get; init; }

    public Protections Protections { get; init; }

    /// <summary>What it takes off today's expected annual loss. Found only for a cleaning and for the action.</summary>
    public double? AnnualLossAvoided { get; init; }

    /// <summary>Whether it avoids more loss than it costs.</summary>
    public bool Pays => NetPresentValue > 0;
}
