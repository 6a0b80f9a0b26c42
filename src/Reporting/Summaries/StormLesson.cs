namespace RiskPipeline.Reporting.Summaries;

/// <summary>The culverts that had one class of chance in a storm, and what crews found there.</summary>
/// <param name="Predicted">Of a washout. Null for those that were unknown.</param>
/// <param name="Troubled">Those that ponded, blocked or were overtopped, and stood.</param>
public sealed record StormClass(
    Likelihood? Predicted,
    int Visited,
    double? WashoutsExpected,
    int Washouts,
    int Troubled
);

/// <summary>What was predicted for the last storm, against what was found.</summary>
public sealed record StormLesson(DateOnly Day, IReadOnlyList<StormClass> Classes)
{
    /// <summary>The lists of one storm may be asked for on several days.</summary>
    private const int LongestStormDays = 4;

    internal static StormLesson? Of(IReadOnlyList<StormOutcome> outcomes)
    {
        if (outcomes.Count == 0)
        {
            return null;
        }

        var lastDay = outcomes.Max(outcome => outcome.Day);
        var classes =
            from outcome in outcomes
            where lastDay.DayNumber - outcome.Day.DayNumber < LongestStormDays
            let predicted = outcome.WashoutChance is { } chance ? Likelihoods.Of(chance) : default(Likelihood?)
            group outcome by predicted into alike
            orderby alike.Key descending
            select new StormClass(
                alike.Key,
                alike.Count(),
                alike.Key is null ? null : alike.Sum(one => one.WashoutChance),
                alike.Count(one => one.Found == FloodEvent.Washout),
                alike.Count(one => one.Found is > FloodEvent.None and < FloodEvent.Washout)
            );
        return new(lastDay, [.. classes]);
    }
}
