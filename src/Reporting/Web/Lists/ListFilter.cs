using RiskPipeline.Model.Results;
using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Reporting.Web.Lists;

/// <summary>Which culverts to list: those that meet every part given.</summary>
/// <param name="Priorities">Any of these. None is all.</param>
/// <param name="Route">The whole name, whatever the case.</param>
/// <param name="Search">Part of an id or a route, whatever the case.</param>
internal sealed record ListFilter(
    IReadOnlyList<Priority> Priorities,
    IReadOnlyList<Remedy> Actions,
    string? Route,
    string? Search
)
{
    public static readonly string[] Keys = ["priority", "action", "route", "search", "only", "box", ListOrder.Key];
    public static readonly string[] PriorityWords = [.. Enum.GetValues<Priority>().Select(Words.Of)];
    public static readonly string[] ActionWords = [.. Enum.GetValues<Remedy>().Select(Words.Of)];

    /// <summary>The word of a <see cref="Html.Subset"/>.</summary>
    public string? Only { get; init; }

    /// <summary>South, west, north and east.</summary>
    public double[]? Box { get; init; }

    public static ListFilter From(IQueryCollection query)
    {
        IEnumerable<int> Chosen(string key, string[] words) =>
            query[key]
                .ToString()
                .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(word => Requests.Choice(word, key, words));
        return new(
            [.. Chosen("priority", PriorityWords).Select(index => (Priority)index)],
            [.. Chosen("action", ActionWords).Select(index => (Remedy)index)],
            query["route"].Trimmed(),
            query["search"].Trimmed()
        )
        {
            Only = query["only"].Text(),
            Box = query["box"].Text() is { } box ? BoxOf(box) : null,
        };
    }

    private static double[] BoxOf(string text) =>
        text.Split(',') is { Length: 4 } sides
            ? Array.ConvertAll(sides, side => Requests.Number(side, "box", new("box", "box"), new(-360, 360)))
            : throw new RefusalException(400, "box must be south, west, north and east, with commas between.");
}
