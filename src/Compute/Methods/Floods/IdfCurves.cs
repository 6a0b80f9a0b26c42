using RiskPipeline.Model;

namespace RiskPipeline.Compute.Methods.Floods;

/// <summary>
/// A station's table made ready for look-up: one curve per return period, straight between its points on log-log paper.
/// </summary>
internal sealed class IdfCurves
{
    private readonly (double Years, double[] LogMinutes, double[] LogIntensities)[] curves;
    private readonly Interval minutes;

    /// <summary>
    /// Where two cells are for the same storm, as when both the settings and a file have the station, the higher
    /// counts.
    /// </summary>
    public IdfCurves(IEnumerable<IdfValue> cells)
    {
        var groups = cells
            .Where(value => value.ReturnPeriodYr >= 1)
            .OrderBy(value => value.DurationMin)
            .ThenByDescending(value => value.IntensityMmH)
            .DistinctBy(value => (value.DurationMin, value.ReturnPeriodYr))
            .GroupBy(value => value.ReturnPeriodYr)
            .OrderBy(group => group.Key)
            .ToList();
        curves =
        [
            .. groups.Select(group =>
                (
                    group.Key,
                    group.Select(value => Math.Log(value.DurationMin)).ToArray(),
                    group.Select(value => Math.Log(value.IntensityMmH)).ToArray()
                )
            ),
        ];
        minutes = new(groups.Max(group => group.First().DurationMin), groups.Min(group => group.Last().DurationMin));
    }

    public bool Covers(double durationH) => minutes.Contains(Math.Round(60 * durationH, 6));

    public bool EndsBefore(double durationH) => minutes.High < Math.Round(60 * durationH, 6);

    /// <summary>
    /// Whether the table begins at over twice the duration, and so understates its rain. No storm counts as shorter
    /// than five minutes.
    /// </summary>
    public bool BeginsFarAbove(double durationH) => minutes.Low > 2 * Math.Max(60 * durationH, 5);

    /// <summary>Mean intensities in mm/h. Beyond the table's durations, those of the nearest.</summary>
    public Quantile[] IntensitiesMmH(double durationH)
    {
        var logMinutes = Math.Log(60 * durationH);
        return Array.ConvertAll(curves, curve => new Quantile(
            curve.Years,
            Math.Exp(Interpolation.Linear(curve.LogMinutes, curve.LogIntensities, logMinutes))
        ));
    }

    public Quantile[] DepthsMm(double durationH) =>
        Array.ConvertAll(IntensitiesMmH(durationH), intensity => intensity.Times(durationH));
}
