using RiskPipeline.Compute.Methods.Losses;

namespace RiskPipeline.Compute.Methods.Routes;

/// <summary>One route as a series system. Its size does not grow with its crossings, unless it has a target.</summary>
internal sealed class RouteAccount(RouteTarget? target, MethodSettings settings)
{
    private readonly List<RouteContributor> contributors = [];
    private readonly List<RouteContributor> closers = [];
    private readonly List<CrossingRisk> structures = [];
    private readonly RouteLoss loss = new();
    private string? name;
    private int crossings;
    private int notAssessed;
    private int failedChecks;
    private long? firstPlace;
    private bool isPartial;
    private bool lacksHorizon;
    private bool isInDoubt;
    private Bounds today;
    private Bounds horizon;
    private Bounds closureToday;
    private Bounds closureHorizon;
    private int closureNotAssessed;

    public void Add(string route, Assessment assessment, long place)
    {
        var risk = new CrossingRisk(assessment);
        name = name is null || string.CompareOrdinal(route, name) < 0 ? route : name;
        crossings++;
        firstPlace ??= place;
        notAssessed += assessment.IsAssessed() && risk.KnowsLevee ? 0 : 1;
        isPartial |= !risk.IsComplete;
        failedChecks += risk.FailsCheck ? 1 : 0;
        isInDoubt |= risk.IsInDoubt;
        lacksHorizon |= !risk.KnowsHorizon;
        today = today.With(risk.Today);
        horizon = horizon.With(risk.Horizon);
        closureToday = closureToday.With(risk.ClosureToday);
        closureHorizon = closureHorizon.With(risk.ClosureHorizon);
        closureNotAssessed += risk.ClosureToday is null ? 1 : 0;
        loss.Add(assessment);
        Rank(contributors, risk.Id, risk.Today);
        Rank(closers, risk.Id, risk.ClosureToday);
        if (target is not null)
        {
            structures.Add(risk);
        }
    }

    public RouteResult Result() =>
        new()
        {
            Route = name ?? target!.Route,
            Crossings = crossings,
            FirstPlace = firstPlace,
            NotAssessed = notAssessed,
            AnnualProbabilityLow = today.Low,
            AnnualProbabilityHigh = today.High,
            Contributors = [.. contributors],
            ExpectedAnnualLoss = loss.ExpectedAnnualLoss,
            Exceedance = loss.Exceedance(),
            FailedChecks = failedChecks,
            HorizonProbabilityLow = horizon.Low,
            HorizonProbabilityHigh = horizon.High,
            Target = target is { ReturnPeriodYr: var years }
                ? new RouteVerdict(years, Verdict(today, years, false), Verdict(horizon, years, lacksHorizon))
                : null,
            Requirements = target is null ? [] : [.. RequirementSplit.Of(target, structures)],
            ClosureProbabilityLow = closureToday.Low,
            ClosureProbabilityHigh = closureToday.High,
            HorizonClosureProbabilityLow = closureHorizon.Low,
            HorizonClosureProbabilityHigh = closureHorizon.High,
            ClosureContributors = [.. closers],
            ClosureNotAssessed = closureNotAssessed,
        };

    private static bool IsLikelier(string id, double probability, RouteContributor other) =>
        probability == other.AnnualProbability
            ? string.CompareOrdinal(id, other.Id) < 0
            : probability > other.AnnualProbability;

    private void Rank(List<RouteContributor> likeliest, string id, double? chance)
    {
        if (chance is not (> 0 and var probability))
        {
            return;
        }

        var place = likeliest.Count;
        while (place > 0 && IsLikelier(id, probability, likeliest[place - 1]))
        {
            place--;
        }

        var most = settings.Routes.Contributors;
        if (place < most)
        {
            likeliest.Insert(place, new RouteContributor(id, probability));
        }

        if (likeliest.Count > most)
        {
            likeliest.RemoveAt(most);
        }
    }

    private CheckVerdict Verdict(Bounds bounds, double targetYr, bool lacksLoads)
    {
        if (bounds.Low > 1 / targetYr)
        {
            return CheckVerdict.Fail;
        }

        var isIncomplete = bounds.High is null || isPartial || lacksLoads;
        if (isIncomplete)
        {
            return CheckVerdict.NotAssessed;
        }

        var mayFail = bounds.High > 1 / targetYr || failedChecks > 0 || isInDoubt;
        return mayFail ? CheckVerdict.Flag : CheckVerdict.Pass;
    }

    /// <summary>
    /// A series system's probability lies between its weakest member's and that of independent members, if they depend
    /// positively.
    /// </summary>
    private readonly record struct Bounds(double? Low, double? High)
    {
        public Bounds With(double? probability) =>
            probability is { } next
                ? new Bounds(Math.Max(Low ?? 0, next), Math.Max(next, CrossingRisk.Either(High, next) ?? 0))
                : this;
    }
}
