using RiskPipeline.Compute.Methods.Losses;

namespace RiskPipeline.Compute.Methods.Routes;

/// <summary>One route as a series system. Its size does not grow with its crossings, unless it has a target.</summary>
internal sealed class RouteAccount(RouteTarget? target, MethodSettings settings)
{
    private static readonly Comparer<RouteContributor> LikeliestFirst = Comparer<RouteContributor>.Create(Compare);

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

    /// <param name="isWhole">False where the run saw only some of its crossings, which cannot pass it.</param>
    public RouteResult Result(bool isWhole) =>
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
            Target = target is null ? null : Judge(target.ReturnPeriodYr, isWhole),
            Requirements = target is null ? [] : [.. RequirementSplit.Of(target, structures)],
            ClosureProbabilityLow = closureToday.Low,
            ClosureProbabilityHigh = closureToday.High,
            HorizonClosureProbabilityLow = closureHorizon.Low,
            HorizonClosureProbabilityHigh = closureHorizon.High,
            ClosureContributors = [.. closers],
            ClosureNotAssessed = closureNotAssessed,
        };

    private static int Compare(RouteContributor one, RouteContributor other) =>
        one.AnnualProbability == other.AnnualProbability
            ? string.CompareOrdinal(one.Id, other.Id)
            : other.AnnualProbability.CompareTo(one.AnnualProbability);

    private void Rank(List<RouteContributor> likeliest, string id, double? chance)
    {
        if (chance is > 0 and var probability)
        {
            var crossing = new RouteContributor(id, probability);
            var place = likeliest.BinarySearch(crossing, LikeliestFirst);
            likeliest.Insert(place < 0 ? ~place : place, crossing);
        }

        if (likeliest.Count > settings.Routes.Contributors)
        {
            likeliest.RemoveAt(settings.Routes.Contributors);
        }
    }

    private RouteVerdict Judge(double targetYr, bool isWhole)
    {
        var best = isWhole ? CheckVerdict.Pass : CheckVerdict.NotAssessed;
        return new(targetYr, Verdict(today, targetYr, false, best), Verdict(horizon, targetYr, lacksHorizon, best));
    }

    private CheckVerdict Verdict(Bounds bounds, double targetYr, bool lacksLoads, CheckVerdict best)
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
        return mayFail ? CheckVerdict.Flag : best;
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
