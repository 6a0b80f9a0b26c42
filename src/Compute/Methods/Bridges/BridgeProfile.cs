using RiskPipeline.Compute.Methods.Bridges.Flow;
using RiskPipeline.Compute.Methods.Bridges.Scour;

namespace RiskPipeline.Compute.Methods.Bridges;

/// <summary>A flood of a given return period, today.</summary>
public sealed record RatedFlood(double ReturnPeriodYr, BridgeFlood Flood);

/// <summary>
/// A bridge as the methods took it, with the figures that a run does not store. Levels are above the channel's bed.
/// </summary>
public sealed class BridgeProfile
{
    private static readonly double[] ReturnPeriodsYr = [2, 10, 50, 100, 200, 1000];

    private readonly BridgeSite site;

    internal BridgeProfile(BridgeSite site) => this.site = site;

    public Bridge Bridge => site.Bridge;

    /// <summary>Whether the abutments stand back on the floodplain, from which their scour is then measured.</summary>
    public bool HasSetBackAbutments => ScourDepths.IsSetBack(Bridge);

    /// <summary>By rising return period, the accepted one among them.</summary>
    public IReadOnlyList<RatedFlood> Floods =>
        field ??= [.. ReturnPeriodsYr.Union([site.Crossing.AcceptedYr]).Order().Select(Rated)];

    private RatedFlood Rated(double years) =>
        new(years, BridgeHydraulics.Flood(Bridge, site.FloodM3s(site.Crossing.Today!, years)));
}
