using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Web.Lists;

/// <summary>Which culverts a query asks for: those that meet every part given.</summary>
internal sealed class ListFilter(IQueryCollection query)
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    public static readonly string[] Keys = ["priority", "action", "route", "search", "only", "box", ListOrder.Key];
    public static readonly string[] PriorityWords = [.. Enum.GetValues<Priority>().Select(Words.Of)];
    public static readonly string[] ActionWords = [.. Enum.GetValues<Remedy>().Select(Words.Of)];

    private readonly bool[] priorities = Chosen(query, "priority", PriorityWords);
    private readonly bool[] actions = Chosen(query, "action", ActionWords);
    private readonly string? route = query["route"].Trimmed();
    private readonly string? search = query["search"].Trimmed();
    private readonly double[]? box = query["box"].Text() is { } text ? BoxOf(text) : null;

    /// <summary>By every part but <c>only</c>, which needs the whole result.</summary>
    public bool Admits(ListLine line) =>
        priorities[(int)line.Priority]
        && actions[(int)line.Action]
        && (route is null || line.Route.Equals(route, AnyCase))
        && (search is null || line.Id.Contains(search, AnyCase) || line.Route.Contains(search, AnyCase))
        && (box is null || IsInBox(line, box));

    private static bool IsInBox(ListLine line, double[] box) =>
        line.Lat >= box[0] && line.Lon >= box[1] && line.Lat <= box[2] && line.Lon <= box[3];

    /// <summary>For each word, whether it is among those given. None is all.</summary>
    private static bool[] Chosen(IQueryCollection query, string key, string[] words)
    {
        var given = query[key]
            .ToString()
            .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var chosen = Array.ConvertAll(given, word => Requests.Choice(word, key, words));
        return [.. words.Select((_, index) => chosen is [] || chosen.Contains(index))];
    }

    private static double[] BoxOf(string text) =>
        text.Split(',') is { Length: 4 } sides
            ? Array.ConvertAll(sides, side => Requests.Number(side, "box", new("box", "box"), new(-360, 360)))
            : throw new RefusalException(400, "box must be south, west, north and east, with commas between.");
}
