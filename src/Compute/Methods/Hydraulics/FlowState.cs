namespace RiskPipeline.Compute.Methods.Hydraulics;

/// <summary>Which end of the barrel sets the headwater.</summary>
public enum Control
{
    Inlet,
    Outlet,
}

/// <summary>
/// A culvert at one flow, by HDS-5. Headwaters are above the clean inlet's invert, and depths above any deposit in the
/// barrel. Where the barrels are unlike, the figures of one barrel are those of the fastest.
/// </summary>
public sealed record FlowState
{
    public double HeadwaterM { get; init; }

    public Control Control { get; init; }

    public double InletControlHeadwaterM { get; init; }

    public double OutletControlHeadwaterM { get; init; }

    public double OutletVelocityMS { get; init; }

    public double OutletDepthM { get; init; }

    public double CriticalDepthM { get; init; }

    /// <summary>Null where the slope is flat or adverse, or the barrel cannot carry the flow part full.</summary>
    public double? NormalDepthM { get; init; }

    /// <summary>Through all the barrels together.</summary>
    public double BarrelFlowM3s { get; init; }

    public double RoadFlowM3s { get; init; }

    public int Hds5Code { get; init; }

    /// <summary>What stood in for missing inputs. Only <see cref="Headwater.At"/> fills it.</summary>
    public IReadOnlyList<Assumption> Assumed { get; init; } = [];
}
