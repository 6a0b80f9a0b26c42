using System.Text.Json.Serialization;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>The <c>[sizing]</c> settings: the limits that a new culvert must meet, and what can be bought.</summary>
public sealed record SizingSettings
{
    /// <summary>Headwater over the open height. More than 1.2 would fail the flood situation.</summary>
    public double MostHeadwaterRatio { get; init; } = 1.2;

    /// <summary>The design flood must pass with this much of the inlet's height blocked.</summary>
    public double DesignBlockagePct { get; init; } = 33;

    [JsonPropertyName("least_velocity_m_s")]
    public double LeastVelocityMS { get; init; }

    [JsonPropertyName("most_velocity_m_s")]
    public double MostVelocityMS { get; init; } = 4.5;

    public double LeastCoverM { get; init; } = 0.5;

    /// <summary>
    /// For one year. Null asks for a chance of failure no greater than one over the accepted return period.
    /// </summary>
    public double? LeastReliabilityIndex { get; init; }

    public int MostBarrels { get; init; } = 4;

    /// <summary>The years over which renewals and upkeep are counted.</summary>
    public int PeriodYr { get; init; } = 100;

    /// <summary>An unsized culvert that needs a larger pipe than this is surveyed first.</summary>
    public double UsualDiameterM { get; init; } = 0.6;

    /// <summary>How much more the site, the digging and any raising cost under a railway.</summary>
    public double RailFactor { get; init; } = 3;

    /// <summary>The same under a busy road. The factor grows in step with the traffic up to that.</summary>
    public double BusyRoadFactor { get; init; } = 3;

    public double BusyRoadAadt { get; init; } = 20_000;

    public WorksPrices Prices { get; init; } = new();

    public IReadOnlyList<BarrelRange> Catalogue { get; init; } = StandardCatalogue.Products;

    /// <summary>The keys of the prices that are still the built-in placeholders.</summary>
    public IReadOnlyList<string> Placeholders() =>
        [
            .. Catalogue.Any(StandardCatalogue.SharesPrices) ? ["sizing.catalogue"] : Array.Empty<string>(),
            .. Prices.ByKey().Intersect(new WorksPrices().ByKey()).Select(price => price.Key),
        ];

    public IEnumerable<string> Problems() =>
        [
            .. SettingChecks.Within("sizing.most_headwater_ratio", MostHeadwaterRatio, 0.5, 1.2),
            .. SettingChecks.Within("sizing.design_blockage_pct", DesignBlockagePct, 0, 90),
            .. SettingChecks.Within("sizing.most_velocity_m_s", MostVelocityMS, 0.5, 100),
            .. SettingChecks.Within("sizing.least_velocity_m_s", LeastVelocityMS, 0, MostVelocityMS),
            .. SettingChecks.Within("sizing.least_cover_m", LeastCoverM, 0, 10),
            .. SettingChecks.Within("sizing.least_reliability_index", LeastReliabilityIndex ?? 0, -8, 8),
            .. SettingChecks.Within("sizing.most_barrels", MostBarrels, 1, 20),
            .. SettingChecks.Within("sizing.period_yr", PeriodYr, 1, 500),
            .. SettingChecks.Within("sizing.usual_diameter_m", UsualDiameterM, 0.1, 30),
            .. SettingChecks.Within("sizing.rail_factor", RailFactor, 1, 100),
            .. SettingChecks.Within("sizing.busy_road_factor", BusyRoadFactor, 1, 100),
            .. SettingChecks.Within("sizing.busy_road_aadt", BusyRoadAadt, 1, 1e6),
            .. Prices.ByKey().SelectMany(price => SettingChecks.Within(price.Key, price.Value, 0, 1e12)),
            .. SettingChecks.Within("the number of products in sizing.catalogue", Catalogue.Count, 1, 100),
            .. Catalogue.SelectMany((product, index) => product.Problems($"sizing.catalogue, product {index + 1}")),
        ];
}

/// <summary>
/// The <c>[sizing.prices]</c> settings: all but the barrel itself. The defaults are placeholders in NOK.
/// </summary>
public sealed record WorksPrices
{
    /// <summary>Design, rigging and traffic control, once for each installation.</summary>
    public double Site { get; init; } = 120_000;

    /// <summary>Digging, backfill and surfacing.</summary>
    public double TrenchPerM3 { get; init; } = 600;

    public double RaiseRoadPerM { get; init; } = 1_500_000;

    public double UpkeepPerBarrelYr { get; init; } = 2000;

    // An inlet is priced for each barrel, by the metre of its mean dimension.
    public double HeadwallPerM { get; init; } = 25_000;

    public double WingwallsPerM { get; init; } = 40_000;

    public double MiteredPerM { get; init; } = 8000;

    public double BevelledPerM { get; init; } = 45_000;

    public double InletPerM(Inlet inlet) =>
        inlet switch
        {
            Inlet.Headwall => HeadwallPerM,
            Inlet.Wingwalls => WingwallsPerM,
            Inlet.Mitered => MiteredPerM,
            Inlet.Bevelled => BevelledPerM,
            _ => 0,
        };

    public (string Key, double Value)[] ByKey() =>
        [
            ("sizing.prices.site", Site),
            ("sizing.prices.trench_per_m3", TrenchPerM3),
            ("sizing.prices.raise_road_per_m", RaiseRoadPerM),
            ("sizing.prices.upkeep_per_barrel_yr", UpkeepPerBarrelYr),
            ("sizing.prices.headwall_per_m", HeadwallPerM),
            ("sizing.prices.wingwalls_per_m", WingwallsPerM),
            ("sizing.prices.mitered_per_m", MiteredPerM),
            ("sizing.prices.bevelled_per_m", BevelledPerM),
        ];
}
