using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>Common sizes at placeholder prices in NOK. No supplier quoted them.</summary>
internal static class StandardCatalogue
{
    public static IReadOnlyList<BarrelRange> Products { get; } =
    [
        new()
        {
            Shape = Shape.Pipe,
            Material = Material.Plastic,
            LifeYr = 50,
            Inlets = [Inlet.Projecting, Inlet.Headwall],
            Sizes = Round(4000, [0.6, 0.8, 1, 1.2, 1.4, 1.6]),
        },
        new()
        {
            Shape = Shape.Pipe,
            Material = Material.Concrete,
            LifeYr = 100,
            Inlets = [Inlet.Projecting, Inlet.Bevelled],
            Sizes = Round(6500, [0.6, 0.8, 1, 1.2, 1.4, 1.6, 1.8, 2, 2.4, 3]),
        },
        new()
        {
            Shape = Shape.Pipe,
            Material = Material.Steel,
            LifeYr = 40,
            Inlets = [Inlet.Mitered, Inlet.Headwall],
            Sizes = Round(4500, [0.8, 1, 1.2, 1.6, 2, 2.5, 3, 4]),
        },
        new()
        {
            Shape = Shape.Box,
            Material = Material.Concrete,
            LifeYr = 100,
            Inlets = [Inlet.Headwall, Inlet.Wingwalls],
            Sizes = Sized(
                10_000,
                [
                    0.6,
                    1.2,
                    0.6,
                    2,
                    0.8,
                    1.6,
                    1,
                    2,
                    1,
                    3,
                    1.5,
                    2,
                    1.5,
                    3,
                    1.5,
                    4,
                    2,
                    3,
                    2,
                    4,
                    2.5,
                    4,
                    3,
                    4,
                    3,
                    6,
                    4,
                    6,
                    5,
                    8,
                ]
            ),
        },
        new()
        {
            Shape = Shape.Arch,
            Material = Material.Steel,
            LifeYr = 40,
            Inlets = [Inlet.Headwall],
            Sizes = Sized(5500, [1, 2, 1.5, 3, 2, 4, 3, 6]),
        },
    ];

    public static bool SharesPrices(BarrelRange product) =>
        Products.Any(standard =>
            (standard.Shape, standard.Material) == (product.Shape, product.Material)
            && standard.Sizes.SequenceEqual(product.Sizes)
        );

    private static ProductSize[] Round(double priceAtOneM, double[] diametersM) =>
        Array.ConvertAll(diametersM, diameterM => new ProductSize
        {
            HeightM = diameterM,
            PricePerM = Price(priceAtOneM, diameterM),
        });

    private static ProductSize[] Sized(double priceAtOneM, double[] heightsAndWidthsM) =>
        Array.ConvertAll([.. heightsAndWidthsM.Chunk(2)], size => new ProductSize
        {
            HeightM = size[0],
            WidthM = size[1],
            PricePerM = Price(priceAtOneM, (size[0] + size[1]) / 2),
        });

    private static double Price(double priceAtOneM, double meanSizeM) =>
        Math.Round(priceAtOneM * Math.Pow(meanSizeM, 1.7) / 100) * 100;
}
