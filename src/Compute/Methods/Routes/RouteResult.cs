using RiskPipeline.Compute.Methods.Losses;

namespace RiskPipeline.Compute.Methods.Routes;

/// <summary>A crossing's part in its route's failure probability.</summary>
public readonly record struct RouteContributor(string Id, double AnnualProbability);

/// <summary>
/// A route as a series system. The figures cover the assessed crossings only, and are null where there is none.
/// </summary>
public sealed record RouteResult
{
    public required string Route { get; init; }

    public required int Crossings { get; init; }

    /// <summary>The place of its first crossing among all that the ledger took: in a run, the rank.</summary>
    public long? FirstPlace { get; init; }

    /// <summary>By <see cref="Trust.IsAssessed"/>, and those at a levee whose gate or crest is unchecked.</summary>
    public required int NotAssessed { get; init; }

    /// <summary>That water ponds at one crossing or more in a year, if they all fail together.</summary>
    public double? AnnualProbabilityLow { get; init; }

    /// <summary>The same, if they fail independently.</summary>
    public double? AnnualProbabilityHigh { get; init; }

    /// <summary>The largest first.</summary>
    public IReadOnlyList<RouteContributor> Contributors { get; init; } = [];

    /// <summary>With the closure counted once per flood.</summary>
    public double? ExpectedAnnualLoss { get; init; }

    public IReadOnlyList<ExceedancePoint> Exceedance { get; init; } = [];

    /// <summary>
    /// Crossings that fail scour, heave or Sellmeijer. Those checks give no probability, so the bounds leave them out.
    /// </summary>
    public int FailedChecks { get; init; }

    /// <summary>The lower bound in the horizon year, for which the design scenario stands.</summary>
    public double? HorizonProbabilityLow { get; init; }

    public double? HorizonProbabilityHigh { get; init; }

    /// <summary>Null where the owner has set no target.</summary>
    public RouteVerdict? Target { get; init; }

    /// <summary>By id, then mechanism. Empty where there is no target.</summary>
    public IReadOnlyList<StructureRequirement> Requirements { get; init; } = [];

    /// <summary>That the route is closed in a year, if its crossings all close together.</summary>
    public double? ClosureProbabilityLow { get; init; }

    /// <summary>The same, if they close independently.</summary>
    public double? ClosureProbabilityHigh { get; init; }

    public double? HorizonClosureProbabilityLow { get; init; }

    public double? HorizonClosureProbabilityHigh { get; init; }

    /// <summary>The crossings likeliest to close the route, the likeliest first.</summary>
    public IReadOnlyList<RouteContributor> ClosureContributors { get; init; } = [];

    /// <summary>Crossings with no chance of closure, which its bounds leave out.</summary>
    public int? ClosureNotAssessed { get; init; }
}

/// <summary>
/// A route against its target. It fails where even the lower bound is too high, and passes only where the upper bound
/// is low enough, every crossing is assessed and none fails a check. A flag means that the target lies between the
/// bounds, or that a check fails.
/// </summary>
public sealed record RouteVerdict(double ReturnPeriodYr, CheckVerdict Present, CheckVerdict Horizon);

/// <summary>
/// One structure's part of its route's target, for one mechanism. Probabilities and the index are for one year.
/// </summary>
public sealed record StructureRequirement
{
    public required string Id { get; init; }

    public required RouteMechanism Mechanism { get; init; }

    public required double Share { get; init; }

    public required double LengthEffect { get; init; }

    public required double RequiredProbability { get; init; }

    public double ReliabilityIndex => StandardNormal.ExceededWith(RequiredProbability);

    /// <summary>Null where the mechanism's check gives a verdict alone, or did not run.</summary>
    public double? AnnualProbability { get; init; }

    public double? HorizonProbability { get; init; }

    public CheckVerdict Present { get; init; }

    public CheckVerdict Horizon { get; init; }
}
