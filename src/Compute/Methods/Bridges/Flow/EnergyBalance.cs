using static RiskPipeline.Compute.Methods.Hydraulics.Physics;

namespace RiskPipeline.Compute.Methods.Bridges.Flow;

/// <summary>
/// Free flow through a narrowing, by the energy equation with HEC-RAS's usual losses: 0.3 of the gain in velocity head
/// on the way in, and 0.5 of it on the way out. The areas are those at the natural level.
/// </summary>
internal readonly record struct EnergyBalance(NaturalFlow Natural, double ValleyM2, double OpeningM2)
{
    public const double ApproachFactor = 1 + ContractionLoss;

    private const double ContractionLoss = 0.3;
    private const double ExpansionLoss = 0.5;

    /// <summary>What the flow loses by converging on the opening, beyond what it loses in the open valley.</summary>
    public double ExtraFrictionM { get; init; }

    /// <summary>
    /// This program's rule, fitted to the two-dimensional results of Tseng, Knepp and Schmalz (1975) for one site.
    /// </summary>
    /// <param name="closedWidthM">The wetted width of the valley that the crossing closes.</param>
    /// <param name="share">The share of the natural flow that runs within the opening's width.</param>
    public static double Friction(double slope, double closedWidthM, double naturalM, double share)
    {
        var speedUp = 2 / (1 + share);
        return Math.Min(slope * closedWidthM, 0.3 * naturalM) * ((speedUp * speedUp) - 1);
    }

    /// <summary>What passes at a headwater, at which the river upstream has the given velocity.</summary>
    public double FlowM3s(double headwaterM, double upstreamMS)
    {
        var downstreamMS = Natural.FlowM3s / ValleyM2;
        var openingMS = Natural.FlowM3s / OpeningM2;
        var frictionLoss = 2 * GravityMS2 * ExtraFrictionM / (openingMS * openingMS);
        var drive =
            (2 * GravityMS2 * (headwaterM - Natural.LevelM))
            + (ApproachFactor * upstreamMS * upstreamMS)
            - (ExpansionLoss * downstreamMS * downstreamMS);
        return OpeningM2 * Math.Sqrt(Math.Max(0, drive) / (ContractionLoss + ExpansionLoss + frictionLoss));
    }
}
