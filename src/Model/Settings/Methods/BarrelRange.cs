using System.ComponentModel.DataAnnotations;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>A range of barrels of one shape and material: one <c>[[sizing.catalogue]]</c> table.</summary>
public sealed record BarrelRange
{
    public required Shape Shape { get; init; }

    public required Material Material { get; init; }

    public IReadOnlyList<Inlet> Inlets { get; init; } = [Inlet.Headwall];

    [Range(1.0, 500)]
    public double LifeYr { get; init; } = 50;

    public required IReadOnlyList<ProductSize> Sizes { get; init; }

    public IEnumerable<string> Problems(string key) =>
        [
            .. SettingChecks.Within($"{key}: the number of inlets", Inlets.Count, 1, 5),
            .. SettingChecks.Within($"{key}: the number of sizes", Sizes.Count, 1, 2000),
            .. SettingChecks.Unless(
                Shape != Shape.Pipe || Sizes.All(size => size.SpanM == size.HeightM),
                $"{key}: a pipe's width_m must equal its height_m"
            ),
        ];
}

/// <summary>One size of barrel, with its price by the metre of length.</summary>
public sealed record ProductSize
{
    [Range(0.1, 30)]
    public required double HeightM { get; init; }

    /// <summary>Null is as wide as high.</summary>
    [Range(0.1, 30)]
    public double? WidthM { get; init; }

    [Range(0.0, 1e12)]
    public required double PricePerM { get; init; }

    public double SpanM => WidthM ?? HeightM;
}
