namespace RiskPipeline.Reporting.Wording;

/// <summary>A finding as a reviewer reads it. One of version 1.0.0 stays as it was stored, in English.</summary>
internal static class FindingWords
{
    /// <summary>With a capital and a full stop, for a page that shows the input's label beside it.</summary>
    public static string Sentence(Finding finding, Language language)
    {
        var message = MessageOf(finding, language);
        if (finding.NorwegianMessage is null || message.Length == 0)
        {
            return message;
        }

        var stop = message[^1] is '.' or '?' ? "" : ".";
        return $"{char.ToUpperInvariant(message[0])}{message.AsSpan(1)}{stop}";
    }

    /// <summary>
    /// Such as "Catchment area: 'abc' is not a number". The message keeps its case, since scripts search for it.
    /// </summary>
    public static string WithInput(Finding finding, Language language)
    {
        var message = MessageOf(finding, language);
        if (finding.NorwegianMessage is null || finding.Column is null)
        {
            return message;
        }

        return Columns.ByName(finding.Column) is { } column ? $"{column.Label.In(language)}: {message}" : message;
    }

    private static string MessageOf(Finding finding, Language language) =>
        language == Language.Nb ? finding.NorwegianMessage ?? finding.Message : finding.Message;
}
