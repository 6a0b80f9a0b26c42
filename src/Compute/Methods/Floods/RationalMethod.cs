using RiskPipeline.Model;

namespace RiskPipeline.Compute.Methods.Floods;

/// <summary>
/// Q = C·Cm·i·A, with C·Cm at most 1: Tawfiq (2012), chapter 2. The rain lasts for the time of concentration.
/// </summary>
internal sealed record RationalMethod(
    double AreaKm2,
    double Coefficient,
    Quantile[] IntensitiesMmH,
    bool RaisesCoefficient
) : IRainfallRunoff
{
    private static readonly double[] RaiseYears = [10, 25, 50, 100];
    private static readonly double[] Raises = [1, 1.1, 1.2, 1.25];

    /// <summary>Null where the rain does not grow with the return period.</summary>
    public QuantileCurve? Floods() => QuantileCurve.Through(Array.ConvertAll(IntensitiesMmH, Peak));

    public QuantileCurve? WithLandCover(FloodChange change) =>
        change.RunoffCoefficientChange is { } added
            ? (
                this with
                {
                    Coefficient = Math.Clamp(Coefficient + added, FloodColumns.RunoffCoefficient.Possible.Low, 1),
                }
            ).Floods()
            : null;

    // 1 mm/h on 1 km² is 1/3.6 m³/s.
    private Quantile Peak(Quantile rain) =>
        rain with
        {
            Value =
                Math.Min(
                    Coefficient * (RaisesCoefficient ? Interpolation.Linear(RaiseYears, Raises, rain.Years) : 1),
                    1
                )
                * rain.Value
                * AreaKm2
                / 3.6,
        };
}
