namespace RiskPipeline.Model.Results;

/// <summary>One storm's chance of something. The model is too sure at the top, so no class is above likely.</summary>
public enum Likelihood
{
    Unlikely,
    Possible,
    Likely,
}

public static class Likelihoods
{
    public const double PossibleFrom = 0.05;
    public const double LikelyFrom = 0.5;

    public static Likelihood Of(double chance) =>
        chance switch
        {
            >= LikelyFrom => Likelihood.Likely,
            >= PossibleFrom => Likelihood.Possible,
            _ => Likelihood.Unlikely,
        };
}

/// <summary>Why a storm cannot pass a culvert.</summary>
public enum StormDoubt
{
    None,
    NotReached,
    NoSize,
    NoFlood,
    NoRainTable,
    BadValue,
    CatchmentInDoubt,
    ListInDoubt,
    MayBeLarger,
    ForecastHasGaps,
}

/// <summary>What one flood does, over all states of blockage and the flood's own error.</summary>
public readonly record struct StormChances(double Ponding, double Closure, double Washout)
{
    public bool CallForInspection => Ponding >= Likelihoods.LikelyFrom || Washout >= Likelihoods.PossibleFrom;
}

/// <summary>What a storm means for one culvert. The figures are null where it could not be laid on it.</summary>
public sealed record StormResult
{
    public StormDoubt Doubt { get; init; }

    public double? FloodM3s { get; init; }

    public StormChances? Chances { get; init; }

    /// <summary>With the forecast's maximum, the rarest longer spell, and the largest plausible catchment.</summary>
    public StormChances? AtWorst { get; init; }

    public double? WashoutChanceRemoved { get; init; }

    /// <summary>Whether that is for an inlet taken as half blocked, for want of a recent inspection.</summary>
    public bool IsUninspected { get; init; }

    /// <summary>Whether the list has it cleaned, or cleaning removes more loss in this storm than it costs.</summary>
    public bool IsToClear { get; init; }

    /// <summary>The start of the wettest spell or of an earlier one like it, where a forecast gives it.</summary>
    public DateTimeOffset? SpellStartsAt { get; init; }

    /// <summary>Whether it meets a flood with a failure, obstruction or severe damage on record.</summary>
    public bool IsKnownWeak { get; init; }

    public bool IsToInspect => IsKnownWeak || Chances is { CallForInspection: true };
}
