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

    public string Name => values.FirstOrDefault() ?? "";

    /// <summary>The first node of the text, or null if it is not whole.</summary>
    public static WktNode? Parse(string text)
    {
        var open = new Stack<WktNode>();
        for (var token = Token().Match(text); token.Success && open.Count < Deepest; token = token.NextMatch())
        {
            if (token.Groups["keyword"] is { Success: true } word)
            {
                var node = new WktNode(word.Value.ToUpperInvariant());
                if (open.TryPeek(out var parent))
                {
                    parent.children.Add(node);
                }

                open.Push(node);
            }
            else if (open.Count == 0)
            {
                return null;
            }
            else if (token.Groups["value"] is { Success: true } value)
            {
                open.Peek().values.Add(value.Value);
            }
            else if (open.Pop() is var closed && open.Count == 0)
            {
                return closed;
            }
        }

        return null;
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
