namespace RiskPipeline.Compute.Terrain.Fills;

/// <summary>Where a line across the ground shows a fill: low, then a crest, then low again.</summary>
/// <param name="Inlet">The higher toe.</param>
/// <param name="HeightM">Of the crest above the inlet.</param>
/// <param name="Score">
/// That height, less a little for a long barrel and for a crest far from the record's position.
/// </param>
internal sealed record Section(Offset Inlet, Offset Crest, Offset Outlet, double CrestM, double HeightM, double Score)
{
    /// <summary>False where the ground below the road never levels out, so that the barrel's end is a guess.</summary>
    public bool HasOutletToe { get; init; } = true;

    /// <summary>Below the crest.</summary>
    public double OutletDepthM { get; init; }
}

/// <summary>The heights along one line through or near a site.</summary>
internal sealed class Profile
{
    /// <summary>Ground that falls less than this is no longer the side of a fill, but the valley floor.</summary>
    private const double ToeSlope = 0.05;

    /// <summary>Below a road on a hillside, ground that falls less than this is the hillside itself.</summary>
    private const double FillSlope = 0.35;

    /// <summary>A rise above the road by more than this is a cutting, which no barrel passes.</summary>
    public const double CuttingM = 0.3;

    private const double PenaltyPerM = 0.02;
    private const double SideWidthM = 1.5;

    private readonly Offset origin;
    private readonly Offset direction;
    private readonly Func<Offset, double, bool> isRoad;
    private readonly double stepM;
    private readonly double[] heightsM;
    private readonly int middle;

    /// <param name="isRoad">Whether a road's top lies at a place, on a rise whose sides are so steep.</param>
    public Profile(
        SiteGround ground,
        Offset origin,
        Offset direction,
        double halfLengthM,
        Func<Offset, double, bool> isRoad
    )
    {
        this.isRoad = isRoad;
        this.origin = origin;
        this.direction = direction;
        stepM = Math.Max(ground.CellM, 1) / 2;
        middle = (int)(halfLengthM / stepM);
        heightsM = new double[(2 * middle) + 1];
        for (var i = 0; i < heightsM.Length; i++)
        {
            heightsM[i] = ground.HeightM(PlaceOf(i));
        }
    }

    /// <summary>The clearest fill whose crest lies within a distance of the middle.</summary>
    public Section? AroundCrest(double withinM, double leastHeightM)
    {
        var rises = new List<(int Left, int Right, double Score)>();
        var most = Math.Min(middle - 1, (int)(withinM / stepM));
        for (var crest = middle - most; crest <= middle + most; crest++)
        {
            var left = Toe(crest, -1);
            var right = Toe(crest, 1);
            var inlet = heightsM[left] > heightsM[right] ? left : right;
            var distanceM = (Math.Abs(crest - middle) + Math.Abs(crest - inlet)) * stepM;
            var score = heightsM[crest] - heightsM[inlet] - (PenaltyPerM * distanceM);
            if (left != crest && right != crest && heightsM[crest] - heightsM[inlet] >= leastHeightM)
            {
                rises.Add((left, right, score));
            }
        }

        return rises
            .OrderByDescending(rise => rise.Score)
            .DistinctBy(rise => (rise.Left, rise.Right))
            .Where(rise => CarriesRoad(rise.Left, rise.Right, withinM))
            .Select(rise => BetweenToes(rise.Left, rise.Right, rise.Score))
            .FirstOrDefault();
    }

    /// <summary>The fill over a barrel of known length, whose ends may each be a little out of place.</summary>
    public Section? BetweenEnds(double lengthM, double errorM)
    {
        var nearest = Math.Clamp((int)(((lengthM / 2) - errorM) / stepM), 1, middle);
        var farthest = Math.Clamp((int)(((lengthM / 2) + errorM) / stepM), nearest, middle);
        var left = Lowest(middle - farthest, middle - nearest);
        var right = Lowest(middle + nearest, middle + farthest);
        var (inlet, outlet) = heightsM[left] > heightsM[right] ? (left, right) : (right, left);
        var section = Across(inlet, outlet);
        var hasData = !double.IsNaN(section.HeightM + heightsM[outlet]);
        return hasData && CarriesRoad(left, right, (lengthM / 2) + errorM) ? section : null;
    }

