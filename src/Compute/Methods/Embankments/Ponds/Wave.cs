namespace RiskPipeline.Compute.Methods.Embankments.Ponds;

/// <summary>One time step of a wave, with the share of the peak at its end.</summary>
internal readonly record struct WaveStep(double Seconds, double Share);

/// <summary>
/// A flood or a high water in time: a symmetric trapezoid, of which the block and the triangle are the two limits.
/// </summary>
internal readonly record struct Wave(double DurationH, double PeakH)
{
    public const double SecondsPerHour = 3600;

    private const int StepCount = 2000;

    /// <summary>
    /// The top of a trapezoid whose peak is not recorded, as in the example of Rijkswaterstaat (2018, §10.5.4).
    /// </summary>
    private const double AssumedPeakShare = 2.0 / 40;

    public static Wave Read(
        CheckSheet sheet,
        double durationH,
        Column shapeColumn,
        Column peakColumn,
        WaveShape assumed
    )
    {
        var shape = (WaveShape)
            (int)sheet.Or(shapeColumn, (int)(sheet.Record.Has(peakColumn) ? WaveShape.Trapezoid : assumed));
        return new Wave(
            durationH,
            shape switch
            {
                WaveShape.Block => durationH,
                WaveShape.Triangle => 0,
                _ => Math.Min(durationH, sheet.Or(peakColumn, AssumedPeakShare * durationH)),
            }
        );
    }

    /// <summary>
    /// The corners fall on steps and the two limbs mirror each other, so both the peak and the volume are exact.
    /// </summary>
    public WaveStep[] Steps()
    {
        var limbH = (DurationH - PeakH) / 2;
        var limbSteps = (int)Math.Ceiling(StepCount * limbH / DurationH);
        var peakSteps = (int)Math.Ceiling(StepCount * PeakH / DurationH);
        var steps = new WaveStep[(2 * limbSteps) + peakSteps];
        for (var i = 0; i < limbSteps; i++)
        {
            var seconds = limbH * SecondsPerHour / limbSteps;
            steps[i] = new WaveStep(seconds, (i + 1.0) / limbSteps);
            steps[^(i + 1)] = new WaveStep(seconds, (double)i / limbSteps);
        }

        steps.AsSpan(limbSteps, peakSteps).Fill(new WaveStep(PeakH * SecondsPerHour / Math.Max(peakSteps, 1), 1));
        return steps;
    }
}
