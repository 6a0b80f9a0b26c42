namespace RiskPipeline.Compute.Roads.Graphs;

/// <summary>
/// Finds where through traffic is taken to start and end: a set distance along the closed road, each way.
/// </summary>
internal sealed class Anchors(StretchGraph graph, double reachM)
{
    // An unnamed road is taken to go on only where it turns less than this.
    private const double MostTurnDeg = 60;

    // No road doubles back so sharply. That is the other carriageway.
    private const double MostNamedTurnDeg = 150;

    // By stretch end: the road's number, or minus its class where it has none, and the direction in which it leaves.
    private readonly (int Road, float BearingDeg)[] leaving =
    [
        .. Enumerable
            .Range(0, 2 * graph.Count)
            .Select(end => graph.Cuts.IsCut(end / 2) ? default : Leaving(graph, end)),
    ];
    private readonly HashSet<int> followed = [];

    /// <summary>The two anchors of the first closed stretch, and the length of the road between them.</summary>
    public (Terminus From, Terminus To, double AlongM) Around(int[] closed)
    {
        followed.Clear();
        followed.UnionWith(closed);
        var (from, fromM) = Follow(2 * closed[0]);
        var (to, toM) = Follow((2 * closed[0]) + 1);
        return (from, to, fromM + toM);
    }

    private static (int Road, float BearingDeg) Leaving(StretchGraph graph, int end)
    {
        var linkEnd = graph.LinkEndOf(end);
        var link = graph.Network.Links[linkEnd / 2];
        var vertices = link.Vertices.Span;
        var inwards = Math.Min(2, vertices.Length - 1);
        var from = linkEnd % 2 == 0 ? vertices[0] : vertices[^1];
        var to = linkEnd % 2 == 0 ? vertices[inwards] : vertices[^(inwards + 1)];
        return (link.Road > 0 ? link.Road : -1 - (int)link.Class, (float)new LocalPlane(from).BearingDeg(from, to));
    }

    /// <summary>Goes from the middle of a stretch out through one of its ends.</summary>
    private (Terminus Anchor, double AlongM) Follow(int end)
    {
        var alongM = graph.LengthM(end / 2) / 2;
        if (alongM >= reachM)
        {
            return (Terminus.At(graph.JunctionOf(end), alongM - reachM), reachM);
        }

        while (Onwards(end) is { } next)
        {
            followed.Add(next / 2);
            var leftM = reachM - alongM;
            var lengthM = graph.LengthM(next / 2);
            if (lengthM >= leftM)
            {
                return (
                    new Terminus(graph.JunctionOf(next), leftM, graph.JunctionOf(next ^ 1), lengthM - leftM),
                    reachM
                );
            }

            alongM += lengthM;
            end = next ^ 1;
        }

        return (Terminus.At(graph.JunctionOf(end)), alongM);
    }

    /// <summary>
    /// The straightest way on along the same road. It stops before a cut stretch, since traffic from beyond that must
    /// pass this junction anyway.
    /// </summary>
    private int? Onwards(int arrival)
    {
        var (road, backwardsDeg) = leaving[arrival];
        var leastTurnDeg = road > 0 ? MostNamedTurnDeg : MostTurnDeg;
        int? straightest = null;
        foreach (var end in graph.EndsAt[graph.JunctionOf(arrival)])
        {
            if (leaving[end].Road != road || followed.Contains(end / 2))
            {
                continue;
            }

            var turnDeg = Math.Abs(180 - Math.Abs(leaving[end].BearingDeg - backwardsDeg));
            if (turnDeg < leastTurnDeg)
            {
                leastTurnDeg = turnDeg;
                straightest = end;
            }
        }

        return straightest;
    }
}
