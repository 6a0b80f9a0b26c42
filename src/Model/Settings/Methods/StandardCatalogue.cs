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
            Sizes =
            [
                .. Sized(10_000, 0.6, [1.2, 2]),
                .. Sized(10_000, 0.8, [1.6]),
                .. Sized(10_000, 1, [2, 3, 4]),
                .. Sized(10_000, 1.5, [2, 3, 4, 6]),
                .. Sized(10_000, 2, [3, 4, 6, 8]),
                .. Sized(10_000, 2.5, [4]),
                .. Sized(10_000, 3, [4, 6, 8, 10]),
                .. Sized(10_000, 4, [6]),
                .. Sized(10_000, 5, [8]),
            ],
        },
        new()
        {
            Shape = Shape.Arch,
            Material = Material.Steel,
            LifeYr = 40,
            Inlets = [Inlet.Headwall],
            Sizes = [.. new[] { 1, 1.5, 2, 3 }.SelectMany(heightM => Sized(5500, heightM, [2 * heightM]))],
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

    private static ProductSize[] Sized(double priceAtOneM, double heightM, double[] widthsM) =>
        Array.ConvertAll(widthsM, widthM => new ProductSize
        {
            HeightM = heightM,
            WidthM = widthM,
            PricePerM = Price(priceAtOneM, (heightM + widthM) / 2),
        });

    private static double Price(double priceAtOneM, double meanSizeM) =>
        Math.Round(priceAtOneM * Math.Pow(meanSizeM, 1.7) / 100) * 100;
}
