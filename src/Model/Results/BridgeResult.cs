using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Results;

// The numbers of these enums are stored: add at the end only.

/// <summary>The rule that decided the priority, where the verdict's reason is <c>Bridge</c>.</summary>
public enum BridgeReason : byte
{
    /// <summary>A rule for culverts decided.</summary>
    None,
    Collapsed,
    CodedFailed,
    CodedFailing,
    CodedScoured,
    CodedUnstable,
    CodedExposed,
    CodedProtected,
    CodedUnevaluated,
    CodedClosed,
    CodedOvertopping,
    CodedChannel,
    Blocked,
    OvertopsToday,
    LacksFreeboardToday,
    LostToday,
    ScourDamage,
    WorstCondition,
    CapacityProblem,
    FailsInDesign,
    LostInDesign,
    MeasurePays,
    NeedsRepair,
    Obstructed,
    Exposed,
    ScourReachesFoundation,
    OtherFloodFails,
    BandReachesCriterion,
    ClosureTooLikely,
    WaterUnknown,
    CannotBeAssessed,
    CannotPass,
    Passes,
    CostlyLoss,
}

/// <summary>Limits that a bridge's result carries into the reports.</summary>
[Flags]
public enum BridgeCaveats
{
    None = 0,

    /// <summary>
    /// The catchment is so far beyond the NIFS formula's range that the bridge can fail but not pass.
    /// </summary>
    FarBeyondNifs = 1 << 0,

    /// <summary>There is no credit for years survived, so the probability is an upper one.</summary>
    AgeUnknown = 1 << 1,

    /// <summary>Water may well reach a deck that is not known to be heavy enough or anchored.</summary>
    DeckUnchecked = 1 << 2,

    /// <summary>The probability is a recalled figure for an inventory code, and knows nothing of the site.</summary>
    ProbabilityFromCode = 1 << 3,
    WaterUnknown = 1 << 4,

    /// <summary>The cheapest new bridge is the shortest, longest, lowest or highest that was tried.</summary>
    DesignOnEdge = 1 << 5,
    PlaceholderPrices = 1 << 6,
    NoDesignFits = 1 << 7,
}

/// <summary>
/// What a run keeps about a bridge beyond what it keeps about any crossing. A culvert has one where an inventory of
/// bridges has coded it. Levels are above the channel's bed.
/// </summary>
public sealed record BridgeResult
{
    public required CrossingKind Kind { get; init; }

    public BridgeReason Reason { get; init; }

    public BridgeCaveats Caveats { get; init; }

    public double? SoffitM { get; init; }

    /// <summary>The lower of the approaches and the deck's top.</summary>
    public double? CrestM { get; init; }

    /// <summary>Null on rock, and where there are no hydraulics.</summary>
    public double? FoundationDepthM { get; init; }

    /// <summary>The years of survival that the probabilities give credit for.</summary>
    public int CreditedYears { get; init; }

    /// <summary>In the order of the run's scenarios. Empty where there are no hydraulics.</summary>
    public BridgeScenario[] Scenarios { get; init; } = [];

    /// <summary>The index of the word in <c>nbi_scour_code</c>.</summary>
    public int? ScourCode { get; init; }

    /// <summary>The annual probability of loss that the scour code stands for.</summary>
    public double? CodedProbability { get; init; }

    /// <summary>How often the inventory says that the road is overtopped.</summary>
    public RecordedOvertopping? Overtopping { get; init; }

    /// <summary>The bridge of least total annual cost to replace it with.</summary>
    public BridgeDesign? Proposal { get; init; }

    /// <summary>How much deeper the measure <c>underpin</c> takes the foundations.</summary>
    public double? UnderpinM { get; init; }

    /// <summary>How far the measure <c>raise</c> lifts the deck and the approaches.</summary>
    public double? RaiseM { get; init; }

    /// <summary>Whether the measure <c>raise</c> includes riprap, since the foundations need that too.</summary>
    public bool RaiseIncludesRiprap { get; init; }
}

/// <summary>The ranges of item 71 of the US National Bridge Inventory, the worst first.</summary>
public enum RecordedOvertopping : byte
{
    Closed,
    Under3Years,
    Within10Years,
    Within100Years,
    Over100Years,
}

/// <summary>One scenario: how often each stage is reached, and the accepted flood at the bridge.</summary>
public sealed record BridgeScenario
{
    /// <summary>The return period at which less than the required freeboard is left.</summary>
    public required double FreeboardYr { get; init; }

    public required double SoffitYr { get; init; }

    public required double OvertoppingYr { get; init; }

    /// <summary>The annual probability that scour takes the bridge.</summary>
    public required double ScourProbability { get; init; }

    public required double DeckProbability { get; init; }

    /// <summary>By either cause.</summary>
    public required double LostProbability { get; init; }

    public required BridgeFlood Accepted { get; init; }
}

/// <summary>One flood at a bridge. The scour is the deepest on the way to its peak, by the full formulas.</summary>
public sealed record BridgeFlood
{
    public required double FlowM3s { get; init; }

    /// <summary>The level with no bridge.</summary>
    public required double NaturalM { get; init; }

    public required double HeadwaterM { get; init; }

    /// <summary>Negative where the soffit is under water.</summary>
    public required double FreeboardM { get; init; }

    /// <summary>Over the approaches and the deck.</summary>
    public required double OverflowM3s { get; init; }

    /// <summary>In the opening, before any scour.</summary>
    public required double VelocityMS { get; init; }

    public required double ContractionScourM { get; init; }

    /// <summary>With contraction scour and degradation. Null where there is no pier.</summary>
    public required double? PierScourM { get; init; }

    /// <summary>With contraction scour and degradation.</summary>
    public required double AbutmentScourM { get; init; }

    /// <summary>The deepest of the three, with degradation.</summary>
    public required double ScourM { get; init; }

    public double BackwaterM => HeadwaterM - NaturalM;
}

/// <summary>A new bridge, priced in the currency of the settings.</summary>
public sealed record BridgeDesign
{
    public required double OpeningM { get; init; }

    public required double ApproachM { get; init; }

    public required double SoffitM { get; init; }

    /// <summary>In the channel.</summary>
    public required int Piers { get; init; }

    /// <summary>Null on rock.</summary>
    public required double? FoundationDepthM { get; init; }

    public required double CapitalCost { get; init; }

    /// <summary>The capital spread over the horizon.</summary>
    public required double AnnualCapitalCost { get; init; }

    /// <summary>The expected loss in a year, averaged over the horizon.</summary>
    public required double AnnualLoss { get; init; }

    /// <summary>Whether the road stays dry in the accepted flood, today and in the design scenario.</summary>
    public required bool MeetsCriterion { get; init; }

    public double TotalAnnualCost => AnnualCapitalCost + AnnualLoss;
}
