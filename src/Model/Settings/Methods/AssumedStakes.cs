using System.ComponentModel.DataAnnotations;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>
/// The <c>[economy.assumed]</c> settings: what stands in for an absent column of the same name, in the losses only.
/// </summary>
public sealed record AssumedStakes
{
    /// <summary>Vehicles a day on a county or secondary road, and on any whose class is not known.</summary>
    [Range(0.0, 1e6)]
    public double Aadt { get; init; } = 400;

    /// <summary>On a motorway.</summary>
    [Range(0.0, 1e6)]
    public double MotorwayAadt { get; init; } = 12_500;

    /// <summary>On a European or trunk road.</summary>
    [Range(0.0, 1e6)]
    public double EuropeanAadt { get; init; } = 6000;

    /// <summary>On a national or primary road.</summary>
    [Range(0.0, 1e6)]
    public double NationalAadt { get; init; } = 2500;

    /// <summary>On a municipal or local road.</summary>
    [Range(0.0, 1e6)]
    public double MunicipalAadt { get; init; } = 150;

    /// <summary>On a private road.</summary>
    [Range(0.0, 1e6)]
    public double PrivateAadt { get; init; } = 30;

    /// <summary>On a forest road, a track or a path.</summary>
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

    /// <summary>By the road's class in the network, and else by its route's name.</summary>
    public double AadtOf(CulvertRecord record) =>
        record.Choice<RoadClass>(RoadColumns.RoadClass) switch
        {
            RoadClass.Motorway => MotorwayAadt,
            RoadClass.Trunk => EuropeanAadt,
            RoadClass.Primary => NationalAadt,
            RoadClass.Secondary => Aadt,
            RoadClass.Local => MunicipalAadt,
            RoadClass.Private => PrivateAadt,
            RoadClass.Track or RoadClass.Path => ForestAadt,
            _ => AadtOn(RoadCategories.Of(record.Text(CoreColumns.Route))),
        };

    private double AadtOn(RoadCategory? category) =>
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
