using System.Text;

namespace RiskPipeline.Ingest.Spellings;

/// <summary>
/// Looks words up whatever their case, spacing and punctuation, and however æ, ø and å were written or lost.
/// </summary>
internal sealed class Vocabulary<T>
{
    private readonly Dictionary<string, T> meanings = new(StringComparer.Ordinal);

    /// <summary>Adds spellings separated by "|". The first meaning given to a spelling stands.</summary>
    public Vocabulary<T> With(T meaning, string spellings)
    {
        foreach (var word in spellings.Split('|').Select(text => UserText.Fold(text)).Where(word => word != ""))
        {
            meanings.TryAdd(word, meaning);
            if (word.Length > 1 && !Ascii.IsValid(word))
            {
                meanings.TryAdd(Respell(word, "ae", "o", "a"), meaning);
                meanings.TryAdd(Respell(word, "ae", "oe", "aa"), meaning);
                meanings.TryAdd(Respell(word, "\uFFFD", "\uFFFD", "\uFFFD"), meaning);
            }

            // What is left of them where UTF-8, MS-DOS or Macintosh text is read as Windows-1252. A dropped heading
            // could pass a blocked culvert.
            if (word.Length > 4 && !Ascii.IsValid(word))
            {
                meanings.TryAdd(Respell(word, "ã", "ã", "ã"), meaning);
                meanings.TryAdd(Respell(word, "", "", ""), meaning);
                meanings.TryAdd(Respell(word, "", "", "œ"), meaning);
            }
        }

        return this;
    }

    public T? Find(ReadOnlySpan<char> text) => meanings.GetValueOrDefault(UserText.Fold(text));

    private static string Respell(string word, string ae, string oe, string aa) =>
        word.Replace("æ", ae).Replace("ø", oe).Replace("å", aa);
}

/// <summary>Words that mean one thing, in any spelling that a <see cref="Vocabulary{T}"/> finds.</summary>
/// <param name="spellings">Separated by "|".</param>
internal sealed class WordSet(string spellings)
{
    private readonly Vocabulary<bool> words = new Vocabulary<bool>().With(true, spellings);

    public bool Has(ReadOnlySpan<char> text) => words.Find(text);
}

internal static class UserText
{
    private const int LongestQuote = 80;

    // string.Normalize does nothing without ICU, which the program does not load.
    private static readonly (char Mark, string Plain, string Marked)[] Accents =
    [
        ('\u0300', "aeiou", "àèìòù"),
        ('\u0301', "aceinosuyz", "áćéíńóśúýź"),
        ('\u0302', "aeiou", "âêîôû"),
        ('\u0303', "ano", "ãñõ"),
        ('\u0308', "aeiouy", "äëïöüÿ"),
        ('\u030A', "au", "åů"),
        ('\u030C', "cdenrstz", "čďěňřšťž"),
        ('\u0327', "cs", "çş"),
    ];

    private static readonly WordSet Unknown = new(
        "ukjent|n/a|null|unknown|no data|ikke målt|ikke registrert|ikke oppgitt|ikke kjent|vet ikke|uavklart|not measured|i/t|missing|mangler"
    );

    /// <summary>Makes one letter of a letter and a combining accent, which is how macOS writes å and é.</summary>
    public static string Compose(ReadOnlySpan<char> text)
    {
        var composed = text.ToString();
        foreach (var (mark, plain, marked) in HasCombiningMark(text) ? Accents : [])
        {
            foreach (var (from, to) in plain.Zip(marked))
            {
                composed = composed
                    .Replace($"{from}{mark}", $"{to}")
                    .Replace($"{char.ToUpperInvariant(from)}{mark}", $"{char.ToUpperInvariant(to)}");
            }
        }

        return composed;
    }

    /// <summary>A name with its accents composed and its spaces single, so that it matches in another file.</summary>
    public static string Plain(string name) =>
        string.Join(' ', Compose(name).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Lower-case letters and digits only, with the symbols of units spelt out.</summary>
    public static string Fold(ReadOnlySpan<char> text)
    {
        var folded = new StringBuilder(text.Length);
        foreach (var letter in HasCombiningMark(text) ? Compose(text) : text)
        {
            _ = letter switch
            {
                '%' => folded.Append("pct"),
                '‰' => folded.Append("permille"),
                '°' => folded.Append("deg"),
                '²' => folded.Append('2'),
                '³' => folded.Append('3'),
                '\uFFFD' => folded.Append(letter),
                _ when char.IsLetterOrDigit(letter) => folded.Append(char.ToLowerInvariant(letter)),
                _ => folded,
            };
        }

        return folded.ToString();
    }

    /// <summary>
    /// Whether a cell is empty or says that its value is not known. A spreadsheet's #N/A is a failed formula, and says
    /// no such thing.
    /// </summary>
    public static bool IsUnknown(ReadOnlySpan<char> text) =>
        text.Trim("-–—?.").IsEmpty
        || (text.Length < 20 && !char.IsAsciiDigit(text[^1]) && text[0] != '#' && Unknown.Has(text));

    /// <summary>A user's text, cut to a length that a message or a snapshot can carry.</summary>
    public static string Shorten(ReadOnlySpan<char> text) =>
        text.Length <= LongestQuote
            ? text.ToString()
            : $"{text[..(char.IsLowSurrogate(text[LongestQuote]) ? LongestQuote - 1 : LongestQuote)]}…";

    /// <summary>Without the spaces, visible or not, that typing and pasting leave around a value.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) =>
        text.IsEmpty || (text[0] is > ' ' and < '\u007F' && text[^1] is > ' ' and < '\u007F')
            ? text
            : text.Trim().Trim("\uFEFF\u200B\u001A").Trim();

    private static bool HasCombiningMark(ReadOnlySpan<char> text) => text.ContainsAnyInRange('\u0300', '\u036F');
}
