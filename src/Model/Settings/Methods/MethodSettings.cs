using RiskPipeline.Model.Results;

namespace RiskPipeline.Model.Settings.Methods;

public enum Depth
{
    /// <summary>Every method.</summary>
    Full,

    /// <summary>The core method alone.</summary>
    Screening,
}

/// <summary>
/// Every setting that can change a result. Property names, in snake case, are the keys of the settings file.
/// </summary>
public sealed record MethodSettings
{
    /// <summary>A screening is quicker, but has no probabilities, losses or measures.</summary>
    public Depth Depth { get; init; }

    /// <summary><c>auto</c> is HDS-5, and <c>kalnes</c> gives the thesis's figures.</summary>
    public CapacityMethod CapacityMethod { get; init; } = CapacityMethod.Auto;

    /// <summary>The order of the list.</summary>
    public RankBy RankBy { get; init; } = RankBy.Risk;

    /// <summary>Scenarios beside the standard ones. One with a standard name replaces that scenario.</summary>
    public IReadOnlyList<Scenario> Scenarios { get; init; } = [];

    /// <summary>The scenario that a culvert should last into.</summary>
    public string DesignScenario { get; init; } = Scenario.ClimateName;

    public PrioritySettings Priority { get; init; } = new();

    public FloodSettings Floods { get; init; } = new();

    public Hds5Settings Hds5 { get; init; } = new();

    public ReliabilitySettings Reliability { get; init; } = new();

    public SizingSettings Sizing { get; init; } = new();

    public EconomySettings Economy { get; init; } = new();

    public EmbankmentSettings Embankment { get; init; } = new();

    public RouteSettings Routes { get; init; } = new();

    public BridgeSettings Bridges { get; init; } = new();

    /// <summary>
    /// A run's scenarios in the order of its results: the present first, then the other standard ones, then the user's.
    /// </summary>
    public IReadOnlyList<Scenario> AllScenarios()
    {
        List<Scenario> all =
        [
            .. Scenario.Standard.Concat(Scenarios).GroupBy(scenario => scenario.Name).Select(named => named.Last()),
        ];
        if (!Scenarios.Any(scenario => scenario.Name == Scenario.BothName))
        {
            all[all.FindIndex(scenario => scenario.Name == Scenario.BothName)] = Both(all);
        }

        return all;
    }

    /// <summary>The keys of the prices that the owner has neither set nor confirmed.</summary>
    public IReadOnlyList<string> Placeholders() =>
        Economy.PricesConfirmed ? [] : [.. Economy.Placeholders(), .. Sizing.Placeholders()];

    /// <summary>With one more scenario, the last, as the design scenario.</summary>
    public MethodSettings DesignedFor(Scenario own) =>
        this with
        {
            Scenarios = [.. Scenarios.Where(other => other.Name != own.Name), own],
            DesignScenario = own.Name,
        };

    /// <summary>What makes these settings unusable, one sentence each.</summary>
    public IEnumerable<string> Problems() =>
        [
            .. SettingChecks.OutOfRange(this),
            .. Scenarios.SelectMany(scenario => scenario.Problems()),
            .. Scenarios
                .CountBy(scenario => scenario.Name)
                .Where(named => named.Value > 1)
                .Select(named => $"scenario '{named.Key}' is defined twice"),
            .. SettingChecks.Within("the number of scenarios", Scenarios.Count, 0, 50),
            .. AllScenarios().Any(scenario => scenario.Name == DesignScenario)
                ? []
                : new[] { $"design_scenario '{DesignScenario}' is not a scenario" },
            .. RankBy == RankBy.Loss && Depth == Depth.Screening
                ? ["rank_by = \"loss\" needs depth = \"full\""]
                : Array.Empty<string>(),
            .. Floods.Problems(),
            .. Reliability.Problems(),
            .. Sizing.Problems(),
            .. Economy.Problems(),
            .. Routes.Problems(),
            .. Bridges.Problems(),
        ];

    /// <summary>The design scenario's climate with the change of land cover.</summary>
    private Scenario Both(List<Scenario> all)
    {
        var hasOwnClimate = DesignScenario is not (Scenario.BothName or Scenario.LandCoverName or Scenario.PresentName);
        var climate = all.Find(scenario => hasOwnClimate && scenario.Name == DesignScenario)
            ?? all.First(scenario => scenario.Name == Scenario.ClimateName);
        return climate.WithLandCoverOf(
            all.First(scenario => scenario.Name == Scenario.LandCoverName),
            Scenario.BothName
        );
    }
}
