using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Results;

/// <summary>
/// The inputs that a list shows beside the results. The opening is the one the methods used, of the tallest barrel.
/// </summary>
public sealed record Site
{
    public required string Id { get; init; }

    public string? Route { get; init; }

    public double? ChainageKm { get; init; }

    public Network Network { get; init; }

    public double? Lat { get; init; }

    public double? Lon { get; init; }

    public double? Aadt { get; init; }

    public Shape? Shape { get; init; }

    public double? HeightM { get; init; }

    public double? WidthM { get; init; }

    /// <summary>The larger of the blockages on record.</summary>
    public double BlockedPct { get; init; }

    public Mechanisms Exposures { get; init; }

    /// <summary>What the last crew wrote.</summary>
    public string? CrewNote { get; init; }

    /// <summary>The year that its work is committed to. Null once that work is on record.</summary>
    public int? PlannedYear { get; init; }

    /// <summary>The faults that work from a work list would cancel, as <see cref="SentFor"/> spells them.</summary>
    public string? Faults { get; init; }

    /// <summary>Of the last storm after which a crew was sent to it.</summary>
    public StormOutcome? Storm { get; init; }
}
