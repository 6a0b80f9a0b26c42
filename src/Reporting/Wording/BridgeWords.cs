namespace RiskPipeline.Reporting.Wording;

internal static class BridgeWords
{
    internal static Phrase Of(RecordedOvertopping? overtopping) =>
        overtopping switch
        {
            RecordedOvertopping.Closed => new("closed", "stengt"),
            RecordedOvertopping.Under3Years => new(
                "frequently, or occasionally with severe delays",
                "ofte, eller av og til med store forsinkelser"
            ),
            RecordedOvertopping.Within10Years => new("every 3 to 10 years", "hvert 3. til 10. år"),
            RecordedOvertopping.Within100Years => new("every 11 to 100 years", "hvert 11. til 100. år"),
            RecordedOvertopping.Over100Years => new("less often than every 100 years", "sjeldnere enn hvert 100. år"),
            _ => new("not on record", "ikke registrert"),
        };

    internal static Phrase Of(Standing? standing) =>
        standing switch
        {
            Standing.Assumed => new("Assumed: no source gives them", "Antatt: ingen kilde oppgir dem"),
            Standing.Recalled => new("Recalled, and not confirmed", "Etter hukommelsen, og ikke bekreftet"),
            Standing.Placeholder => new("Placeholder prices", "Plassholderpriser"),
            _ => new("From a source", "Fra en kilde"),
        };
}
