using System.Text.RegularExpressions;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Host.Tests.Findings;

/// <summary>What must not be in a reviewer's sentence.</summary>
internal static partial class Wording
{
    /// <summary>The codes that are no ordinary words, as "slope" is.</summary>
    private static readonly HashSet<string> Codes =
    [
        .. Columns.All.Select(column => column.Name).Where(name => name.Contains('_')),
        "culvert_id",
        "lat",
        "lon",
        "aadt",
        "epsg",
    ];

    private static readonly HashSet<string> English =
    [
        .. "the a an is are was were not no and or of in on it its has have".Split(' '),
        .. "with which that than from so but by be".Split(' '),
        .. "used read row rows file culvert culverts catchment heading value values unit".Split(' '),
    ];

    public static IEnumerable<string> CodesIn(string text) => WordsOf(text).Where(Codes.Contains);

    public static IEnumerable<string> EnglishIn(string text) =>
        WordsOf(text).Select(word => word.ToLowerInvariant()).Where(English.Contains);

    private static IEnumerable<string> WordsOf(string text) => Word().Matches(text).Select(match => match.Value);

    /// <summary>A setting such as input.epsg is one word.</summary>
    [GeneratedRegex(@"\w+(?:[.-]\w+)*")]
    private static partial Regex Word();
}
