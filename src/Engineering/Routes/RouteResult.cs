using RiskPipeline.Engineering.Losses;

namespace RiskPipeline.Engineering.Routes;

/// <summary>A crossing's part in its route's failure probability.</summary>
public sealed record RouteContributor(string Id, double AnnualProbability);

/// <summary>A route as a series system. The figures cover the assessed crossings only, and are null where there is none.</summary>
public sealed record RouteResult
{
    public required string Route { get; init; }

    public required int Crossings { get; init; }

    public required int NotAssessed { get; init; }

    /// <summary>That at least one crossing fails in a year, if they all fail together.</summary>
    public double? AnnualProbabilityLow { get; init; }

    /// <summary>The same, if they fail independently.</summary>
    public double? AnnualProbabilityHigh { get; init; }

    /// <summary>The largest first.</summary>
    public IReadOnlyList<RouteContributor> Contributors { get; init; } = [];

    /// <summary>With the closure counted once per flood.</summary>
    public double? ExpectedAnnualLoss { get; init; }

    public IReadOnlyList<ExceedancePoint> Exceedance { get; init; } = [];
}