    /// <summary>The highest place may be a verge or a kerb, so the road is sought on all the upper part.</summary>
    private bool CarriesRoad(int left, int right, double withinM)
    {
        var crest = Highest(left, right);
        var crestM = heightsM[crest];
        var sideSlope = Math.Min(SideSlope(crest, left), SideSlope(crest, right));
        var lowestM = crestM - Math.Min(CuttingM, (crestM - Math.Max(heightsM[left], heightsM[right])) / 2);
        return Enumerable
            .Range(left, right - left + 1)
            .Any(index =>
                heightsM[index] >= lowestM
                && Math.Abs(index - middle) * stepM <= withinM
                && isRoad(PlaceOf(index), sideSlope)
            );
    }

    /// <summary>The steepest slope between the crest and a toe.</summary>
    private double SideSlope(int crest, int toe)
    {
        var (first, last) = (Math.Min(crest, toe), Math.Max(crest, toe));
        var steps = Math.Sign(toe - crest) * Math.Max(1, (int)(SideWidthM / stepM));
        return Enumerable
                .Range(first, last - first + 1)
                .Max(at => heightsM[at] - heightsM[Math.Clamp(at + steps, first, last)])
            / (Math.Max(1, Math.Abs(steps)) * stepM);
    }

    private Section BetweenToes(int left, int right, double score)
    {
        var (inlet, farthest) = heightsM[left] > heightsM[right] ? (left, right) : (right, left);
        var onwards = Math.Sign(farthest - inlet);
        var outlet = Highest(inlet, farthest);
        while (outlet != farthest && (heightsM[outlet] >= heightsM[inlet] || IsSideOfFill(outlet, onwards)))
        {
            outlet += onwards;
        }

        return Across(inlet, outlet) with
        {
            Score = score,
            HasOutletToe = outlet > 0 && outlet < heightsM.Length - 1,
        };
    }

    private Section Across(int inlet, int outlet)
    {
        var crest = Highest(inlet, outlet);
        var heightM = heightsM[crest] - heightsM[inlet];
        return new Section(PlaceOf(inlet), PlaceOf(crest), PlaceOf(outlet), heightsM[crest], heightM, Score: heightM)
        {
            OutletDepthM = heightsM[crest] - heightsM[outlet],
        };
    }

    private bool IsSideOfFill(int from, int onwards)
    {
        var to = Math.Clamp(from + (2 * onwards), 0, heightsM.Length - 1);
        return heightsM[from] - heightsM[to] > FillSlope * Math.Abs(to - from) * stepM;
    }

    /// <summary>The crest itself where the ground does not fall on that side.</summary>
    private int Toe(int crest, int onwards)
    {
        var toe = crest;
        var deepestM = double.NegativeInfinity;
        for (var i = crest + onwards; i >= 0 && i < heightsM.Length; i += onwards)
        {
            var depthM = heightsM[crest] - heightsM[i];
            if (!(depthM > -CuttingM))
            {
                break;
            }

            var belowLineM = depthM - (ToeSlope * Math.Abs(i - crest) * stepM);
            if (depthM > 0 && belowLineM > deepestM)
            {
                deepestM = belowLineM;
                toe = i;
            }
        }

        return toe;
    }

    private int Lowest(int first, int last) => Enumerable.Range(first, last - first + 1).MinBy(i => heightsM[i]);

    private int Highest(int one, int other) =>
        Enumerable.Range(Math.Min(one, other), Math.Abs(other - one) + 1).MaxBy(i => heightsM[i]);

    private Offset PlaceOf(int index) => origin + (direction * ((index - middle) * stepM));
}
