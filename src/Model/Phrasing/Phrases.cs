namespace RiskPipeline.Model.Phrasing;

public static class Phrases
{
    /// <summary>A phrase with values in it. Numbers and phrases within follow the language of each half.</summary>
    public static Phrase Say(PhraseText<InEnglish> english, PhraseText<InNorwegian> norwegian) =>
        new(english.Finish(), norwegian.Finish());

    public static Phrase Join(Phrase separator, IReadOnlyCollection<Phrase> parts) =>
        new(
            string.Join(separator.English, parts.Select(part => part.English)),
            string.Join(separator.Norwegian, parts.Select(part => part.Norwegian))
        );

    /// <summary>Such as "a, b, c".</summary>
    public static Phrase Listed(IReadOnlyCollection<Phrase> parts) => Join(Verbatim(", "), parts);

    /// <summary>A name, a code or a user's own text, which no language changes.</summary>
    public static Phrase Verbatim(string text) => new(text, text);
}
