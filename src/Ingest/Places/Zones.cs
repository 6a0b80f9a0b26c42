using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Places;

internal enum ZoneKind
{
    /// <summary>The heading says only "zone".</summary>
    Unnamed,
    Utm,
    Ntm,
    Mtm,
}

/// <summary>A column that gives each row's zone: UTM, Norway's NTM or Canada's MTM.</summary>
internal static partial class Zones
{
    private static readonly Vocabulary<ZoneKind?> Headings = new Vocabulary<ZoneKind?>()
        .With(ZoneKind.Utm, "utm zone|utm sone|utm zon|zone utm|sone utm|utm zn|utm")
        .With(ZoneKind.Ntm, "ntm sone|ntm zone")
        .With(ZoneKind.Mtm, "mtm zone|zone mtm|fuseau mtm")
        .With(ZoneKind.Unnamed, "zone|sone|zon");

    public static ZoneKind? KindOf(string header) => Headings.Find(header);

    /// <summary>The code of a zone such as "10", "32V" or "UTM 59 south". Null where the cell names none.</summary>
    public static int? Epsg(ZoneKind kind, ReadOnlySpan<char> cell, double northingM)
    {
        var text = Numeral.Parse(cell) is { } number ? number.ToString(CultureInfo.InvariantCulture) : cell.ToString();
        if (text.Length > 30 || Zone().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var zone = int.Parse(parts["zone"].ValueSpan, CultureInfo.InvariantCulture);
        return (kind, zone) switch
        {
            (ZoneKind.Ntm, >= 5 and <= 30) => 5100 + zone,
            (ZoneKind.Mtm, >= 1 and <= 17) => 32_180 + zone,
            (ZoneKind.Utm or ZoneKind.Unnamed, >= 1 and <= 60) => zone
                + (IsSouth(parts["band"].Value.ToUpperInvariant(), northingM) ? 32_700 : 32_600),
            _ => null,
        };
    }

    // S is both "south" and the band from 32° to 40° north. That band's northings lie beyond 50° in the south.
    private static bool IsSouth(string band, double northingM) =>
        band switch
        {
            "S" => northingM is < 3.54e6 or > 4.44e6,
            "SOUTH" or [>= 'C' and <= 'M'] => true,
            _ => false,
        };

    [GeneratedRegex(
        @"^(?:[umn]tm)?\s*(?:[sz]one)?\s*(?<zone>[0-9]{1,2})\s*(?<band>north|south|[c-x])?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Zone();
}
