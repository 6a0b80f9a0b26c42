namespace RiskPipeline.Compute.Methods.Reliability;

/// <summary>A safety margin that is negative at failure.</summary>
internal interface ILimitState
{
    /// <summary>The margin at the variables' values. Its derivative by each goes into the gradient.</summary>
    double Margin(ReadOnlySpan<double> values, Span<double> gradient);
}

/// <summary>
/// The advanced first-order second-moment method for independent variables, as in Tawfiq (2012), chapter 5.
/// </summary>
internal static class Afosm
{
    private const int MostPasses = 100;
    private const double Tolerance = 1e-4;

    /// <summary>
    /// The reliability index β, negative where the medians already fail. Null where the iteration does not converge.
    /// </summary>
    /// <param name="point">The start in standard normal space, and afterwards the design point.</param>
    /// <param name="direction">
    /// Afterwards the direction cosines α, whose squares are the shares of the variance.
    /// </param>
    public static double? Index<TLimit>(
        in TLimit limit,
        ReadOnlySpan<RandomVariable> variables,
        Span<double> point,
        Span<double> direction
    )
        where TLimit : ILimitState
    {
        Span<double> values = stackalloc double[variables.Length];
        Span<double> slopes = stackalloc double[variables.Length];
        Span<double> steps = stackalloc double[variables.Length];
        var previous = double.NaN;
        var stride = 1.0;
        for (var pass = 0; pass < MostPasses; pass++)
        {
            for (var i = 0; i < variables.Length; i++)
            {
                (values[i], slopes[i]) = variables[i].At(point[i]);
            }

            var margin = limit.Margin(values, direction);
            var squares = 0.0;
            var along = 0.0;
            for (var i = 0; i < variables.Length; i++)
            {
                direction[i] *= -slopes[i];
                squares += direction[i] * direction[i];
                along += direction[i] * point[i];
            }

            var norm = Math.Sqrt(squares);
            var index = (along + margin) / norm;
            if (!double.IsFinite(index))
            {
                return null;
            }

            var overlap = 0.0;
            var lastSquares = 0.0;
            for (var i = 0; i < variables.Length; i++)
            {
                direction[i] /= norm;
                var step = (index * direction[i]) - point[i];
                overlap += step * steps[i];
                lastSquares += steps[i] * steps[i];
                steps[i] = step;
            }

            if (Math.Abs(index - previous) + Math.Abs(margin / norm) < Tolerance * Math.Max(1, Math.Abs(index)))
            {
                return index;
            }

            // Full steps can swing across the design point for ever, so a step that undoes much of the last one is
            // shortened.
            previous = index;
            stride = overlap < -0.5 * lastSquares ? stride / 2 : Math.Min(1.2 * stride, 1);
            for (var i = 0; i < variables.Length; i++)
            {
                point[i] += stride * steps[i];
            }
        }

        return null;
    }
}
