namespace RiskPipeline.Compute.Roads.Graphs;

/// <summary>The roads on one side of a closure.</summary>
/// <param name="Exits">How many of their ends may go on beyond the files.</param>
internal readonly record struct Side(double LengthM, int Exits)
{
    public static Side operator +(Side left, Side right) => new(left.LengthM + right.LengthM, left.Exits + right.Exits);

    public static Side operator -(Side left, Side right) => new(left.LengthM - right.LengthM, left.Exits - right.Exits);
}

/// <summary>
/// The stretches that have no way round, which graph theory calls bridges, found by Tarjan's low-link search (1974).
/// It keeps its own stack, since a country's roads would overflow the thread's.
/// </summary>
internal sealed class CutStretches
{
    private readonly StretchGraph graph;
    private readonly bool[] isCut;
    private readonly Side[] cutOff;

    public CutStretches(StretchGraph graph)
    {
        this.graph = graph;
        isCut = new bool[graph.Count];
        cutOff = new Side[graph.Count];
        var order = new int[graph.JunctionCount];
        var visited = 0;
        for (var root = 0; root < order.Length; root++)
        {
            if (order[root] == 0)
            {
                Search(root, order, ref visited);
            }
        }
    }

    public bool IsCut(int stretch) => isCut[stretch];

    /// <summary>The side of a cut stretch that has less road, without the stretch itself.</summary>
    public Side CutOffBy(int stretch) => cutOff[stretch];

    /// <summary>
    /// The smaller side that closing several stretches cuts off. Both sides grow in turn until one is whole, so the
    /// work is that of the smaller.
    /// </summary>
    public Side CutOffBy(IReadOnlyList<int> closed)
    {
        List<int>[] reached =
        [
            [graph.JunctionOf(2 * closed[0])],
            [graph.JunctionOf((2 * closed[0]) + 1)],
        ];
        HashSet<int> seen = [reached[0][0], reached[1][0]];
        var sides = new Side[2];
        var done = new int[2];
        while (true)
        {
            var smaller = sides[0].LengthM <= sides[1].LengthM ? 0 : 1;
            if (done[smaller] == reached[smaller].Count)
            {
                return sides[smaller];
            }

            var junction = reached[smaller][done[smaller]++];
            sides[smaller] += Around(junction);
            foreach (var end in graph.EndsAt[junction])
            {
                if (closed.Contains(end / 2))
                {
                    sides[smaller] -= new Side(graph.LengthM(end / 2) / 2, 0);
                }
                else if (seen.Add(graph.JunctionOf(end ^ 1)))
                {
                    reached[smaller].Add(graph.JunctionOf(end ^ 1));
                }
            }
        }
    }

    /// <summary>A junction owns half of each stretch that meets it.</summary>
    private Side Around(int junction)
    {
        var lengthM = 0.0;
        foreach (var end in graph.EndsAt[junction])
        {
            lengthM += graph.LengthM(end / 2) / 2;
        }

        return new(lengthM, graph.IsExit(junction) ? 1 : 0);
    }

    private void Search(int root, int[] order, ref int visited)
    {
        List<int> cuts = [];
        Stack<Visit> path = [];
        order[root] = ++visited;
        var visit = new Visit(root, StretchGraph.None, 0, visited, Around(root));
        while (visit.Next < graph.EndsAt[visit.Junction].Length || path.Count > 0)
        {
            if (visit.Next == graph.EndsAt[visit.Junction].Length)
            {
                var parent = path.Pop();
                if (visit.Lowest > order[parent.Junction])
                {
                    cuts.Add(visit.Through);
                    cutOff[visit.Through] = visit.Beyond;
                }

                visit = parent with
                {
                    Lowest = Math.Min(parent.Lowest, visit.Lowest),
                    Beyond = parent.Beyond + visit.Beyond,
                };
                continue;
            }

            var end = graph.EndsAt[visit.Junction][visit.Next];
            var far = graph.JunctionOf(end ^ 1);
            visit = visit with { Next = visit.Next + 1 };
            if (order[far] == 0)
            {
                path.Push(visit);
                order[far] = ++visited;
                visit = new Visit(far, end / 2, 0, visited, Around(far));
            }
            else if (end / 2 != visit.Through)
            {
                // Only the stretch that led here is skipped: a parallel one is a way round.
                visit = visit with { Lowest = Math.Min(visit.Lowest, order[far]) };
            }
        }

        cuts.ForEach(stretch => KeepSmallerSide(stretch, visit.Beyond));
    }

    private void KeepSmallerSide(int stretch, Side whole)
    {
        var far = cutOff[stretch];
        var near = whole - far;

        // Of two equal sides, as around a road alone, the one that is surely closed is cut off.
        var isEven = Math.Abs(far.LengthM - near.LengthM) < 0.01;
        var isFarSmaller = isEven ? far.Exits <= near.Exits : far.LengthM < near.LengthM;
        var smaller = isFarSmaller ? far : near;
        isCut[stretch] = true;
        cutOff[stretch] = smaller with { LengthM = Math.Max(0, smaller.LengthM - (graph.LengthM(stretch) / 2)) };
    }

    /// <param name="Through">The stretch by which the junction was reached.</param>
    /// <param name="Next">The next of its ends to follow.</param>
    /// <param name="Lowest">The earliest junction that the roads beyond it lead back to.</param>
    private readonly record struct Visit(int Junction, int Through, int Next, int Lowest, Side Beyond);
}
