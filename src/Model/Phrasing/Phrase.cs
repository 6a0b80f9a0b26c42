namespace RiskPipeline.Model.Phrasing;

/// <summary>A language that reports are written in.</summary>
public enum Language
{
    En,
    Nb,
}

/// <summary>A text in both languages, kept together so that neither can be forgotten.</summary>
public readonly record struct Phrase(string English, string Norwegian)
{
    public string In(Language language) => language == Language.Nb ? Norwegian : English;
}
