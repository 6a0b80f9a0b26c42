using System.ComponentModel.DataAnnotations;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>The <c>[hds5]</c> settings.</summary>
public sealed record Hds5Settings
{
    /// <summary>Stands in for a missing length.</summary>
    [Range(0.5, 2000)]
    public double AssumedLengthM { get; init; } = StandIns.LengthM;

    /// <summary>Stands in for a missing slope.</summary>
    [Range(0.0, 0.5)]
    public double AssumedSlope { get; init; } = StandIns.Slope;

    /// <summary>The stretch of road that water spills over.</summary>
    [Range(1.0, 5000)]
    public double OverflowLengthM { get; init; } = 20;

    /// <summary>Of the road as a broad-crested weir, in m^0.5/s.</summary>
    [Range(1.0, 2.2)]
    public double WeirCoefficient { get; init; } = 1.66;
}
