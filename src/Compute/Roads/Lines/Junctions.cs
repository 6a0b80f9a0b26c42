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

    public IEnumerable<int> Ends => Enumerable.Range(0, nodes.Length);

    public Adjacency EndsAt(Func<RoadLink, bool> counts) =>
        new(Count, Ends.Where(end => counts(links[end / 2])), NodeOf);

    public int NodeOf(int end) => nodes[end];

    public RoadVertex PlaceOf(int end) => links[end / 2].Vertices.Span[end % 2 == 0 ? 0 : ^1];

    public LinkEnd FactsOf(int end) => end % 2 == 0 ? links[end / 2].Start : links[end / 2].End;

    private void JoinByIds(DisjointSets met)
    {
        var ends = Ends.Where(end => FactsOf(end).Node != LinkEnd.NoNode).ToArray();
        var ids = Array.ConvertAll(ends, end => FactsOf(end).Node);
        Array.Sort(ids, ends);
        for (var i = 1; i < ends.Length; i++)
        {
            for (var earlier = i - 1; earlier >= 0 && ids[earlier] == ids[i]; earlier--)
            {
                var apartM = LocalPlane.LengthM([PlaceOf(ends[earlier]), PlaceOf(ends[i])]);
                if (MayJoin(ends[earlier], ends[i]) && apartM <= FarthestSameNodeM)
                {
                    met.Join(ends[earlier], ends[i]);
                    break;
                }
            }
        }
    }

    private void JoinByPlaces(DisjointSets met, double withinM)
    {
        LineIndex? index = null;
        foreach (var end in Ends.Where(end => FactsOf(end).Node == LinkEnd.NoNode))
        {
            index ??= new(nodes.Length, other => links[other / 2].Vertices[other % 2 == 0 ? ..1 : ^1..]);
            foreach (var (other, _) in index.Near(PlaceOf(end), withinM))
            {
                // An unknown height is NaN, which separates nothing.
                var isGradeSeparated = Math.Abs(FactsOf(end).HeightM - FactsOf(other).HeightM) > MostStepM;
                if (MayJoin(end, other) && !isGradeSeparated)
                {
                    met.Join(end, other);
                }
            }
        }
    }

    private bool MayJoin(int end, int other) => !IsSevered(end) && !IsSevered(other);

    private bool IsSevered(int end) => end % 2 == 1 && links[end / 2].Has(LinkTraits.Severed);
}
