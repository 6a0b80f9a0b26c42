namespace RiskPipeline.Model.Settings.Methods;

/// <summary>
/// Every value that stands in for a missing cover, length, slope or roughness. They differ because each errs on the
/// safe side of its own question. Where a setting is named, the value is its default.
/// </summary>
public static class StandIns
{
    /// <summary>A usual fill, for prices and losses: <c>economy.assumed.cover_m</c>.</summary>
    public const double CoverForLossM = 1;

    /// <summary>
    /// For outlet scour and seepage. Without a road to spill over, a small pipe would show a headwater and a velocity
    /// that no fill could hold.
    /// </summary>
    public const double CoverForChecksM = 5;

    /// <summary>How far above the crown the storage check follows the pond.</summary>
    public const double CoverForStorageM = 10;

    /// <summary>The greatest cover that a record may hold. It only keeps a headwater finite.</summary>
    public const double CoverForHeadwaterM = 100;

    /// <summary>The harsh end of the range, which shows whether the priority depends on the cover.</summary>
    public const double ThinnestCoverM = 0;

    /// <summary>A usual barrel, for HDS-5, sizing and losses: <c>hds5.assumed_length_m</c>.</summary>
    public const double LengthM = 15;

    /// <summary>Over which the core method judges whether an adverse slope lifts the outlet too far.</summary>
    public const double LengthForAdverseSlopeM = 10;

    /// <summary>The harsh end of the range, which it must withstand to pass: a barrel under a motorway.</summary>
    public const double LongestLengthM = 60;

    /// <summary>Low, because a flat barrel passes less: <c>hds5.assumed_slope</c>.</summary>
    public const double Slope = 0.005;

    /// <summary>The harsh end of the range, which a culvert must withstand to pass.</summary>
    public const double FlattestSlope = 0;

    /// <summary>The harsh end of the range for dry masonry, or a wall of unknown material.</summary>
    public const double RoughestManningN = 0.05;
}
