namespace RiskPipeline.Compute.Terrain.Fills;

/// <summary>
/// Tells a road from a hummock near one site: a road's top is level across, and even along its length.
/// </summary>
internal sealed class RoadTops(SiteGround ground)
{
    /// <summary>Each way along the road. A longer stretch would leave a sharp bend or a driveway.</summary>
    public const int StretchM = 8;

    /// <summary>
    /// The unevenness allowed on a gentle rise: a gravel road's. A forest floor's best strip has 0.05 m.
    /// </summary>
    private const double LeastAllowedM = 0.014;

    /// <summary>
    /// Few hummocks are as steep as a fill on both sides, so more is allowed by the cube of the slope: 0.03 m at 1:3.
    /// </summary>
    private const double AllowedAtOneToOneM = 0.85;
    private const double MostAddedM = 0.07;

    /// <summary>A strip that is more uneven is no road by any allowance, and is measured no further.</summary>
    private const double RoughM = 0.12;

    private const double MostCrossFall = 0.1;
    private const double SteepestGrade = 0.3;
    private const double HalfStripM = 0.75;

    private static readonly Offset[] Bearings = [.. Offset.Directions(32)];

    /// <summary>The unevenness along each bearing, since many sections cross one place.</summary>
    private readonly Dictionary<(Offset Place, int HalfM), double[]> known = [];

    /// <summary>Whether a road runs over a place, at 30° or more to a barrel.</summary>
    /// <param name="sideSlope">Of the gentler of the rise's two sides.</param>
    public bool Crosses(Offset place, Offset barrel, double sideSlope, int halfM)
    {
        var rounded = new Offset(Math.Round(2 * place.EastM), Math.Round(2 * place.NorthM)) * 0.5;
        if (!known.TryGetValue((rounded, halfM), out var unevennessM))
        {
            unevennessM = Array.ConvertAll(Bearings, road => StripUnevennessM(rounded, road, halfM));
            known[(rounded, halfM)] = unevennessM;
        }

        // Cells wider than a metre flatten a fill's sides, and mix a narrow road with its shoulders.
        var addedM = AllowedAtOneToOneM * Math.Pow(sideSlope, 3) * Math.Max(1, ground.CellM);
        var mostM = LeastAllowedM + Math.Min(MostAddedM, addedM);
        return Enumerable
            .Range(0, Bearings.Length)
            .Any(way => unevennessM[way] <= mostM && !Bearings[way].RunsAlong(barrel));
    }

    /// <summary>Infinite where the strip is rough, or not level across.</summary>
    public double StripUnevennessM(Offset middle, Offset road, int halfM)
    {
        var side = road.Across * HalfStripM;
        bool IsLevel(Offset place) =>
            Math.Abs(ground.HeightM(place + side) - ground.HeightM(place - side)) <= 2 * HalfStripM * MostCrossFall;
        var isLevel = IsLevel(middle) && IsLevel(middle + (road * halfM)) && IsLevel(middle - (road * halfM));
        return isLevel && UnevennessM(middle, road, halfM) is < RoughM and var centreM
            ? Math.Max(
                centreM,
                Math.Max(UnevennessM(middle - side, road, halfM), UnevennessM(middle + side, road, halfM))
            )
            : double.PositiveInfinity;
    }

    /// <summary>
    /// The ground's root mean square distance from two straight grades that meet anywhere on a stretch, since a road
    /// may dip at its culvert. It is infinite where there is no data, or a grade that is too steep.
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
            var first = Squares(heightsM[..(bend + 1)]);
            least = first < least ? Math.Min(least, first + Squares(heightsM[bend..])) : least;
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
}
