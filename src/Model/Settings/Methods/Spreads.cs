using System.ComponentModel.DataAnnotations;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>
/// The <c>[reliability.spreads]</c> settings: coefficients of variation, in percent. The floods' are measured at
/// gauges, and the rest are assumptions.
/// </summary>
public sealed record Spreads
{
    /// <summary>NIFS floods lie within a factor of 2 either way, which is taken as a 95 % interval.</summary>
    [Range(1.0, 200)]
    public double NifsPct { get; init; } = 36;

    /// <summary>Your own floods, those from gauges, and those from equations with no standard error.</summary>
    [Range(1.0, 200)]
    public double QuantilesPct { get; init; } = 50;

    /// <summary>The rational and curve number methods, and NIFS outside Norway.</summary>
    [Range(1.0, 200)]
    public double RainfallMethodsPct { get; init; } = 70;

    [Range(0.0, 100)]
    public double AreaPct { get; init; } = 10;

    /// <summary>The mean runoff, or the share of the rain that runs off.</summary>
    [Range(0.0, 100)]
    public double RunoffPct { get; init; } = 15;

    [Range(0.0, 100)]
    public double CapacityPct { get; init; } = 8;

    [Range(0.0, 10)]
    public double SizePct { get; init; } = 3;

    [Range(0.0, 100)]
    public double InflowPct { get; init; } = 30;

    /// <summary>
    /// Not a coefficient of variation: the blockage lies within this many points of the recorded one.
    /// </summary>
    [Range(0.0, 30)]
    public double BlockagePct { get; init; } = 6;

    /// <summary>How many times wider a spread is where the input was assumed.</summary>
    [Range(1.0, 10)]
    public double AssumedFactor { get; init; } = 3;

    /// <summary>NIFS's mean flood lies within a factor of 1.77 either way, which is taken as a 95 % interval.</summary>
    [Range(1.0, 200)]
    public double NifsMeanFloodPct { get; init; } = 30;

    /// <summary>Whether probabilities and losses allow for the scatter of the flood's method.</summary>
    public bool CountFloodScatter { get; init; } = true;
}
