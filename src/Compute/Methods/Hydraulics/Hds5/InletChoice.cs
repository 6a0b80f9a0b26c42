namespace RiskPipeline.Compute.Methods.Hydraulics.Hds5;

/// <summary>Finds the HDS-5 inlet that is nearest to a barrel's shape, material and inlet.</summary>
internal static class InletChoice
{
    public static InletType For(Barrel barrel) =>
        InletType.Of(barrel.Hds5Code ?? Code(barrel, barrel.Inlet ?? LessFavourable(barrel)));

    /// <summary>
    /// The worse of the usual inlets. A projecting concrete pipe shows its socket, and does better than a square-edged
    /// headwall.
    /// </summary>
    public static Inlet LessFavourable(Barrel barrel) =>
        barrel is { Shape: Shape.Pipe or Shape.Ellipse, Material: Material.Concrete }
            ? Inlet.Headwall
            : Inlet.Projecting;

    public static bool Suits(InletType type, Shape shape) =>
        !type.IsTapered
        && (type.Face, shape)
            is
                (Face.Pipe, Shape.Pipe)
                or
                (Face.Box, Shape.Box)
                or
                (Face.Ellipse or Face.PipeArch, Shape.Ellipse)
                or
                (Face.Arch or Face.PipeArch, Shape.Arch);

    private static int Code(Barrel barrel, Inlet inlet) =>
        (barrel.Shape, barrel.Material, inlet) switch
        {
            (Shape.Pipe, _, Inlet.Bevelled) => 7,
            (Shape.Pipe, _, Inlet.Mitered) => 5,
            (Shape.Pipe, Material.Concrete, Inlet.Projecting) => 3,
            (Shape.Pipe, _, Inlet.Projecting) => 6,
            (Shape.Pipe, Material.Steel or Material.Rough, _) => 4,
            (Shape.Pipe, _, _) => 1,

            (Shape.Box, Material.Steel, Inlet.Projecting or Inlet.Mitered) => 29,
            (Shape.Box, Material.Steel, _) => 27,
            (Shape.Box, _, Inlet.Wingwalls) => 9,
            (Shape.Box, _, Inlet.Headwall) => 10,
            (Shape.Box, _, Inlet.Bevelled) => 15,
            (Shape.Box, _, _) => 11,

            (Shape.Ellipse, _, Inlet.Mitered) => 37,
            (Shape.Ellipse, Material.Concrete, Inlet.Bevelled) => barrel.WidthM >= barrel.HeightM ? 31 : 34,
            (Shape.Ellipse, Material.Concrete, Inlet.Projecting) => barrel.WidthM >= barrel.HeightM ? 32 : 35,
            (Shape.Ellipse, Material.Concrete, _) => barrel.WidthM >= barrel.HeightM ? 30 : 33,
            (Shape.Ellipse, _, Inlet.Bevelled) => 41,
            (Shape.Ellipse, _, Inlet.Projecting) => 38,
            (Shape.Ellipse, _, _) => 36,

            (_, _, Inlet.Mitered) => 46,
            (_, _, Inlet.Projecting) => 47,
            _ => 45,
        };
}
