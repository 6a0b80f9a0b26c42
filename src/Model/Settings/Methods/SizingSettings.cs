using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>The <c>[sizing]</c> settings: the limits that a new culvert must meet, and what can be bought.</summary>
public sealed record SizingSettings
{
    /// <summary>Headwater over the open height. More than 1.2 would fail the flood situation.</summary>
    [Range(0.5, 1.2)]
    public double MostHeadwaterRatio { get; init; } = 1.2;

    /// <summary>The design flood must pass with this much of the inlet's height blocked.</summary>
    [Range(0.0, 90)]
    public double DesignBlockagePct { get; init; } = 33;

    /// <summary>The least velocity at the outlet of a new, clean barrel in the design flood.</summary>
    [JsonPropertyName("least_velocity_m_s")]
    public double LeastVelocityMS { get; init; }

    /// <summary>A faster new outlet gets a stilling basin. An old one with no lining on record is watched.</summary>
    [Range(0.5, 100)]
    [JsonPropertyName("most_velocity_m_s")]
    public double MostVelocityMS { get; init; } = 4.5;

    /// <summary>Over a new barrel. Thin cover thus leads to a wider section, or to raising the road.</summary>
    [Range(0.0, 10)]
    public double LeastCoverM { get; init; } = 0.5;

    /// <summary>A new culvert’s least annual reliability index. By default, the accepted return period’s.</summary>
    [Range(-8.0, 8)]
    public double? LeastReliabilityIndex { get; init; }

    /// <summary>The most that the size command tries. A run proposes two at most, unless more are there.</summary>
    [Range(1, 20)]
    public int MostBarrels { get; init; } = 4;

    /// <summary>The years over which renewals and upkeep are counted.</summary>
    [Range(1, 500)]
    public int PeriodYr { get; init; } = 100;

    /// <summary>An unsized culvert that needs a larger pipe than this is surveyed first.</summary>
    [Range(0.1, 30)]
    public double UsualDiameterM { get; init; } = 0.6;

    /// <summary>How much more the site, the digging and any raising cost under a railway.</summary>
    [Range(1.0, 100)]
    public double RailFactor { get; init; } = 3;

    /// <summary>The same under a busy road. The factor grows in step with the traffic up to that.</summary>
    [Range(1.0, 100)]
    public double BusyRoadFactor { get; init; } = 3;

    /// <summary>The traffic at which busy_road_factor is reached.</summary>
    [Range(1.0, 1e6)]
    public double BusyRoadAadt { get; init; } = 20_000;

    [Range(0.0, 1e12)]
    public WorksPrices Prices { get; init; } = new();

    /// <summary>The products that can be bought. One in the settings replaces the whole built-in catalogue.</summary>
    public IReadOnlyList<BarrelRange> Catalogue { get; init; } = StandardCatalogue.Products;

    /// <summary>The keys of the prices that are still the built-in placeholders.</summary>
    public IReadOnlyList<string> Placeholders() =>
        [
            .. Catalogue.Any(StandardCatalogue.SharesPrices) ? ["sizing.catalogue"] : Array.Empty<string>(),
            .. SettingChecks.AtDefault("sizing.prices", Prices).Select(price => price.Key),
        ];

    public IEnumerable<string> Problems() =>
        [
            .. SettingChecks.Within("sizing.least_velocity_m_s", LeastVelocityMS, 0, MostVelocityMS),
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

    /// <summary>Each metre that the road is raised, paid once.</summary>
    public double RaiseRoadPerM { get; init; } = 1_500_000;

    /// <summary>Keeping up one barrel for a year.</summary>
    public double UpkeepPerBarrelYr { get; init; } = 2000;

    /// <summary>A stilling basin at a fast outlet, for each m³/s of the design flow, and for at least one.</summary>
    [JsonPropertyName("basin_per_m3s")]
    public double BasinPerM3s { get; init; } = 50_000;

    /// <summary>A headwall on a new barrel, for each metre of the mean of its height and width.</summary>
    public double HeadwallPerM { get; init; } = 25_000;

    /// <summary>Wingwalls on a new barrel, for each metre of the mean of its height and width.</summary>
    public double WingwallsPerM { get; init; } = 40_000;

    /// <summary>A mitered end on a new barrel, for each metre of the mean of its height and width.</summary>
    public double MiteredPerM { get; init; } = 8000;

    /// <summary>A bevelled inlet on a new barrel, for each metre of the mean of its height and width.</summary>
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
}
