namespace RiskPipeline.Compute.Methods.Routes;

/// <summary>Sums up each route as its assessments stream past. A culvert with no route belongs to none.</summary>
public sealed class RouteLedger(MethodSettings settings)
{
    // A target opens its route at once, so that one with a misspelt name shows up as a route with no crossings.
    private readonly Dictionary<string, RouteAccount> accounts = settings.Routes.Targets.ToDictionary(
        target => target.Route,
        target => new RouteAccount(target, settings),
        RouteSettings.RouteNames
    );

    private long places;

    /// <summary>Takes each assessment once. The same order gives the same results to the last digit.</summary>
    public void Add(Assessment assessment)
    {
        places++;
        if (assessment.Site.Route is not { Length: > 0 } route)
        {
            return;
        }

        if (!accounts.TryGetValue(route, out var account))
        {
            accounts[route] = account = new RouteAccount(null, settings);
        }

        account.Add(route, assessment, places);
    }

    /// <summary>Sorted by route.</summary>
    /// <param name="isWhole">Whether the run saw all of a route. Null where it saw everything.</param>
    public IReadOnlyList<RouteResult> Results(Func<string, bool>? isWhole = null) =>
        [
            .. accounts
                .Select(account => account.Value.Result(isWhole?.Invoke(account.Key) ?? true))
                .OrderBy(result => result.Route, StringComparer.Ordinal),
        ];
}
