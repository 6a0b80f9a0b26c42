using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>A point of an F-D curve: the annual probability of a loss above this one.</summary>
public readonly record struct ExceedancePoint(double Loss, double AnnualProbability);

/// <summary>A named part of a total, or a named sensitivity.</summary>
public sealed record NamedFigure(string Key, Phrase Name, double Value);

/// <summary>One culvert's losses in more detail than a run stores.</summary>
public sealed record LossDetail
{
    /// <summary>Today's F-D curve, by rising loss.</summary>
    public required IReadOnlyList<ExceedancePoint> Exceedance { get; init; }

    /// <summary>Today's expected annual loss by kind: fill, detour and so on.</summary>
    public required IReadOnlyList<NamedFigure> Parts { get; init; }

    /// <summary>Of the least total expected annual cost, to interest, prices, flood size and traffic.</summary>
    public required IReadOnlyList<NamedFigure> Elasticities { get; init; }

    /// <summary>In a year, today.</summary>
    public required double WashoutProbability { get; init; }

    /// <summary>The part of that which its condition causes, after the common-cause adjustment.</summary>
    public required double CollapseProbability { get; init; }
}
