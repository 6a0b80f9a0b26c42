using System.Collections.ObjectModel;
using System.ComponentModel.DataAnnotations;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Settings.Methods;

/// <summary>How much larger one catchment's floods become.</summary>
public readonly record struct FloodChange(double ClimatePct, double LandCoverPct)
{
    /// <summary>The two percentages add; they do not multiply (Kalnes 2018).</summary>
    public double Factor => 1 + ((ClimatePct + LandCoverPct) / 100);

    /// <summary>For a method in which the land cover has changed a coefficient instead.</summary>
    public double ClimateFactor => 1 + (ClimatePct / 100);

    /// <summary>Added to C. For the rational method it replaces land_cover_pct.</summary>
    public double? RunoffCoefficientChange { get; init; }

    /// <summary>The same for the curve number.</summary>
    public double? CurveNumberChange { get; init; }

    /// <summary>The scenario that it comes from, by which a neighbour's catchment finds its own change.</summary>
    public Scenario? Scenario { get; init; }

    /// <summary>How much of that scenario has come.</summary>
    public double Share { get; init; } = 1;

    /// <summary>A share of the way from today to this change.</summary>
    public FloodChange Times(double share) =>
        new(ClimatePct * share, LandCoverPct * share)
        {
            RunoffCoefficientChange = RunoffCoefficientChange * share,
            CurveNumberChange = CurveNumberChange * share,
            Scenario = Scenario,
            Share = Share * share,
        };
}

/// <summary>A future to test every culvert against.</summary>
public sealed record Scenario
{
    public const string PresentName = "present";
    public const string ClimateName = "climate";
    public const string LandCoverName = "land-cover";
    public const string BothName = "both";

    /// <summary>
    /// The four that every run has, unless the settings redefine one of the last three. Rain of up to three hours,
    /// which floods a small catchment, is expected to grow by about 40 % in Norway by 2100 (MET).
    /// </summary>
    public static IReadOnlyList<Scenario> Standard { get; } =
    [
        new() { Name = PresentName },
        new() { Name = ClimateName, ClimatePct = 40 },
        new() { Name = LandCoverName, LandCoverPct = 50 },
        // MethodSettings.AllScenarios makes this of the design scenario's climate and the land cover.
        new() { Name = BothName },
    ];

    public required string Name { get; init; }

    /// <summary>How much larger floods become. The two percentages are added.</summary>
    public double ClimatePct { get; init; }

    public double LandCoverPct { get; init; }

    /// <summary>Added to the rational method's coefficient, in place of <see cref="LandCoverPct"/>.</summary>
    [Range(-1.0, 1)]
    public double? RunoffCoefficientChange { get; init; }

    /// <summary>Added to the curve number, in place of <see cref="LandCoverPct"/>.</summary>
    [Range(-90.0, 90)]
    public double? CurveNumberChange { get; init; }

    /// <summary>The year by which the whole change has come. Null is <see cref="FloodSettings.HorizonYear"/>.</summary>
    [Range(1900, 2500)]
    public int? HorizonYear { get; init; }

    /// <summary>
    /// Other percentages for some regions or sizes of catchment. The first that matches a culvert applies.
    /// </summary>
    public IReadOnlyList<ScenarioRule> Rules { get; init; } = [];

    /// <summary>Classes of land cover that become others, such as forest = "bare".</summary>
    public IReadOnlyDictionary<string, string> Becomes { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>What is wrong with this scenario, if anything.</summary>
    public IEnumerable<string> Problems()
    {
        if (string.IsNullOrWhiteSpace(Name) || Name.Length > 60 || Name.Any(char.IsControl))
        {
            yield return "a scenario needs a name of 1 to 60 characters";
        }
        else if (Name == PresentName)
        {
            yield return "the scenario 'present' is today and cannot be redefined";
        }
        else if (
            Standard.FirstOrDefault(standard =>
                standard.Name != Name && standard.Name.Equals(Name.Trim(), StringComparison.OrdinalIgnoreCase)
            ) is
            { } meant
        )
        {
            yield return $"scenario '{Name}' would not replace '{meant.Name}': spell it exactly so, or choose another name";
        }

        if (!IsPossible(Change(null)) || !Rules.All(rule => IsPossible(Change(rule))))
        {
            yield return $"scenario '{Name}': each change must lie between -90 and 1000 %, and their sum must not be under -90 %";
        }

        IEnumerable<string> others =
        [
            .. Rules.SelectMany(rule => rule.Problems()),
            .. LandCoverTable.UnknownClasses("becomes", Becomes.Keys.Concat(Becomes.Values)),
        ];
        foreach (var problem in others)
        {
            yield return $"scenario '{Name}': {problem}";
        }
    }

    /// <summary>This scenario's climate with another's change of land cover.</summary>
    public Scenario WithLandCoverOf(Scenario other, string name) =>
        other with
        {
            Name = name,
            ClimatePct = ClimatePct,
            HorizonYear = HorizonYear,
            Rules = [.. RulesWithLandCoverOf(other)],
        };

    /// <summary>The change at one culvert.</summary>
    public FloodChange At(CulvertRecord record, LandCoverTable landCover) =>
        landCover.Apply(ByRules(record), Becomes, record) with
        {
            Scenario = this,
        };

    /// <summary>
    /// A rule for each pair that can match, and then for each alone, so that each one's first applies.
    /// </summary>
    private IEnumerable<ScenarioRule> RulesWithLandCoverOf(Scenario other) =>
        from own in Rules.Append(new ScenarioRule())
        from theirs in other.Rules.Append(new ScenarioRule())
        let common = own.Within(theirs)
        where common is not null && common != new ScenarioRule()
        select common with
        {
            ClimatePct = own.ClimatePct,
            LandCoverPct = theirs.LandCoverPct,
        };

    private FloodChange ByRules(CulvertRecord record)
    {
        for (var i = 0; i < Rules.Count; i++)
        {
            if (Rules[i].Matches(record))
            {
                return Change(Rules[i]);
            }
        }

        return Change(null);
    }

    private static bool IsPossible(FloodChange change) =>
        change is { ClimatePct: >= -90 and <= 1000, LandCoverPct: >= -90 and <= 1000 }
        && change.ClimatePct + change.LandCoverPct >= -90;

    private FloodChange Change(ScenarioRule? rule) =>
        new(rule?.ClimatePct ?? ClimatePct, rule?.LandCoverPct ?? LandCoverPct)
        {
            RunoffCoefficientChange = RunoffCoefficientChange,
            CurveNumberChange = CurveNumberChange,
        };
}
