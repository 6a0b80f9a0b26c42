using System.Text.RegularExpressions;

namespace RiskPipeline.Model.Roads;

/// <summary>Numbers the roads' names, so that "EV6", "E 6" and "e6" are one road.</summary>
public sealed partial class RoadNames
{
    private readonly Dictionary<string, int> bySpelling = [];
    private readonly Dictionary<string, int> byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string?> names = [null];

    /// <summary>Null for zero, which is no name.</summary>
    public string? this[int road] => names[road];

    /// <summary>Whether both are numbered roads, and not the same one. Names that differ may be of one road.</summary>
    public bool AreOtherRoads(string? route, int road) =>
        route is not null
        && names[road] is { } name
        && NumberedRoad().IsMatch(route)
        && NumberedRoad().IsMatch(name)
        && Number(route) != road;

    public static string Plain(string spelling) =>
        NumberedRoad().Match(spelling) is { Success: true } match
            ? $"{match.Groups[1].Value.ToUpperInvariant()}{match.Groups[2].Value}"
            : spelling.Trim();

    public int Number(string? spelling)
    {
        if (string.IsNullOrWhiteSpace(spelling))
        {
            return 0;
        }

        if (bySpelling.TryGetValue(spelling, out var road))
        {
            return road;
        }

        var name = Plain(spelling);
        if (byName.TryAdd(name, names.Count))
        {
            names.Add(name);
        }

        return bySpelling[spelling] = byName[name];
    }

    [GeneratedRegex(@"^\s*([A-Z])V?\.?\s*([0-9]+)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NumberedRoad();
}
