namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>
/// The way out of a pond that spills below the road. It spares the fill, but the water must cross the road somewhere.
/// </summary>
/// <param name="LevelM">Above the inlet's invert.</param>
/// <param name="IsRouted">What escapes at the blockage on record is priced at the neighbour that gets it.</param>
internal sealed record Escape(double LevelM, bool IsRouted)
{
    /// <summary>Our assumption: the water leaves as critical flow in a ditch of this width.</summary>
    private const double DitchWidthM = 1;

    public static Escape? Of(Crossing crossing, Culvert culvert) =>
        culvert.SpillM is { } levelM ? new(levelM, crossing.SpillsToNeighbour) : null;

    /// <summary>What the ditch carries with the pond at a level.</summary>
    public double FlowM3s(double pondM) => FlowOverFill.FlowM3s(Math.Max(pondM - LevelM, 0), DitchWidthM);

    public double PondM(double escapingM3s) => LevelM + FlowOverFill.HeadM(escapingM3s, DitchWidthM);
}
