namespace RiskPipeline.Compute.Methods.Numerics;

/// <summary>
/// The cubic of Steffen (1990) between the middle two of four points. It is exact for a parabola, joins its neighbours
/// without a kink, and never overshoots.
/// </summary>
internal readonly struct MonotoneCubic
{
    private readonly Sample start;
    private readonly double linear;
    private readonly double square;
    private readonly double cubic;

    public MonotoneCubic(Sample before, Sample from, Sample to, Sample after)
    {
        var width = to.X - from.X;
        var secant = Secant(from, to);
        var endSlope = Slope(from, to, after);
        start = from;
        linear = Slope(before, from, to);
        square = ((3 * secant) - (2 * linear) - endSlope) / width;
        cubic = (linear + endSlope - (2 * secant)) / (width * width);

        var leftChange = secant - Secant(before, from);
        var rightChange = Secant(to, after) - secant;
        var bendChange = (rightChange / (after.X - from.X)) - (leftChange / (to.X - before.X));
        Doubt = Math.Abs(bendChange * width * width / (4 * secant));
        HasKink = Math.Max(Math.Abs(leftChange), Math.Abs(rightChange)) > Math.Abs(secant) / 3;
    }

    /// <summary>The slope changes so fast that <see cref="Doubt"/> may miss the error.</summary>
    public bool HasKink { get; }

    /// <summary>
    /// How far apart in x the parabolas through the first and the last three points lie, midway. It estimates the
    /// error.
    /// </summary>
    public double Doubt { get; }

    public double At(double x)
    {
        var offset = x - start.X;
        return start.Y + (offset * (linear + (offset * (square + (offset * cubic)))));
    }

    private static double Secant(Sample from, Sample to) => (to.Y - from.Y) / (to.X - from.X);

    private static double Slope(Sample left, Sample middle, Sample right)
    {
        var leftSecant = Secant(left, middle);
        var rightSecant = Secant(middle, right);
        if (leftSecant * rightSecant <= 0)
        {
            return 0;
        }

        var parabola = double.Lerp(leftSecant, rightSecant, (middle.X - left.X) / (right.X - left.X));
        var steepest = 2 * Math.Min(Math.Abs(leftSecant), Math.Abs(rightSecant));
        return Math.Clamp(parabola, -steepest, steepest);
    }
}
