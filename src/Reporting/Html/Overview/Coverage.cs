using RiskPipeline.Reporting.Wording;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Html.Overview;

/// <summary>What a scoped or what-if run was asked for.</summary>
/// <param name="Unmatched">The findings about routes and ids that no culvert has.</param>
public sealed record Coverage(RunRequest Request, IReadOnlyList<Finding> Unmatched)
{
    /// <summary>Null for a run of the whole network.</summary>
    public static Coverage? Of(Store store, Run run)
    {
        if (run.IsNetwork || store.Runs.Request(run.Id) is not { } request)
        {
            return null;
        }

        var findings = request.Scope is { IsEverything: false } ? store.Snapshots.Findings(run.Id) : [];
        return new(request, [.. findings.Where(finding => finding.Column == "scope")]);
    }

    public string InWords(Language language)
    {
        string Listed(string english, string norwegian, IEnumerable<string>? items) =>
            items?.Any() == true ? $"{new Phrase(english, norwegian).In(language)}: {string.Join(", ", items)}. " : "";

        return string.Concat(Unmatched.Select(finding => FindingWords.Sentence(finding, language) + " "))
            + Listed("Routes", "Strekninger", Request.Scope?.Routes?.Where(IsMatched))
            + Listed("Culverts", "Stikkrenner", Request.Scope?.Ids?.Where(IsMatched))
            + Listed("Scenarios", "Scenarioer", Request.Scenarios?.Select(scenario => ChangesOf(scenario).In(language)))
            + Listed("Sources", "Kilder", Request.Sources);
    }

    private static Phrase ChangesOf(Scenario scenario)
    {
        var name = ScenarioNames.Of(scenario.Name);
        return Phrases.Say(
            $"{name} (climate {scenario.ClimatePct} %, land cover {scenario.LandCoverPct} %)",
            $"{name} (klima {scenario.ClimatePct} %, arealbruk {scenario.LandCoverPct} %)"
        );
    }

    private bool IsMatched(string name) =>
        !Unmatched.Any(finding => finding.Message.EndsWith($" '{name}'.", StringComparison.Ordinal));
}
