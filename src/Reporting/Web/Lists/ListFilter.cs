using Microsoft.AspNetCore.Http;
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
    public static readonly string[] Keys = ["priority", "action", "route", "search"];
    public static readonly string[] PriorityWords = [.. Enum.GetValues<Priority>().Select(Words.Of)];
    public static readonly string[] ActionWords = [.. Enum.GetValues<Remedy>().Select(Words.Of)];

    public bool IsEmpty => Priorities.Count + Actions.Count == 0 && Route is null && Search is null;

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
            query["route"].Text(),
            query["search"].Text()?.Trim()
        );
    }
}
