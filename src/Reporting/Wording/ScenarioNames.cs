namespace RiskPipeline.Reporting.Wording;

/// <summary>What a sentence calls a scenario. Data files keep its name.</summary>
internal static class ScenarioNames
{
    /// <summary>An owner's own scenario keeps its name.</summary>
    public static Phrase Of(string name) =>
        name switch
        {
            Scenario.PresentName => new("today", "i dag"),
            Scenario.ClimateName => new("climate", "klima"),
            Scenario.LandCoverName => new("land cover", "arealbruk"),
            Scenario.BothName => new("both", "begge"),
            "what-if" => new("what-if", "hva om"),
            _ => new(name, name),
        };
}
