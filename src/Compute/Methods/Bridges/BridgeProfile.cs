using RiskPipeline.Compute.Methods.Bridges.Flow;
using RiskPipeline.Compute.Methods.Bridges.Scour;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>A flood of a given return period, today.</summary>
public sealed record RatedFlood(double ReturnPeriodYr, BridgeFlood Flood);

/// <summary>
/// A bridge as the methods took it, with the figures that a run does not store. Levels are above the channel's bed.
/// </summary>
public sealed record BridgeProfile
{
    private static readonly double[] ReturnPeriodsYr = [2, 10, 50, 100, 200, 1000];

    public required Bridge Bridge { get; init; }

    /// <summary>Whether the abutments stand back on the floodplain, from which their scour is then measured.</summary>
    public required bool HasSetBackAbutments { get; init; }

    /// <summary>By rising return period, the accepted one among them.</summary>
    public required IReadOnlyList<RatedFlood> Floods { get; init; }

    /// <summary>
    /// Local scour at a pier in today's accepted flood by Laursen, for comparison. Null with no pier.
    /// </summary>
    public double? LaursenScourM { get; init; }

    /// <summary>The same at an abutment by Froehlich or HIRE. Null where the fills turn no flow aside.</summary>
    public double? OlderAbutmentScourM { get; init; }

    internal static BridgeProfile Of(BridgeSite site)
    {
        var bridge = site.Bridge;
        var accepted = bridge.Pass(site.AcceptedM3s(0));
        return new BridgeProfile
        {
            Bridge = bridge,
            HasSetBackAbutments = ScourDepths.IsSetBack(bridge),
            Floods =
            [
                .. ReturnPeriodsYr
                    .Union([site.Crossing.AcceptedYr])
                    .Order()
                    .Select(years => new RatedFlood(years, BridgeHydraulics.Flood(bridge, site.FloodM3s(0, years)))),
            ],
            LaursenScourM = bridge.Piers.Count > 0 ? OlderScour.LaursenM(bridge.Piers.WidthM, accepted.DepthM) : null,
            OlderAbutmentScourM = OlderScour.AbutmentM(accepted),
        };
    }
}
