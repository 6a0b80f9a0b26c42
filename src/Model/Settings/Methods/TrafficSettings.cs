using System.ComponentModel.DataAnnotations;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>
/// The <c>[economy.traffic]</c> settings: how a closure or a damaged surface affects those who travel.
/// </summary>
public sealed record TrafficSettings
{
    [Range(0.0, 100)]
    public double PeoplePerVehicle { get; init; } = 1.5;

    [Range(1.0, 200)]
    public double NormalSpeedKmH { get; init; } = 70;

    [Range(1.0, 200)]
    public double DetourSpeedKmH { get; init; } = 60;

    /// <summary>The stretch that a detour replaces. The detour is this plus <c>detour_km</c> long.</summary>
    [Range(0.0, 1000)]
    public double BypassedKm { get; init; } = 5;

    /// <summary>The person-hours lost for each trip that cannot be made.</summary>
    [Range(0.0, 1000)]
    public double IsolationH { get; init; } = 8;

    /// <summary>The delay to each train that is due during a closure.</summary>
    [Range(0.0, 1000)]
    public double TrainDelayH { get; init; } = 3;

    /// <summary>The length of a damaged stretch.</summary>
    [Range(0.0, 1000)]
    public double RoughKm { get; init; } = 0.1;

    /// <summary>Until that stretch is relaid.</summary>
    [Range(0.0, 3650)]
    public double RoughDays { get; init; } = 60;

    /// <summary>The rise in roughness (m/km) of a surface that is wholly damaged.</summary>
    [Range(0.0, 30)]
    public double RoughnessRise { get; init; } = 8;
}
