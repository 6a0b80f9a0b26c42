using RiskPipeline.Compute.Methods.Embankments;
using RiskPipeline.Compute.Methods.Embankments.Seepage;

namespace RiskPipeline.Compute.Methods.Routes;

/// <summary>Splits a route's target among its structures, and tests each against its part.</summary>
internal static class RequirementSplit
{
    public static IEnumerable<StructureRequirement> Of(RouteTarget target, IReadOnlyList<CrossingRisk> crossings)
    {
        var gates = crossings.Count(crossing => crossing.NonClosure.HasValue);
        var onSand = crossings.Count(crossing => crossing.Piping is not null);
        foreach (var crossing in crossings.OrderBy(crossing => crossing.Id, StringComparer.Ordinal))
        {
            yield return Tested(Required(RouteMechanism.Capacity, crossings.Count), crossing.Capacity);
            if (crossing.Crest is { } crest)
            {
                yield return Tested(Required(RouteMechanism.CrestHeight, 0), crest);
            }

            if (crossing.NonClosure is { } gate)
            {
                yield return Tested(Required(RouteMechanism.NonClosure, gates), gate);
            }

            yield return Tested(Required(RouteMechanism.Piping, onSand), crossing.Piping, target);

            // No check here covers strength: the requirement is for whoever verifies it.
            yield return Required(RouteMechanism.Structural, 0);

            StructureRequirement Required(RouteMechanism mechanism, int counted) =>
                new()
                {
                    Id = crossing.Id,
                    Mechanism = mechanism,
                    Share = target.Share(mechanism),
                    LengthEffect = target.LengthEffect(mechanism, counted),
                    RequiredProbability = target.AnnualProbability(mechanism, counted),
                };
        }
    }

    private static StructureRequirement Tested(StructureRequirement requirement, Exposure exposure) =>
        requirement with
        {
            AnnualProbability = exposure.Today,
            HorizonProbability = exposure.Horizon,
            Present = Verdict(requirement.RequiredProbability / exposure.Today, exposure.IsComplete),
            Horizon = Verdict(requirement.RequiredProbability / exposure.Horizon, exposure.IsComplete),
        };

    private static StructureRequirement Tested(
        StructureRequirement requirement,
        CheckResult? piping,
        RouteTarget target
    )
    {
        if (piping?.Figure(FigureKind.RequiredProbability) is not { } checkedFor)
        {
            // It did not run, or a filter has removed the mechanism.
            var verdict = piping?.Verdict ?? CheckVerdict.NotAssessed;
            return requirement with { Present = verdict, Horizon = verdict };
        }

        // The route may hold more structures than the check was told of, which calls for a larger safety factor.
        var routeMost = 1 / target.ReturnPeriodYr;
        var scale =
            Piping.SafetyFactor(checkedFor, routeMost)
            / Piping.SafetyFactor(requirement.RequiredProbability, routeMost);
        return requirement with
        {
            Present = Verdict(scale * piping.Figure(FigureKind.MarginToday), piping.Missing.Length == 0),
            Horizon = Verdict(scale * piping.Figure(FigureKind.MarginHorizon), piping.Missing.Length == 0),
        };
    }

    private static CheckVerdict Verdict(double? margin, bool isComplete) =>
        margin switch
        {
            < 1 => CheckVerdict.Fail,
            >= 1 when isComplete => CheckVerdict.Pass,
            _ => CheckVerdict.NotAssessed,
        };
}
