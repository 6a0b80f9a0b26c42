using System.Globalization;

namespace RiskPipeline.Model.Geography.Systems;

internal static class EpsgCodes
{
    private static readonly Lazy<Dictionary<int, Member>> Systems = new(() => Read(EpsgTable.Families));
    private static readonly Lazy<Dictionary<int, Member>> Heights = new(() => Read(EpsgTable.HeightUnits));

    public static Definition? Find(int code) =>
        Systems.Value.TryGetValue(InTable(code), out var member) ? Define(member) : null;

    /// <summary>Null for a system that has no heights.</summary>
    public static double? MetresPerHeightUnit(int code) =>
        Heights.Value.TryGetValue(InTable(code), out var member) ? Number(member.Family[1]) : null;

    private static Dictionary<int, Member> Read(string table)
    {
        Dictionary<int, Member> members = [];
        foreach (var line in table.Split('\n'))
        {
            var family = line.Split('|', StringSplitOptions.TrimEntries);
            foreach (var entry in family[0].Split(' '))
            {
                var words = entry.Split('/');
                var range = words[0].Split('-');
                var first = (int)Number(range[0]);
                for (var code = (int)Number(range[^1]); code >= first; code--)
                {
                    members[code] = new(family, words, code - first);
                }
            }
        }

        return members;
    }

    private static Definition Define(Member member)
    {
        var definition = Definition.Parse(member.Family[1])!;
        if (member.Family is [_, _, var widthDeg, var stepM])
        {
            var zonesEast = Number(member.Words[1]) - 1 + member.PlaceInRange;
            definition = definition with
            {
                OriginLonDeg = definition.OriginLonDeg + (zonesEast * Number(widthDeg)),
                FalseEastingM = definition.FalseEastingM + (zonesEast * Number(stepM)),
            };
        }

        var unit = member.Words.Select(HeightUnits.Named).FirstOrDefault(metres => metres is not null);
        return definition with
        {
            MetresPerUnit = unit ?? definition.MetresPerUnit,
            Datum = Datum.Named(member.Words[^1]) ?? Datum.Wgs84,
        };
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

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

    /// <summary>One code in its line of the table, with the words that follow it.</summary>
    private sealed record Member(string[] Family, string[] Words, int PlaceInRange);
}
