using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>A range of barrels of one shape and material: one <c>[[sizing.catalogue]]</c> table.</summary>
public sealed record BarrelRange
{
    public required Shape Shape { get; init; }

    public required Material Material { get; init; }

    public IReadOnlyList<Inlet> Inlets { get; init; } = [Inlet.Headwall];

    public double LifeYr { get; init; } = 50;

    public required IReadOnlyList<ProductSize> Sizes { get; init; }

    public IEnumerable<string> Problems(string key) =>
        [
            .. SettingChecks.Within($"{key}: life_yr", LifeYr, 1, 500),
            .. SettingChecks.Within($"{key}: the number of inlets", Inlets.Count, 1, 5),
            .. SettingChecks.Within($"{key}: the number of sizes", Sizes.Count, 1, 2000),
            .. Sizes.SelectMany(size => SizeProblems(key, size)),
        ];

    private IEnumerable<string> SizeProblems(string key, ProductSize size)
    {
        var (low, high) = CoreColumns.HeightM.Possible;
        return
        [
            .. SettingChecks.Within($"{key}: height_m", size.HeightM, low, high),
            .. SettingChecks.Within($"{key}: width_m", size.SpanM, low, high),
            .. SettingChecks.Within($"{key}: price_per_m", size.PricePerM, 0, 1e12),
            .. Shape == Shape.Pipe && size.SpanM != size.HeightM
                ? [$"{key}: a pipe's width_m must equal its height_m"]
                : Array.Empty<string>(),
        ];
    }
}

/// <summary>One size of barrel, with its price by the metre of length.</summary>
public sealed record ProductSize
{
    public required double HeightM { get; init; }

    /// <summary>Null is as wide as high.</summary>
    public double? WidthM { get; init; }

    public required double PricePerM { get; init; }

    public double SpanM => WidthM ?? HeightM;
}
