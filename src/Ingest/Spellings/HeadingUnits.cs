namespace RiskPipeline.Ingest.Spellings;

/// <summary>Finds the unit in a heading of any wording, such as "Span (ft)", "FILL_FT" or "RiseInches".</summary>
internal static partial class HeadingUnits
{
    // As in "l s km2".
    private const int MostWords = 3;

    /// <summary>The heading's words, split also where the case changes.</summary>
    public static string[] WordsOf(string header) =>
        header.Length > 200 ? [] : [.. Word().Matches(header).Select(match => match.Value)];

    public static Unit? Find(string header, Units units)
    {
        if (InBrackets(header) is { } stated && units.Find(stated) is { } bracketed)
        {
            return bracketed;
        }

        var words = WordsOf(header);
        for (var end = words.Length; end > 0; end--)
        {
            // The first word names the quantity, unless it is a sign as in "% slope".
            for (var start = Math.Max(end - MostWords, words[0] is "%" or "‰" ? 0 : 1); start < end; start++)
            {
                var text = string.Concat(words[start..end]);
                var mayBeAnotherWord = UserText.Fold(text) is "in" or { Length: < 2 };
                if ((end == words.Length || !mayBeAnotherWord) && units.Find(text) is { } unit)
                {
                    return unit;
                }
            }
        }

        return null;
    }

    /// <summary>Each way to part a heading into a name and what follows it, the longest name first.</summary>
    public static IEnumerable<(string Name, string Suffix, bool IsBracketed)> Splits(string header) =>
        Brackets().Match(header) is { Success: true } match
            ? [(header[..match.Index], match.Groups[1].Value, true)]
            : Enumerable
                .Range(0, header.Length)
                .Reverse()
                .Where(at => header[at] is ' ' or '_' or ',' or '/' or '\n')
                .Select(at => (header[..at], header[(at + 1)..], false));

    /// <summary>What stands in the brackets at the heading's end, if that is a unit of any kind.</summary>
    public static string? InBrackets(string header) =>
        Brackets().Match(header) is { Success: true } match && Units.IsUnit(match.Groups[1].Value)
            ? match.Groups[1].Value
            : null;

    /// <summary>Whether the heading surely names a US unit. A bare "in" may as well be the inlet.</summary>
    public static bool IsUsCustomary(string header) =>
        UserText.Fold(InBrackets(header)) is "in" or "mi" or "ac"
        || WordsOf(header).Skip(1).Any(word => UsWord().IsMatch(word));

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+[23²³]?|\p{Lu}+(?!\p{Ll})[23²³]?|[0-9]+|[%‰°'""″′]")]
    private static partial Regex Word();

    [GeneratedRegex(@"[(\[]([^()\[\]]{1,30})[)\]]\W*$")]
    private static partial Regex Brackets();

    [GeneratedRegex("^(?:ft[23]?|feet|inch(?:es)?|cfs|acres?|sqmi|sqft|mi2)$", RegexOptions.IgnoreCase)]
    private static partial Regex UsWord();
}
