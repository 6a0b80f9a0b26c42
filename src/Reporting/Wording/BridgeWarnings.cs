namespace RiskPipeline.Reporting.Wording;

/// <summary>What a bridge adds to the <c>warnings</c> column.</summary>
public static class BridgeWarnings
{
    private static readonly OrderedDictionary<BridgeCaveats, Phrase> Texts = new()
    {
        [BridgeCaveats.WaterUnknown] = new(
            "it is not known whether it crosses water",
            "det er ikke kjent om den krysser vann"
        ),
        [BridgeCaveats.FarBeyondNifs] = new(
            "the catchment is far too large for NIFS, whose flood can fail a bridge but not pass it",
            "feltet er altfor stort for NIFS, som kan underkjenne en bru, men ikke godkjenne den"
        ),
        [BridgeCaveats.AgeUnknown] = new(
            "its age is unknown, so the chance of scour is an upper one",
            "alderen er ukjent, så sjansen for erosjon er en øvre grense"
        ),
        [BridgeCaveats.DeckUnchecked] = new(
            "water may reach a deck that is not checked for sliding",
            "vannet kan nå en overbygning som ikke er kontrollert for glidning"
        ),
        [BridgeCaveats.ProbabilityFromCode] = new(
            "loss rests on a recalled or assumed probability for its codes, and leaves out overtopping",
            "tapet bygger på en ubekreftet sannsynlighet for kodene, og tar ikke med overtopping"
        ),
        [BridgeCaveats.NoDesignFits] = new(
            "no new bridge that was tried meets the criterion",
            "ingen av de prøvde nye bruene oppfyller kravet"
        ),
        [BridgeCaveats.DesignOnEdge] = new(
            "the cheapest new bridge is on the edge of those tried, and a cheaper one may lie beyond",
            "den billigste nye brua ligger i ytterkant av de prøvde, og en billigere kan ligge utenfor"
        ),
        [BridgeCaveats.PlaceholderPrices] = new("bridge prices are placeholders", "bruprisene er plassholdere"),
    };

    /// <summary>The gravest first.</summary>
    public static IEnumerable<string> Of(BridgeCaveats caveats, Language language) =>
        Texts.Where(entry => caveats.HasFlag(entry.Key)).Select(entry => entry.Value.In(language));

    internal static IEnumerable<string> Of(BridgeResult bridge, Language language)
    {
        var range = BridgeWords.Of(bridge.Overtopping);
        var recorded = Phrases.Say($"on record as overtopped {range}", $"registrert som overtoppet {range}");
        var isOvertopped = bridge.Overtopping is > RecordedOvertopping.Closed and < RecordedOvertopping.Over100Years;
        return isOvertopped && bridge.Reason != BridgeReason.CodedOvertopping
            ? Of(bridge.Caveats, language).Prepend(recorded.In(language))
            : Of(bridge.Caveats, language);
    }
}
