namespace RiskPipeline.Compute.Terrain.Fills;

/// <summary>Tells a road from a hummock near one site: a road's top is level across, and even along its length.</summary>
internal sealed class RoadTops(SiteGround ground)
{
    /// <summary>Each way along the road. A longer stretch would leave a sharp bend or a driveway.</summary>
    public const int StretchM = 8;

    /// <summary>The unevenness allowed on a gentle rise: a gravel road's. A forest floor's best strip has 0.05 m.</summary>
    private const double LeastAllowedM = 0.014;

    /// <summary>
    /// Few hummocks are as steep as a fill on both sides, so more is allowed by the cube of the slope: 0.03 m at 1:3.
    /// </summary>
    private const double AllowedAtOneToOneM = 0.85;
    private const double MostAddedM = 0.07;

    private const double MostCrossFall = 0.1;
    private const double SteepestGrade = 0.3;
    private const double HalfStripM = 0.75;

    private static readonly Offset[] Bearings = [.. Offset.Directions(32)];

    private readonly Dictionary<(Offset Place, Offset Road, int HalfM), double> known = [];

    /// <summary>Whether a road runs over a place, at 30° or more to a barrel.</summary>
    /// <param name="sideSlope">Of the gentler of the rise's two sides.</param>
    public bool Crosses(Offset place, Offset barrel, double sideSlope, int halfM)
    {
        var rounded = new Offset(Math.Round(2 * place.EastM), Math.Round(2 * place.NorthM)) * 0.5;

        // Cells wider than a metre mix a narrow road with its shoulders.
        var mostM =
            (LeastAllowedM * Math.Max(1, ground.CellM))
            + Math.Min(MostAddedM, AllowedAtOneToOneM * Math.Pow(sideSlope, 3));
        return Array.Exists(Bearings, road =>
            !road.RunsAlong(barrel) && StripUnevennessM(rounded, road, halfM) <= mostM
        );
    }

    /// <summary>
    /// The ground's root mean square distance from two straight grades that meet anywhere on a stretch, since a road may dip at its
    /// culvert. It is infinite where there is no data, or a grade that is too steep.
    /// </summary>
    public double UnevennessM(Offset middle, Offset road, int halfM)
    {
        Span<double> heightsM = stackalloc double[(2 * halfM) + 1];
        for (var step = 0; step < heightsM.Length; step++)
        {
            heightsM[step] = ground.HeightM(middle + (road * (step - halfM)));
        }

        var least = double.PositiveInfinity;
        for (var bend = 1; bend < heightsM.Length - 1; bend++)
        {
            least = Math.Min(least, Squares(heightsM[..(bend + 1)]) + Squares(heightsM[bend..]));
        }

        return Math.Sqrt(least / heightsM.Length);
    }

    private static double Squares(ReadOnlySpan<double> heightsM)
    {
        var grade = (heightsM[^1] - heightsM[0]) / (heightsM.Length - 1);
        double sum = 0;
        for (var step = 0; step < heightsM.Length; step++)
        {
            var offM = heightsM[step] - heightsM[0] - (grade * step);
            sum += offM * offM;
        }

        return Math.Abs(grade) <= SteepestGrade && !double.IsNaN(sum) ? sum : double.PositiveInfinity;
    }

    /// <summary>Infinite where the strip is not level across.</summary>
    public double StripUnevennessM(Offset middle, Offset road, int halfM)
    {
        if (!known.TryGetValue((middle, road, halfM), out var unevennessM))
        {
            var side = road.Across * HalfStripM;
            bool IsLevel(Offset place) =>
                Math.Abs(ground.HeightM(place + side) - ground.HeightM(place - side)) <= 2 * HalfStripM * MostCrossFall;
            var isLevel = IsLevel(middle) && IsLevel(middle + (road * halfM)) && IsLevel(middle - (road * halfM));
            Offset[] lines = [middle - side, middle, middle + side];
            unevennessM = isLevel ? lines.Max(line => UnevennessM(line, road, halfM)) : double.PositiveInfinity;
            known[(middle, road, halfM)] = unevennessM;
        }

        return unevennessM;
    }
}
