using RiskPipeline.Model.Geography;

namespace RiskPipeline.Compute.Roads.Lines;

/// <summary>
/// Which ends of links meet. End 2n is the start of link n, and 2n + 1 its end. Where both ends have node ids, those
/// decide; otherwise the positions and heights do.
/// </summary>
internal sealed class Junctions
{
    // One road over another clears it by more than this.
    public const double MostStepM = 2.5;

    // Two files may each number their nodes from 1.
    public const double FarthestSameNodeM = 100;

    private readonly List<RoadLink> links;
    private readonly int[] nodes;

    public Junctions(List<RoadLink> links, double withinM)
    {
        this.links = links;
        nodes = new int[2 * links.Count];
        var met = new DisjointSets(nodes.Length);
        JoinByIds(met);
        JoinByPlaces(met, withinM);

        // The earliest end stands for each node, so one pass numbers the nodes in order.
        for (var end = 0; end < nodes.Length; end++)
        {
            nodes[end] = met.Find(end) == end ? Count++ : nodes[met.Find(end)];
        }
    }

    public int Count { get; }

    public int NodeOf(int end) => nodes[end];

    public RoadVertex PlaceOf(int end) => links[end / 2].Vertices.Span[end % 2 == 0 ? 0 : ^1];

    public LinkEnd FactsOf(int end) => end % 2 == 0 ? links[end / 2].Start : links[end / 2].End;

    private void JoinByIds(DisjointSets met)
    {
        var ends = Enumerable.Range(0, nodes.Length).Where(end => FactsOf(end).Node != LinkEnd.NoNode).ToArray();
        var ids = Array.ConvertAll(ends, end => FactsOf(end).Node);
        Array.Sort(ids, ends);
        for (var i = 1; i < ends.Length; i++)
        {
            for (var earlier = i - 1; earlier >= 0 && ids[earlier] == ids[i]; earlier--)
            {
                if (MayJoin(ends[earlier], ends[i]) && DistanceM(ends[earlier], ends[i]) <= FarthestSameNodeM)
                {
                    met.Join(ends[earlier], ends[i]);
                    break;
                }
            }
        }
    }

    /// <summary>
    /// Sorts the ends into rows as high as the tolerance, and compares each with its own row and the next.
    /// </summary>
    private void JoinByPlaces(DisjointSets met, double withinM)
    {
        const long NextRow = 1L << 32;
        var rowUnits = Math.Ceiling(withinM / new LocalPlane(default).MetresPerNorth);
        var ends = Enumerable.Range(0, nodes.Length).ToArray();
        if (Array.TrueForAll(ends, end => FactsOf(end).Node != LinkEnd.NoNode))
        {
            return;
        }

        var keys = Array.ConvertAll(ends, end =>
            ((long)Math.Floor(PlaceOf(end).North / rowUnits) * NextRow) + PlaceOf(end).East
        );
        Array.Sort(keys, ends);
        var above = 0;
        for (var i = 0; i < ends.Length; i++)
        {
            var reach = (long)Math.Ceiling(withinM / new LocalPlane(PlaceOf(ends[i])).MetresPerEast);
            while (above < ends.Length && keys[above] < keys[i] + NextRow - reach)
            {
                above++;
            }

            JoinThoseUpTo(i + 1, keys[i] + reach, ends[i]);
            JoinThoseUpTo(above, keys[i] + NextRow + reach, ends[i]);
        }

        void JoinThoseUpTo(int first, long lastKey, int end)
        {
            for (var other = first; other < ends.Length && keys[other] <= lastKey; other++)
            {
                if (met.Find(end) != met.Find(ends[other]) && Meet(end, ends[other], withinM))
                {
                    met.Join(end, ends[other]);
                }
            }
        }
    }

    private bool Meet(int end, int other, double withinM)
    {
        var first = FactsOf(end);
        var second = FactsOf(other);
        var idsDecide = first.Node != LinkEnd.NoNode && second.Node != LinkEnd.NoNode;

        // An unknown height is NaN, which separates nothing.
        var isGradeSeparated = Math.Abs(first.HeightM - second.HeightM) > MostStepM;
        return MayJoin(end, other) && !idsDecide && !isGradeSeparated && DistanceM(end, other) <= withinM;
    }

    private double DistanceM(int end, int other)
    {
        var from = PlaceOf(end);
        var to = PlaceOf(other);
        return from == to ? 0 : new LocalPlane(from).DistanceM(from, to);
    }

    private bool MayJoin(int end, int other) => !IsSevered(end) && !IsSevered(other);

    private bool IsSevered(int end) => end % 2 == 1 && links[end / 2].Has(LinkTraits.Severed);
}
