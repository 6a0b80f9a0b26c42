using static RiskPipeline.Compute.Methods.Hydraulics.Physics;

namespace RiskPipeline.Compute.Methods.Embankments.Levees;

/// <summary>Flow over a vertical wall with no parapet nose, per metre of crest (Rijkswaterstaat 2018, §5).</summary>
/// <param name="AngleDeg">Between the waves' direction and the wall's normal.</param>
internal sealed record WaveOvertopping(double WaveHeightM, double AngleDeg, EmbankmentSettings Settings)
{
    /// <summary>γ_δ: oblique waves overtop less.</summary>
    public double ObliquityFactor =>
        AngleDeg <= 20 ? 1 : Math.Max(Math.Cos(double.DegreesToRadians(AngleDeg - 20)), 0.7);

    /// <summary>Waves that run along the wall, or away from it, fade out between 80° and 110°.</summary>
    private double ActingHeightM => WaveHeightM * Math.Clamp((110 - AngleDeg) / 30, 0, 1);

    /// <param name="freeboardM">The crest above the still water: negative in overflow.</param>
    public double FlowM2S(double freeboardM)
    {
        var overflowM2S =
            freeboardM < 0 ? Settings.OverflowFactor * 0.55 * Math.Sqrt(GravityMS2 * Math.Pow(-freeboardM, 3)) : 0;
        var heightM = ActingHeightM;
        if (heightM == 0)
        {
            return overflowM2S;
        }

        var relative = Math.Max(freeboardM, 0) / heightM;
        var share =
            Settings.OvertoppingFormula == OvertoppingFormula.Eurotop
                ? 0.054 * Math.Exp(-Math.Pow(2.12 * relative, 1.3))
                : 0.13 * Math.Exp(-3 * relative / ObliquityFactor);
        return overflowM2S + (share * Math.Sqrt(GravityMS2 * Math.Pow(heightM, 3)));
    }

    /// <summary>The freeboard at which a flow of at most 1 m²/s passes.</summary>
    public double FreeboardM(double flowM2S) =>
        flowM2S <= 0 && ActingHeightM == 0
            ? 0
            : Roots.Find(
                flowM2S,
                (mostM2S, atM) => FlowM2S(atM) > mostM2S ? 1 : -1,
                -1,
                1 + (300 * ActingHeightM),
                1e-7
            );
}
