namespace RiskPipeline.Model.Settings.Methods;

/// <summary>One cell of an intensity-duration-frequency table.</summary>
public sealed record IdfValue(double DurationMin, double ReturnPeriodYr, double IntensityMmH);

/// <summary>One station's rainfall statistics.</summary>
public sealed record IdfTable(string Station, IReadOnlyList<IdfValue> Values)
{
    /// <summary>What makes this table unusable, one sentence each.</summary>
    public IEnumerable<string> Problems()
    {
        if (Values is null || !Values.All(IsPossible))
        {
            yield return $"the rainfall table '{Station}' needs durations, return periods and intensities above 0, and no intensity above 5000 mm/h";
        }
        else if (Values.Where(value => value.ReturnPeriodYr >= 1).DistinctBy(value => value.ReturnPeriodYr).Count() < 2)
        {
            yield return $"the rainfall table '{Station}' needs at least two return periods of a year or more";
        }
    }

    private static bool IsPossible(IdfValue value) =>
        value is { DurationMin: > 0 and <= 1e6, ReturnPeriodYr: > 0 and <= 1e6, IntensityMmH: > 0 and <= 5000 };
}
