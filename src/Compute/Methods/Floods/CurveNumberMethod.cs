using RiskPipeline.Model;

namespace RiskPipeline.Compute.Methods.Floods;

/// <summary>SCS runoff and the graphical peak discharge of TR-55 (1986), for a type II storm and no ponds.</summary>
/// <param name="RainsMm">Depths in 24 hours.</param>
internal sealed record CurveNumberMethod(
    double AreaKm2,
    double CurveNumber,
    double ConcentrationTimeH,
    Quantile[] RainsMm
) : IRainfallRunoff
{
    public static readonly Interval ValidTimeH = new(0.1, 10);

    /// <summary>From ft³/s per square mile and inch to m³/s per km² and mm.</summary>
    private const double UnitPeakToSi = 0.028316846592 / (2.589988110336 * 25.4);

    /// <summary>
    /// The equation gives nothing below the initial abstraction, and a flood of nothing has no return period.
    /// </summary>
    private const double LeastRunoffShare = 1e-4;

    // Table F-1.
    private static readonly double[] AbstractionRatios = [0.10, 0.30, 0.35, 0.40, 0.45, 0.50];
    private static readonly double[] C0 = [2.55323, 2.46532, 2.41896, 2.36409, 2.29238, 2.20282];
    private static readonly double[] C1 = [-0.61512, -0.62257, -0.61594, -0.59857, -0.57005, -0.51599];
    private static readonly double[] C2 = [-0.16403, -0.11657, -0.08820, -0.05621, -0.02281, -0.01259];

    public QuantileCurve? Floods()
    {
        if (QuantileCurve.Through(RainsMm) is not { } rain)
        {
            return null;
        }

        Span<double> unitPeaks = stackalloc double[AbstractionRatios.Length];
        var logTime = Math.Log10(Math.Clamp(ConcentrationTimeH, ValidTimeH.Low, ValidTimeH.High));
        for (var i = 0; i < unitPeaks.Length; i++)
        {
            unitPeaks[i] = UnitPeakToSi * double.Exp10(C0[i] + (C1[i] * logTime) + (C2[i] * logTime * logTime));
        }

        // Floods grow faster than the rain, so it is the rain that is carried on for three more powers of ten.
        var floods = new Quantile[RainsMm.Length + 3];
        var retentionMm = (25_400 / CurveNumber) - 254;
        for (var i = 0; i < floods.Length; i++)
        {
            var years = i < RainsMm.Length ? RainsMm[i].Years : 10 * floods[i - 1].Years;
            var rainMm = rain.ValueAt(years);
            var abstractionMm = 0.2 * retentionMm;
            var excessMm = Math.Max(rainMm - abstractionMm, 0);
            var runoffMm = Math.Max(excessMm * excessMm / (excessMm + retentionMm), LeastRunoffShare * rainMm);
            floods[i] = new(
                years,
                Interpolation.Linear(AbstractionRatios, unitPeaks, abstractionMm / rainMm) * AreaKm2 * runoffMm
            );
        }

        return QuantileCurve.Through(floods);
    }

    public IRainfallRunoff? WithLandCover(FloodChange change) =>
        CurveNumber + change.CurveNumberChange is { } changed
            ? this with
            {
                CurveNumber = Math.Clamp(changed, FloodColumns.CurveNumber.Possible.Low, 100),
            }
            : null;
}
