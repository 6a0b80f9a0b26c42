namespace RiskPipeline.Model.Settings.Methods;

/// <summary>The <c>[economy.prices]</c> settings. The defaults are placeholders in NOK, from no price list.</summary>
public sealed record Prices
{
    /// <summary>Turning out, inspecting and clearing up after any overflow or washout.</summary>
    public double CallOut { get; init; } = 20_000;

    public double FillPerM3 { get; init; } = 500;

    public double PavedPerM2 { get; init; } = 1000;

    public double UnpavedPerM2 { get; init; } = 300;

    /// <summary>Ballast, sleepers and rails, per square metre of formation.</summary>
    public double TrackPerM2 { get; init; } = 3000;

    /// <summary>Relaying a barrel, per metre of length and metre of size (the mean of height and width).</summary>
    public double BarrelPerM2 { get; init; } = 6000;

    public double PersonHour { get; init; } = 200;

    public double CarKm { get; init; } = 3;

    public double HeavyKm { get; init; } = 10;

    public double AccidentsPerKm { get; init; } = 0.5;

    /// <summary>Extra running cost per vehicle-km for each m/km of roughness (IRI).</summary>
    public double RoughnessPerKm { get; init; } = 0.15;

    /// <summary>One train delayed for an hour, with its passengers or freight.</summary>
    public double TrainHour { get; init; } = 20_000;

    public double Cleaning { get; init; } = 20_000;

    /// <summary>Keeping a culvert clean that has been found blocked.</summary>
    public double CleaningYearly { get; init; } = 2000;

    /// <summary>A rack or a sediment basin.</summary>
    public double Protection { get; init; } = 120_000;

    public double ProtectionYearly { get; init; } = 5000;

    /// <summary>Added to the protection where a slide is on record.</summary>
    public double SlideProtection { get; init; } = 400_000;

    /// <summary>Added to the protection where the outlet fails its scour check.</summary>
    public double OutletLining { get; init; } = 80_000;

    /// <summary>A bevelled headwall, per barrel and metre of size.</summary>
    public double InletPerM { get; init; } = 90_000;

    /// <summary>Rigging for the repair or lining of a barrel.</summary>
    public double Repair { get; init; } = 60_000;

    /// <summary>Repairing or lining a barrel without digging, per metre of length and metre of size.</summary>
    public double RepairPerM2 { get; init; } = 7000;
}
