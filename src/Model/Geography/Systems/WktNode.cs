using System.Globalization;
using System.Text.RegularExpressions;

namespace RiskPipeline.Model.Geography.Systems;

/// <summary>One KEYWORD["text", number, CHILD[...]] of a coordinate system's well-known text.</summary>
internal sealed partial class WktNode(string keyword)
{
    private const int Deepest = 16;

    private readonly List<string> values = [];
    private readonly List<WktNode> children = [];

    public string Keyword { get; } = keyword;

    public string Name => values.FirstOrDefault() ?? children.FirstOrDefault()?.Name ?? "";

    /// <summary>
    /// A node that holds those of the text, since Esri writes a height system after the map's and not with it in one.
    /// Null if not even the first is whole.
    /// </summary>
    public static WktNode? Parse(string text)
    {
        var root = new WktNode("");
        var open = new Stack<WktNode>([root]);
        for (var token = Token().Match(text); token.Success && open.Count < Deepest; token = token.NextMatch())
        {
            if (token.Groups["keyword"] is { Success: true } word)
            {
                open.Push(new WktNode(word.Value.ToUpperInvariant()));
            }
            else if (open.Count == 1)
            {
                break;
            }
            else if (token.Groups["value"] is { Success: true } value)
            {
                open.Peek().values.Add(value.Value);
            }
            else
            {
                var closed = open.Pop();
                open.Peek().children.Add(closed);
            }
        }

        return root.children.Count > 0 ? root : null;
    }

    public string? Text(int index) => values.ElementAtOrDefault(index);

    /// <summary>NaN where there is none.</summary>
    public double Number(int index) =>
        double.TryParse(Text(index), CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    public IEnumerable<WktNode> Children(params string[] keywords) =>
        children.Where(child => keywords.Contains(child.Keyword));

    public WktNode? Child(params string[] keywords) => Children(keywords).FirstOrDefault();

    /// <summary>The first node with one of the keywords, at any depth and this one included.</summary>
    public WktNode? Find(params string[] keywords) =>
        keywords.Contains(Keyword)
            ? this
            : children.Select(child => child.Find(keywords)).FirstOrDefault(found => found is not null);

    [GeneratedRegex("""(?<keyword>\b\w+)\s*[\[(]|"(?<value>(?:[^"]|"")*)"|(?<value>[^\s,\[\]()"]+)|[\])]""")]
    private static partial Regex Token();
}
