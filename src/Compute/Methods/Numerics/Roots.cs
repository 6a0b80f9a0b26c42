namespace RiskPipeline.Compute.Methods.Numerics;

/// <summary>A function's value at one end of a bracket.</summary>
internal readonly record struct Sample(double X, double Y);

/// <summary>
/// Root finding for the inner loops. The state argument spares them a closure per call, which library solvers need.
/// </summary>
internal static class Roots
{
    private const int InterpolatedSteps = 30;

    public static double Find<TState>(
        TState state,
        Func<TState, double, double> function,
        double low,
        double high,
        double tolerance
    ) =>
        Find(
            state,
            function,
            new Sample(low, function(state, low)),
            new Sample(high, function(state, high)),
            tolerance
        );

    /// <summary>
    /// The place where the function changes sign, to within the tolerance in x. False position with the scaling of
    /// Anderson and Björck (1973), then bisection, so that it converges even at a jump.
    /// </summary>
    /// <exception cref="ArithmeticException">The ends do not bracket a root, or the function gives NaN.</exception>
    public static double Find<TState>(
        TState state,
        Func<TState, double, double> function,
        Sample first,
        Sample second,
        double tolerance
    )
    {
        var ((a, fa), (b, fb)) = (first, second);
        if (fa == 0)
        {
            return a;
        }

        if (Math.Sign(fa) == Math.Sign(fb))
        {
            throw new ArithmeticException("The interval does not bracket a root.");
        }

        for (var step = 0; fb != 0 && Math.Abs(b - a) > tolerance; step++)
        {
            var x = step < InterpolatedSteps ? b - (fb * (b - a) / (fb - fa)) : (a + b) / 2;

            // A step of at least half the tolerance closes the bracket once b is that near the root.
            if (Math.Abs(x - b) < tolerance / 2)
            {
                x = b + Math.CopySign(tolerance / 2, a - b);
            }

            if (!(x > double.MinNative(a, b) && x < double.MaxNative(a, b)))
            {
                x = (a + b) / 2;
                if (x == a || x == b)
                {
                    break;
                }
            }

            var fx = function(state, x);
            if (double.IsNaN(fx))
            {
                throw new ArithmeticException("The function gives no number.");
            }

            if (fx != 0 && double.IsNegative(fx) == double.IsNegative(fb))
            {
                var scale = 1 - (fx / fb);
                fa *= scale > 0.01 ? scale : 0.5;
            }
            else
            {
                (a, fa) = (b, fb);
            }

            (b, fb) = (x, fx);
        }

        return b;
    }
}
