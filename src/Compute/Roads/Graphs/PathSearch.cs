using System.Numerics;
using RiskPipeline.Model.Geography.Systems;

namespace RiskPipeline.Compute.Roads.Graphs;

/// <summary>
/// A place on the roads, by its distances to the junctions on either side. At a junction both are one.
/// </summary>
internal readonly record struct Terminus(int Behind, double BehindM, int Ahead, double AheadM)
{
    public static Terminus At(int junction, double distanceM = 0) => new(junction, distanceM, junction, distanceM);
}

/// <summary>
/// Shortest paths by bidirectional A* with averaged potentials (Ikeda and others, 1994). Cut stretches are never
/// entered, since no path between two places on the same side of one uses it.
/// </summary>
internal sealed class PathSearch(StretchGraph graph)
{
    // The straight line must never be longer than the road, on a sphere or in a map's scale.
    private const double SureShareOfChord = 0.98;

    private readonly Vector3[] places =
    [
        .. Enumerable.Range(0, graph.JunctionCount).Select(junction => InSpace(graph.PlaceOf(junction))),
    ];
    private readonly Front[] fronts = [new Front(graph.JunctionCount, 1), new Front(graph.JunctionCount, -1)];
    private Vector3 source;
    private Vector3 target;
    private int stamp;
    private double bestM;
    private int meeting;

    /// <summary>
    /// The length of the shortest way that avoids the closed stretches, or <paramref name="knownM"/>.
    /// </summary>
    /// <param name="knownM">The length of a way that is already known, or infinity.</param>
    public double DistanceM(Terminus from, Terminus to, ReadOnlySpan<int> closed, double knownM)
    {
        stamp++;
        bestM = knownM;
        meeting = StretchGraph.None;
        source = places[from.Behind];
        target = places[to.Behind];
        Begin(0, from);
        Begin(1, to);
        while (
            fronts[0].Queue.TryPeek(out _, out var forwards)
            && fronts[1].Queue.TryPeek(out _, out var backwards)
            && forwards + backwards < bestM
        )
        {
            Expand(fronts[0].Queue.Count <= fronts[1].Queue.Count ? 0 : 1, closed);
        }

        return bestM;
    }

    /// <summary>The stretches of the way that the last search found, in no particular order.</summary>
    public List<int> LastPath()
    {
        List<int> path = [];
        foreach (var front in meeting == StretchGraph.None ? [] : fronts)
        {
            for (var end = front.Labels[meeting].Through; end != StretchGraph.None; )
            {
                path.Add(end / 2);
                end = front.Labels[graph.JunctionOf(end)].Through;
            }
        }

        return path;
    }

    private static Vector3 InSpace(RoadVertex vertex)
    {
        var (x, y, z) = new LatLon(vertex.Lat, vertex.Lon).InSpace();
        return new((float)x, (float)y, (float)z);
    }

    private void Begin(int side, Terminus terminus)
    {
        fronts[side].Queue.Clear();
        Reach(side, terminus.Behind, terminus.BehindM, StretchGraph.None);
        Reach(side, terminus.Ahead, terminus.AheadM, StretchGraph.None);
    }

    private void Expand(int side, ReadOnlySpan<int> closed)
    {
        var junction = fronts[side].Queue.Dequeue();
        ref var label = ref fronts[side].Labels[junction];
        if (label.IsExpanded)
        {
            return;
        }

        label.IsExpanded = true;
        foreach (var end in graph.EndsAt[junction])
        {
            if (!graph.Cuts.IsCut(end / 2) && !closed.Contains(end / 2))
            {
                Reach(side, graph.JunctionOf(end ^ 1), label.DistanceM + graph.LengthM(end / 2), end);
            }
        }
    }

    private void Reach(int side, int junction, double distanceM, int through)
    {
        var front = fronts[side];
        ref var label = ref front.Labels[junction];
        if (label.Stamp == stamp && label.DistanceM <= distanceM)
        {
            return;
        }

        label = new Label(distanceM, stamp, through);
        var nearerTargetM = Vector3.Distance(places[junction], target) - Vector3.Distance(places[junction], source);
        front.Queue.Enqueue(junction, distanceM + (front.Sign * SureShareOfChord * nearerTargetM / 2));

        ref var opposite = ref fronts[1 - side].Labels[junction];
        if (opposite.Stamp == stamp && distanceM + opposite.DistanceM < bestM)
        {
            bestM = distanceM + opposite.DistanceM;
            meeting = junction;
        }
    }

    /// <summary>A label counts only in the search whose stamp it has, so that nothing need be cleared.</summary>
    private record struct Label(double DistanceM, int Stamp, int Through, bool IsExpanded = false);

    private sealed record Front(int Junctions, int Sign)
    {
        public Label[] Labels { get; } = new Label[Junctions];

        public PriorityQueue<int, double> Queue { get; } = new();
    }
}
