namespace RiskPipeline.Compute.Methods.Hydraulics.Hds5;

/// <summary>A barrel with every gap in its record filled.</summary>
internal sealed record Conduit(Barrel Barrel, InletType Inlet, double LengthM, double Slope)
{
    public static Conduit Of(Barrel barrel, Hds5Settings settings) =>
        new(
            barrel,
            InletChoice.For(barrel),
            barrel.LengthM ?? settings.AssumedLengthM,
            barrel.Slope ?? settings.AssumedSlope
        );

    public double FallM => Slope * LengthM;

    /// <summary>
    /// The head that a blocked mouth adds, over the flow squared, in s²/m⁵: the mouth sets the velocity on which the
    /// entrance and exit losses are taken.
    /// </summary>
    public double ConstrictionLoss(double mouthM2, double barrelM2) =>
        (1 + Inlet.EntranceLoss) / (2 * Physics.GravityMS2) * ((1 / (mouthM2 * mouthM2)) - (1 / (barrelM2 * barrelM2)));

    /// <summary>
    /// A pipe-arch has a rounded floor, and an area much nearer to an ellipse's than to a flat-floored arch's.
    /// </summary>
    public BarrelSection Opening(double blockedShare) =>
        new(
            Barrel.Shape == Shape.Arch && Inlet.Face == Face.PipeArch ? Shape.Ellipse : Barrel.Shape,
            Barrel.HeightM,
            Barrel.WidthM,
            blockedShare
        );
}
