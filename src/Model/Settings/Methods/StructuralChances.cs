using System.ComponentModel.DataAnnotations;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>
/// The <c>[reliability.structure]</c> settings: the annual chance that a damaged barrel gives way and takes the road
/// or track with it. No source gives these: the defaults are assumptions.
/// </summary>
public sealed record StructuralChances
{
    /// <summary>At condition grade 2, before the material's factor.</summary>
    public double Damaged { get; init; } = 0.002;

    /// <summary>At condition grade 3, before the material's factor.</summary>
    [Range(0.0, 1)]
    public double Ruined { get; init; } = 0.02;

    [Range(0.0, 100)]
    public double ConcreteFactor { get; init; } = 0.5;

    [Range(0.0, 100)]
    public double PlasticFactor { get; init; } = 1;

    [Range(0.0, 100)]
    public double StoneFactor { get; init; } = 1.5;

    [Range(0.0, 100)]
    public double SteelFactor { get; init; } = 2;

    [Range(0.0, 100)]
    public double WoodFactor { get; init; } = 2;

    /// <summary>A material that is not known counts as the weakest that it could be.</summary>
    public double Factor(Material? material) =>
        material switch
        {
            Material.Concrete => ConcreteFactor,
            Material.Plastic => PlasticFactor,
            Material.Stone => StoneFactor,
            Material.Steel => SteelFactor,
            Material.Wood => WoodFactor,
            Material.Smooth => Math.Max(ConcreteFactor, PlasticFactor),
            _ => Math.Max(Factor(Material.Smooth), Math.Max(StoneFactor, Math.Max(SteelFactor, WoodFactor))),
        };
}
