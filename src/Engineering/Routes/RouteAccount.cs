using RiskPipeline.Engineering.Assessments;
using RiskPipeline.Engineering.Embankments;
using RiskPipeline.Engineering.Losses;

namespace RiskPipeline.Engineering.Routes;

/// <summary>One route as a series system. Its size does not grow with its crossings, unless it has a target.</summary>
internal sealed class RouteAccount(RouteTarget? target, MethodSettings settings)
{
    private readonly List<RouteContributor> contributors = [];
    private readonly List<CrossingRisk> structures = [];
    private readonly RouteLoss loss = new();
    private string? name;
    private int crossings;
    private int notAssessed;
    private int failedChecks;
    private bool lacksHorizon;
    private bool isInDoubt;
    private Bounds today;
    private Bounds horizon;

    public void Add(string route, Assessment assessment)
    {
        var risk = CrossingRisk.Of(assessment);
        name = name is null || string.CompareOrdinal(route, name) < 0 ? route : name;
        crossings++;
        notAssessed += risk.IsAssessed ? 0 : 1;
        failedChecks += risk.FailsCheck ? 1 : 0;
        isInDoubt |= risk.IsInDoubt;
        lacksHorizon |= !risk.KnowsHorizon;
        (today, horizon) = (today.With(risk.Today), horizon.With(risk.Horizon));
        loss.Add(assessment);
        if (risk.Today is > 0 and var probability)
        {
            Rank(risk.Id, probability);
        }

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
        };

    private void Rank(string id, double probability)
    {
        var place = contributors.Count;
        while (
            place > 0
            && contributors[place - 1] is var above
            && (
                probability > above.AnnualProbability
                || (probability == above.AnnualProbability && string.CompareOrdinal(id, above.Id) < 0)
            )
        )
        {
            place--;
        }

        var most = settings.Routes.Contributors;
        if (place < most)
        {
            contributors.Insert(place, new RouteContributor(id, probability));
            contributors.RemoveRange(Math.Min(most, contributors.Count), Math.Max(contributors.Count - most, 0));
        }
    }

    private CheckVerdict Verdict(Bounds bounds, double targetYr, bool lacksLoads) =>
        bounds.Low > 1 / targetYr ? CheckVerdict.Fail
        : bounds.High is null || notAssessed > 0 || lacksLoads ? CheckVerdict.NotAssessed
        : bounds.High > 1 / targetYr || failedChecks > 0 || isInDoubt ? CheckVerdict.Flag
        : CheckVerdict.Pass;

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
