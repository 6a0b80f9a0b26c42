using RiskPipeline.Reporting.Reports;

namespace RiskPipeline.Reporting.Storms;

/// <summary>A route or a stretch, with the chance that one of its culverts closes it.</summary>
/// <param name="Unknown">Its culverts that the storm cannot pass, which the chance may leave out.</param>
/// <param name="Worst">The culvert that is likeliest to close it.</param>
public sealed record StormClosure(string? Name, double Chance, int Unknown, StormLine Worst)
{
    /// <summary>A culvert that is likely to close the way round as well. Null where there is none.</summary>
    public string? DetourClosedAt { get; init; }
}

/// <summary>Which routes a storm may close, and what it would then cut off. The likeliest come first.</summary>
internal static class StormClosures
{
    public static List<StormClosure> OfRoutes(IEnumerable<StormLine> lines) =>
        InOrder(
            lines
                .Where(line => line.Site.Route is not null)
                .GroupBy(line => line.Site.Route)
                .Where(route => route.Any(line => line.IsReached))
                .Select(route => Of(route.Key, route))
        );

    public static List<StormClosure> CutOff(IEnumerable<StormLine> reached, RunRoads? roads) =>
        InOrder(
            from line in reached
            group line by line.Stretch ?? line.Site.Id into stretch
            let closure = Of(null, stretch)
            where closure.Chance >= Likelihoods.PossibleFrom
            let placed = OnRoads(closure, roads)
            where closure.Worst.Isolates || placed.DetourClosedAt is not null
            select placed
        );

    /// <summary>As if each culvert's flood erred on its own, which errs high.</summary>
    private static StormClosure Of(string? name, IEnumerable<StormLine> lines) =>
        new(
            name,
            1 - lines.Aggregate(1.0, (open, line) => open * (1 - line.ClosureChance)),
            lines.Count(line => line.IsUnknown),
            lines.MaxBy(line => line.ClosureChance)!
        );

    private static StormClosure OnRoads(StormClosure closure, RunRoads? roads)
    {
        if (roads?.Find(closure.Worst.Site.Id)?.Closure is not { } number)
        {
            return closure;
        }

        var lines = roads.Closure(number);
        return closure with
        {
            Name = roads.LinesOf(lines.Closed).Find(line => line.Name is not null)?.Name,
            DetourClosedAt = closure.Worst.Isolates ? null : roads.Urgent.On(lines).FirstId,
        };
    }

    private static List<StormClosure> InOrder(IEnumerable<StormClosure> closures) =>
        [.. closures.OrderByDescending(closure => closure.Chance).ThenByDescending(closure => closure.Unknown)];
}
