namespace RiskPipeline.Model.Results;

/// <summary>What a culvert with a flood but no size on record would have to be.</summary>
/// <param name="DiameterM">
/// The proposal's, or else the least single pipe that is clear of priorities 1 to 3. Null where no pipe will do.
/// </param>
/// <param name="IsAboveUsual">Larger than a usual pipe, so that the culvert is likely to be too small.</param>
public sealed record NeededSize(double? DiameterM, bool IsAboveUsual);
