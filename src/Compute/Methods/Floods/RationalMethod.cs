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

    public QuantileCurve? Floods() => QuantileCurve.Through(Array.ConvertAll(IntensitiesMmH, Peak));

    public IRainfallRunoff? WithLandCover(FloodChange change) =>
        Coefficient + change.RunoffCoefficientChange is { } changed
            ? this with
            {
                Coefficient = Math.Clamp(changed, FloodColumns.RunoffCoefficient.Possible.Low, 1),
            }
            : null;

    // 1 mm/h on 1 km² is 1/3.6 m³/s.
    private Quantile Peak(Quantile rain)
    {
        var raise = RaisesCoefficient ? Interpolation.Linear(RaiseYears, Raises, rain.Years) : 1;
        return new(rain.Years, Math.Min(Coefficient * raise, 1) * rain.Value * AreaKm2 / 3.6);
    }
}
