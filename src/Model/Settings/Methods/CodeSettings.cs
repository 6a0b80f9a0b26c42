using System.ComponentModel.DataAnnotations;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>
/// The <c>[bridges.codes]</c> settings: what the codes of the US National Bridge Inventory stand for. The annual
/// probabilities are recalled from FHWA's HYRISK, whose tables could not be confirmed.
/// </summary>
public sealed record CodeSettings
{
    /// <summary>Scour code 2: extensive scour has been seen.</summary>
    [Range(1, 2), Standing(Standing.Assumed)]
    public int ScouredPriority { get; init; } = 1;

    /// <summary>Scour code 3: unstable for the calculated scour.</summary>
    [Range(1, 2), Standing(Standing.Assumed)]
    public int UnstablePriority { get; init; } = 2;

    /// <summary>Scour code 4: stable, but exposed foundations need action.</summary>
    [Range(1, 3), Standing(Standing.Assumed)]
    public int ExposedPriority { get; init; } = 3;

    /// <summary>Overtopped more often than every 3 years.</summary>
    [Range(1, 3), Standing(Standing.Assumed)]
    public int FrequentOvertoppingPriority { get; init; } = 1;

    /// <summary>
    /// Overtopped every 3 to 10 years, which the guide counts as tolerable, and one structure in six is.
    /// </summary>
    [Range(1, 3), Standing(Standing.Assumed)]
    public int OccasionalOvertoppingPriority { get; init; } = 3;

    /// <summary>Scour code 1.</summary>
    [Range(0.0, 1), Standing(Standing.Recalled)]
    public double ImminentProbability { get; init; } = 0.01;

    /// <summary>Scour code 2.</summary>
    [Range(0.0, 1), Standing(Standing.Recalled)]
    public double ScouredProbability { get; init; } = 0.006;

    /// <summary>Scour code 3.</summary>
    [Range(0.0, 1), Standing(Standing.Recalled)]
    public double UnstableProbability { get; init; } = 0.0013;

    /// <summary>Scour code 4.</summary>
    [Range(0.0, 1), Standing(Standing.Recalled)]
    public double ExposedProbability { get; init; } = 0.0005;

    /// <summary>Scour codes 6, 7, U and T.</summary>
    [Range(0.0, 1), Standing(Standing.Recalled)]
    public double UnknownProbability { get; init; } = 0.00025;

    /// <summary>Scour code 5.</summary>
    [Range(0.0, 1), Standing(Standing.Recalled)]
    public double StableProbability { get; init; } = 8e-6;

    /// <summary>Scour code 8.</summary>
    [Range(0.0, 1), Standing(Standing.Recalled)]
    public double AboveFootingProbability { get; init; } = 5e-6;

    /// <summary>Scour code 9.</summary>
    [Range(0.0, 1), Standing(Standing.Recalled)]
    public double DryProbability { get; init; } = 3e-6;
}
