using System.Buffers;

namespace RiskPipeline.Ingest.Spellings;

internal static partial class Sizes
{
    private static readonly SearchValues<char> Signs = SearchValues.Create("xX×*Øø⌀∅Dd");
    private static readonly string[] Sides = ["diameter", "width", "height"];

    /// <summary>The sides or the diameter in a size such as 60x80 or Ø60. Empty for any other text.</summary>
    public static double?[] NumbersIn(ReadOnlySpan<char> cell) =>
        PartsOf(cell) is { } parts ? Array.ConvertAll(Sides, side => Numeral.Parse(parts[side].ValueSpan)) : [];

    public static GroupCollection? PartsOf(ReadOnlySpan<char> cell) =>
        cell.ContainsAny(Signs) && cell.Length <= 60 && Size().IsMatch(cell)
            ? Size().Match(cell.ToString()).Groups
            : null;

    [GeneratedRegex(
        @"^(?:(?<count>[0-9]{1,2})\s*(?:stk\.?\s*[x×*]?|[x×*])\s*)??"
            + @"(?:(?:[ø⌀∅]|dn|d\s*=?)\s*(?<diameter>[0-9][0-9., ]*?)"
            + @"|(?<width>[0-9][0-9., ]*?)\s*(?<own>[cm]?m)?\s*[x×*]\s*(?<height>[0-9][0-9., ]*?))\s*(?<unit>[cm]?m)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Size();
}
