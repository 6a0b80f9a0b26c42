namespace RiskPipeline.Reporting.Wording;

internal static class ChanceWords
{
    public static Phrase Of(Likelihood? chance) =>
        chance switch
        {
            Likelihood.Likely => new("likely", "sannsynlig"),
            Likelihood.Possible => new("possible", "mulig"),
            Likelihood.Unlikely => new("unlikely", "lite sannsynlig"),
            _ => new("unknown", "ukjent"),
        };
}
