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
    public IReadOnlyList<RouteResult> Results() =>
        [
            .. accounts
                .Values.Select(account => account.Result())
                .OrderBy(result => result.Route, StringComparer.Ordinal),
        ];
}
