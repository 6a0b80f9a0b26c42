namespace RiskPipeline.Compute.Methods.Hydraulics;

/// <summary>The two headwaters at which a culvert counts as failing.</summary>
internal enum Situation
{
    /// <summary>Water ponds against the fill: 1.2 times the open height, or the road where that is lower.</summary>
    Flood,

    /// <summary>Water reaches the road or track. Needs a cover.</summary>
    Extreme,
}

/// <summary>What one culvert's barrels pass together, by one method. Flow over the road is not included.</summary>
internal interface ICapacityModel
{
    /// <summary>Never rises with blockage, and is zero when fully blocked.</summary>
    /// <exception cref="InvalidOperationException">
    /// The extreme situation is asked of a culvert with no cover.
    /// </exception>
    double CapacityM3s(Situation situation, Blockage blockage);

    /// <summary>The flow at a headwater above the clean inlet's invert. Never falls as the headwater rises.</summary>
    double FlowM3s(double headwaterM, Blockage blockage);
}
