using System.Numerics;

namespace RiskPipeline.Model.Geography.Systems;

internal static class SineSeries
{
    /// <summary>The sum of c[j] sin(2 (j + 1) x), by Clenshaw's recurrence.</summary>
    public static Complex Sum(double[] coefficients, Complex x)
    {
        var (sin, cos) = Math.SinCos(2 * x.Real);
        var growth = Math.Exp(2 * x.Imaginary);
        var sinh = (growth - (1 / growth)) / 2;
        var cosh = (growth + (1 / growth)) / 2;
        var twiceCosine = new Complex(2 * cos * cosh, -2 * sin * sinh);
        Complex next = 0;
        Complex afterNext = 0;
        for (var j = coefficients.Length - 1; j >= 0; j--)
        {
            var current = (twiceCosine * next) - afterNext + coefficients[j];
            afterNext = next;
            next = current;
        }

        return next * new Complex(sin * cosh, cos * sinh);
    }
}
