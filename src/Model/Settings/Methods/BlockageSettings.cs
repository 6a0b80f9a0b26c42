using System.ComponentModel.DataAnnotations;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>
/// The <c>[reliability.blockage]</c> settings: how the chance of blockage follows the record and the opening's width.
/// The defaults are assumptions.
/// </summary>
public sealed record BlockageSettings
{
    /// <summary>How much of the chances of sediment and wood is left where they are not on record.</summary>
    [Range(0.0, 100)]
    public double BackgroundPct { get; init; } = 50;

    /// <summary>The mean length of the longest tenth of the debris that can reach an inlet.</summary>
    [Range(0.1, 50)]
    public double DebrisLengthM { get; init; } = 1.5;

    /// <summary>How much of a chance is left at an opening twice as wide as the debris is long.</summary>
    [Range(0.0, 100)]
    public double WidePct { get; init; } = 20;

    /// <summary>The same at four times the length, and beyond.</summary>
    public double WidestPct { get; init; } = 10;
}
