namespace RiskPipeline.Model.Results;

/// <summary>Limits that a result carries into the reports. The bits are stored.</summary>
[Flags]
public enum Caveats
{
    None = 0,
    AreaOutsideNifs = 1 << 0,
    RunoffOutsideNifs = 1 << 1,
    LakeOutsideNifs = 1 << 2,
    TreatedAsPipe = 1 << 3,
    NoCover = 1 << 4,

    /// <summary>
    /// The outlet is submerged and the length or slope is unknown, or it lies well above the inlet, so the capacity is
    /// an upper bound.
    /// </summary>
    OutletControlUnchecked = 1 << 5,

    /// <summary>No return period could be found, but the catchment is larger than the critical area.</summary>
    AreaAboveCritical = 1 << 6,

    /// <summary>A flood or return period lies beyond the table that it was read from.</summary>
    FloodExtrapolated = 1 << 7,
    AreaOutsideRational = 1 << 8,
    ConcentrationTimeOutsideMethod = 1 << 9,
    ReliabilityNotConverged = 1 << 10,

    /// <summary>The culvert needs replacing, but no section of the catalogue meets the limits.</summary>
    NoSectionFits = 1 << 11,
    LossRestsOnAssumedTraffic = 1 << 12,
    LossRestsOnAssumedCover = 1 << 13,

    /// <summary>
    /// The <c>hds5_code</c> is for another shape, or for a tapered inlet whose throat is not described.
    /// </summary>
    InletCodeDoubtful = 1 << 14,

    /// <summary>
    /// The flood's table stops far short of the accepted return period or of the storm's duration, so the culvert can
    /// fail but not pass.
    /// </summary>
    FloodTableTooShort = 1 << 15,

    /// <summary>The proposed section has a smaller opening than the culvert that it would replace.</summary>
    ProposalIsSmaller = 1 << 16,

    /// <summary>
    /// The owner's flood is far below what the recorded catchment gives, as after a slip of the unit.
    /// </summary>
    FloodFarBelowNifs = 1 << 17,

    /// <summary>The cover is unknown, and a thin one would give priority 1, or fail one that now passes.</summary>
    PriorityDependsOnCover = 1 << 18,

    /// <summary>The catchment reaches the edge of the terrain data, so the culvert can fail but not pass.</summary>
    AreaIsLowerBound = 1 << 19,

    /// <summary>The largest plausible catchment would give a more urgent priority, from 1 to 3.</summary>
    PriorityDependsOnArea = 1 << 20,

    /// <summary>The pond escapes below the road, and that level limits the headwater.</summary>
    SpillsBelowRoad = 1 << 21,

    /// <summary>
    /// The derived catchment is far too small for the opening or the stream, so the culvert can fail but not pass.
    /// </summary>
    StreamMayBeMissed = 1 << 22,

    /// <summary>The derived catchment is far larger than such an opening is ever built for.</summary>
    AreaTooLargeForOpening = 1 << 23,

    /// <summary>A figure of the catchment lies outside those that the regression equations were fitted on.</summary>
    OutsideEquations = 1 << 24,

    /// <summary>NIFS was the only flood method with data, so the culvert can fail but not pass.</summary>
    NifsOutsideNorway = 1 << 25,

    /// <summary>The last inspection is old, or none has confirmed that work cured a fault.</summary>
    InspectionDue = 1 << 26,

    /// <summary>Sources disagree, and with the other value the culvert is more urgent.</summary>
    PriorityDependsOnConflict = 1 << 27,

    /// <summary>The terrain shows no crossing where the culvert is said to be, so it can fail but not pass.</summary>
    PositionUnconfirmed = 1 << 28,

    /// <summary>It lacks a variable of the owner's equations, and so went to the next method.</summary>
    EquationsLackVariable = 1 << 29,
}
