using System.Globalization;
using System.Text;

namespace RiskPipeline.Model.Geography.Systems;

internal static class EpsgCodes
{
    public static Definition? Find(int code) => Look(EpsgTable.Lines, code) is { } text ? Definition.Parse(text) : null;

    /// <summary>Null for a system that has no heights.</summary>
    public static double? MetresPerHeightUnit(int code) =>
        Look(EpsgTable.HeightUnits, code) is { } text ? double.Parse(text, CultureInfo.InvariantCulture) : null;

    private static string? Look(ReadOnlySpan<byte> table, int code)
    {
        var start = table.IndexOf(Encoding.ASCII.GetBytes(FormattableString.Invariant($",{InTable(code)},")));
        if (start < 0)
        {
            return null;
        }

        var rest = table[start..];
        return Encoding.ASCII.GetString(rest[rest.IndexOf((byte)'+')..rest.IndexOf((byte)'\n')]);
    }

    /// <summary>The table's equal of a code that is newer than the table, or that is Esri's.</summary>
    private static int InTable(int code) =>
        code switch
        {
            // ETRS89-NOR [EUREF89]: geographic, then UTM zones 30 to 37 with either order of the axes.
            10_874 or 10_875 => 4258,
            >= 11_012 and <= 11_019 => code - 11_012 + 25_830,
            >= 11_020 and <= 11_027 => code - 11_020 + 25_830,
            102_100 or 102_113 or 900_913 or 3785 => 3857,
            102_039 => 5070,
            _ => code,
        };
}
