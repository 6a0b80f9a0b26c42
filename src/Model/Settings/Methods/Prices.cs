namespace RiskPipeline.Model.Settings.Methods;

/// <summary>The <c>[economy.prices]</c> settings. The defaults are placeholders in NOK, from no price list.</summary>
public sealed record Prices
{
    /// <summary>Turning out, inspecting and clearing up after any overflow or washout.</summary>
    public double CallOut { get; init; } = 20_000;

    /// <summary>Rebuilding a cubic metre of fill.</summary>
    public double FillPerM3 { get; init; } = 500;

    /// <summary>Relaying a square metre of paved road.</summary>
    public double PavedPerM2 { get; init; } = 1000;

    /// <summary>Relaying a square metre of gravel road.</summary>
    public double UnpavedPerM2 { get; init; } = 300;

    /// <summary>Ballast, sleepers and rails, per square metre of formation.</summary>
    public double TrackPerM2 { get; init; } = 3000;

    /// <summary>Relaying a barrel, per metre of length and metre of size (the mean of height and width).</summary>
    public double BarrelPerM2 { get; init; } = 6000;

    /// <summary>An hour of a traveller’s time.</summary>
    public double PersonHour { get; init; } = 200;

    /// <summary>Running a car for a kilometre.</summary>
    public double CarKm { get; init; } = 3;

    /// <summary>Running a heavy vehicle for a kilometre.</summary>
    public double HeavyKm { get; init; } = 10;

    /// <summary>The accidents of one vehicle-kilometre.</summary>
    public double AccidentsPerKm { get; init; } = 0.5;

    /// <summary>Extra running cost per vehicle-km for each m/km of roughness (IRI).</summary>
    public double RoughnessPerKm { get; init; } = 0.15;

    /// <summary>One train delayed for an hour, with its passengers or freight.</summary>
    public double TrainHour { get; init; } = 20_000;

    /// <summary>One visit to look at a culvert, on a round with others.</summary>
    public double Inspection { get; init; } = 3000;

    /// <summary>Measuring a culvert on such a round, and finding its catchment.</summary>
    public double Survey { get; init; } = 6000;

    /// <summary>Clearing a blocked culvert once.</summary>
    public double Cleaning { get; init; } = 20_000;

    /// <summary>Keeping a culvert clean that has been found blocked.</summary>
    public double CleaningYearly { get; init; } = 2000;

    /// <summary>A rack or a sediment basin.</summary>
    public double Protection { get; init; } = 120_000;

    /// <summary>Inspecting and emptying a rack or basin for a year.</summary>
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
