namespace RiskPipeline.Compute.Methods.Losses;

/// <summary>One of a year's outcomes, which exclude each other.</summary>
internal readonly record struct LossEvent(double Loss, double Probability);

internal static class ExceedanceCurve
{
    /// <summary>
    /// The F-D curve as steps from a loss of zero: each probability holds until the next point. Its area is the
    /// expected loss.
    /// </summary>
    public static ExceedancePoint[] Of(IEnumerable<LossEvent> events)
    {
        List<ExceedancePoint> points = [];
        var above = 0.0;
        var harmful = events.Where(each => each is { Loss: > 0, Probability: > 0 });
        foreach (var equal in harmful.GroupBy(each => each.Loss).OrderByDescending(equal => equal.Key))
        {
            points.Add(new(equal.Key, Math.Min(above, 1)));
            above += equal.Sum(each => each.Probability);
        }

        points.Add(new(0, Math.Min(above, 1)));
        points.Reverse();
        return [.. points];
    }
}
