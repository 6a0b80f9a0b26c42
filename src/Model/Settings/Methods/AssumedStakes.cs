using System.ComponentModel.DataAnnotations;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>
/// The <c>[economy.assumed]</c> settings: what stands in for an absent column of the same name, in the losses only.
/// </summary>
public sealed record AssumedStakes
{
    /// <summary>On a county road, and on any whose category its route's name does not give.</summary>
    [Range(0.0, 1e6)]
    public double Aadt { get; init; } = 500;

    [Range(0.0, 1e6)]
    public double EuropeanAadt { get; init; } = 5000;

    [Range(0.0, 1e6)]
    public double NationalAadt { get; init; } = 2500;

    [Range(0.0, 1e6)]
    public double MunicipalAadt { get; init; } = 200;

    [Range(0.0, 1e6)]
    public double PrivateAadt { get; init; } = 20;

    [Range(0.0, 1e6)]
    public double ForestAadt { get; init; } = 5;

    [Range(0.0, 100)]
    public double HeavyPct { get; init; } = 10;

    /// <summary>Zero is no detour.</summary>
    [Range(0.0, 5000)]
    public double DetourKm { get; init; } = 20;

    [Range(0.0, 5000)]
    public double TrainsPerDay { get; init; } = 20;

    [Range(0.0, 100)]
    public double CoverM { get; init; } = StandIns.CoverForLossM;

    /// <summary>For what is at stake at a culvert with no size, and nothing else.</summary>
    [Range(0.1, 30)]
    public double HeightM { get; init; } = 0.6;

    [Range(1.0, 200)]
    public double RoadWidthM { get; init; } = 7;

    [Range(0.5, 5000)]
    public double OverflowLengthM { get; init; } = 5;

    /// <summary>The least: a catchment whose time of concentration implies a longer flood gets that.</summary>
    [Range(0.01, 8760)]
    public double FloodDurationH { get; init; } = 6;

    public double AadtOn(RoadCategory? category) =>
        category switch
        {
            RoadCategory.European => EuropeanAadt,
            RoadCategory.National => NationalAadt,
            RoadCategory.Municipal => MunicipalAadt,
            RoadCategory.Private => PrivateAadt,
            RoadCategory.Forest => ForestAadt,
            _ => Aadt,
        };
}
