using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace RiskPipeline.Model.Inputs;

/// <summary>
/// A quantity that grows with the water level, written in one cell as <c>stage:value</c> pairs: "0:0 1.5:800 3:4000".
/// </summary>
public sealed class Curve
{
    private readonly double[] stagesM;
    private readonly double[] values;

    private Curve(double[] stagesM, double[] values) => (this.stagesM, this.values) = (stagesM, values);

    /// <summary>Levels above the inlet's invert, rising.</summary>
    public ReadOnlySpan<double> StagesM => stagesM;

    public ReadOnlySpan<double> Values => values;

    /// <summary>Linear between the points and level beyond them.</summary>
    public double At(double stageM) => Interpolation.Linear(stagesM, values, stageM);

    /// <summary>Accepts two or more pairs whose stages rise and whose values are not negative and never fall.</summary>
    public static bool TryParse(string text, [NotNullWhen(true)] out Curve? curve)
    {
        curve = null;
        var pairs = text.Split([' ', ';', '|'], StringSplitOptions.RemoveEmptyEntries);
        var stages = new double[pairs.Length];
        var values = new double[pairs.Length];
        for (var i = 0; i < pairs.Length; i++)
        {
            if (
                pairs[i].Split(':') is not [var stage, var value]
                || !TryRead(stage, out stages[i])
                || !TryRead(value, out values[i])
                || (i > 0 && (stages[i] <= stages[i - 1] || values[i] < values[i - 1]))
            )
            {
                return false;
            }
        }

        curve = pairs.Length >= 2 ? new Curve(stages, values) : null;
        return curve is not null;
    }

    private static bool TryRead(string text, out double number) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out number)
        && number is >= 0 and < 1e15;
}
