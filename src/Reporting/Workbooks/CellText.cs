using System.Text;
using System.Text.RegularExpressions;

namespace RiskPipeline.Reporting.Workbooks;

/// <summary>Makes any text fit for a cell. What a cell cannot hold leaves a visible mark.</summary>
internal static partial class CellText
{
    /// <summary>Excel's limit. It refuses to open a workbook with a longer cell.</summary>
    public const int Longest = 32_767;

    private const int ControlPictures = 0x2400;

    private static readonly Phrase Cut = new(" … [cut: the CSV has it all]", " … [avkortet: CSV-filen har alt]");

    public static string Of(string text, Language language)
    {
        if (text.AsSpan().ContainsAnyExceptInRange(' ', '\uD7FF'))
        {
            text = string.Concat(text.EnumerateRunes().Select(Legal));
        }

        // Excel would read _x0041_ as "A" (ECMA-376, ST_Xstring).
        text = text.Contains("_x", StringComparison.Ordinal) ? Escape().Replace(text, "_x005F_") : text;
        if (text.Length <= Longest)
        {
            return text;
        }

        var kept = Longest - Cut.In(language).Length;
        return text[..(char.IsLowSurrogate(text[kept]) ? kept - 1 : kept)] + Cut.In(language);
    }

    // XML 1.0 has no way to spell these. Half a surrogate pair has become the replacement character already.
    private static Rune Legal(Rune rune) =>
        rune.Value switch
        {
            < ' ' and not ('\t' or '\n' or '\r') => new Rune(ControlPictures + rune.Value),
            0xFFFE or 0xFFFF => Rune.ReplacementChar,
            _ => rune,
        };

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Escape();
}
