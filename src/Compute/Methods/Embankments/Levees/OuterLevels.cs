using MathNet.Numerics;
using static RiskPipeline.Model.Inputs.EmbankmentColumns;

namespace RiskPipeline.Compute.Methods.Embankments.Levees;

/// <summary>
/// The annual highest water level outside a levee, by the Gumbel law of Rijkswaterstaat (2018, §7.10.3).
/// </summary>
/// <param name="DecimationM">The rise that makes a level ten times rarer.</param>
internal readonly record struct OuterLevels(double ModeM, double DecimationM)
{
    /// <summary>The source's rounding of ln 10.</summary>
    private const double Ln10 = 2.3;

    public static OuterLevels FromMean(double meanM, double decimationM) =>
        new(meanM - (0.25 * decimationM), decimationM);

    public static OuterLevels Read(CheckSheet sheet) => FromMean(sheet.Need(OuterMeanM), sheet.Need(OuterDecimationM));

    public double AnnualProbabilityAbove(double levelM)
    {
        // 1 − e^(−x) through tanh(x/2), which keeps its digits for rare levels.
        var half = Math.Tanh(Math.Exp(-Ln10 * (levelM - ModeM) / DecimationM) / 2);
        return 2 * half / (1 + half);
    }

    public double LevelM(double annualProbability) =>
        ModeM - (DecimationM / Ln10 * Math.Log(-SpecialFunctions.Log1p(-annualProbability)));
}
