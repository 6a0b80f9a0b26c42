using RiskPipeline.Engineering.Culverts;

namespace RiskPipeline.Engineering.Hydraulics.Hds5;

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
    /// A pipe-arch has a rounded floor, and an area much nearer to an ellipse's than to a flat-floored arch's.
    /// </summary>
    public Section Opening(double blockedShare) =>
        new(
            Barrel.Shape == Shape.Arch && Inlet.Face == Face.PipeArch ? Shape.Ellipse : Barrel.Shape,
            Barrel.HeightM,
            Barrel.WidthM,
            blockedShare
        );
}
