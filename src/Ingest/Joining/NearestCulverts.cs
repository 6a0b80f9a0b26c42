namespace RiskPipeline.Ingest.Joining;

/// <param name="AreaKm2">That of the catchment that it has by id, if any.</param>
internal sealed record NearCulvert(string Id, LatLon Place, double? AreaKm2);

/// <summary>Finds the two culverts nearest to a point: a k-d tree (Bentley, 1975), held in one array.</summary>
internal sealed class NearestCulverts
{
    private const int Wanted = 2;

    private readonly Node[] nodes;

    /// <param name="culverts">In the order of their ids. The first wins a tie.</param>
    public NearestCulverts(List<NearCulvert> culverts)
    {
        // More than two at one point could never be found, and would make every search visit them all.
        nodes =
        [
            .. culverts
                .Select((culvert, rank) => new Node(culvert, rank, InSpace(culvert.Place)))
                .GroupBy(node => node.Culvert.Place)
                .SelectMany(same => same.Take(Wanted)),
        ];
        Split(nodes);
    }

    /// <summary>At most two, the nearest first.</summary>
    public List<(NearCulvert Culvert, double DistanceM)> Find(LatLon place, double reachM)
    {
        List<(double DistanceM, Node Node)> best = [];
        Search(nodes, InSpace(place), reachM, best);
        return best.ConvertAll(found => (found.Node.Culvert, found.DistanceM));
    }

    private static double[] InSpace(LatLon place) => place.InSpace() is var (x, y, z) ? [x, y, z] : [];

    /// <summary>Puts the median along the widest axis in the middle, and does the same for each half.</summary>
    private static void Split(Span<Node> part)
    {
        if (part.IsEmpty)
        {
            return;
        }

        double[] low = [.. part[0].At];
        double[] high = [.. low];
        foreach (var node in part)
        {
            for (var i = 0; i < low.Length; i++)
            {
                low[i] = Math.Min(low[i], node.At[i]);
                high[i] = Math.Max(high[i], node.At[i]);
            }
        }

        var axis = Enumerable.Range(0, low.Length).MaxBy(i => high[i] - low[i]);
        part.Sort((a, b) => a.At[axis].CompareTo(b.At[axis]));
        var middle = part.Length / 2;
        part[middle] = part[middle] with { Low = low, High = high, Axis = axis };
        Split(part[..middle]);
        Split(part[(middle + 1)..]);
    }

    private static void Search(
        ReadOnlySpan<Node> part,
        double[] at,
        double reachM,
        List<(double DistanceM, Node Node)> best
    )
    {
        if (part.IsEmpty)
        {
            return;
        }

        var middle = part.Length / 2;
        var node = part[middle];
        var limitM = best.Count == Wanted ? best[^1].DistanceM : reachM;
        if (DistanceM(at, node.Low, node.High) > limitM)
        {
            return;
        }

        var distanceM = DistanceM(at, node.At, node.At);
        if (distanceM <= limitM)
        {
            best.Add((distanceM, node));
            best.Sort(static (a, b) => (a.DistanceM, a.Node.Rank).CompareTo((b.DistanceM, b.Node.Rank)));
            best.RemoveRange(Math.Min(Wanted, best.Count), Math.Max(0, best.Count - Wanted));
        }

        var isBelow = at[node.Axis] < node.At[node.Axis];
        Search(isBelow ? part[..middle] : part[(middle + 1)..], at, reachM, best);
        Search(isBelow ? part[(middle + 1)..] : part[..middle], at, reachM, best);
    }

    /// <summary>From a point to a box.</summary>
    private static double DistanceM(double[] at, double[] low, double[] high)
    {
        var sum = 0.0;
        for (var i = 0; i < at.Length; i++)
        {
            var gap = at[i] - Math.Clamp(at[i], low[i], high[i]);
            sum += gap * gap;
        }

        return Math.Sqrt(sum);
    }

    /// <summary>A culvert, and the box around the part of the tree that it heads.</summary>
    private sealed record Node(NearCulvert Culvert, int Rank, double[] At)
    {
        public double[] Low { get; init; } = At;

        public double[] High { get; init; } = At;

        public int Axis { get; init; }
    }
}
