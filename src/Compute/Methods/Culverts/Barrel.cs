namespace RiskPipeline.Compute.Methods.Culverts;

/// <summary>
/// One or more identical barrels. A pipe's height and width are both its diameter. Null means not recorded.
/// </summary>
public sealed record Barrel(Shape Shape, double HeightM, double WidthM)
{
    public int Count { get; init; } = 1;

    public double? LengthM { get; init; }

    /// <summary>Fall over length, in m/m. Negative where the barrel rises.</summary>
    public double? Slope { get; init; }

    public Material? Material { get; init; }

    public Inlet? Inlet { get; init; }

    public int? Hds5Code { get; init; }

    public double? ManningN { get; init; }

    /// <summary>
    /// The recorded n, or Kalnes (2018): 0.012 for a smooth wall and 0.024 for a rough one. An unknown wall is rough.
    /// </summary>
    public double WallManningN =>
        ManningN
        ?? (
            Material is Model.Inputs.Material.Concrete or Model.Inputs.Material.Plastic or Model.Inputs.Material.Smooth
                ? 0.012
                : 0.024
        );

    /// <summary>Of one clean barrel. An arch counts as half an ellipse.</summary>
    internal double OpeningM2 => HeightM * WidthM * (Shape == Shape.Box ? 1 : Math.PI / 4);
}
