using RiskPipeline.Model.Roads;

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
        nodes = [.. Enumerable.Range(0, 2 * links.Count)];
        JoinByIds();
        JoinByPlaces(withinM);

        // Each end points to an earlier one, so one pass numbers the nodes in order.
        for (var end = 0; end < nodes.Length; end++)
        {
            nodes[end] = nodes[end] == end ? Count++ : nodes[nodes[end]];
        }
    }

    public int Count { get; }

    public int NodeOf(int end) => nodes[end];

    public RoadVertex PlaceOf(int end) => links[end / 2].Vertices.Span[end % 2 == 0 ? 0 : ^1];

    public LinkEnd FactsOf(int end) => end % 2 == 0 ? links[end / 2].Start : links[end / 2].End;

    private void JoinByIds()
    {
        var ends = Enumerable.Range(0, nodes.Length).Where(end => FactsOf(end).Node != LinkEnd.NoNode).ToArray();
        var ids = Array.ConvertAll(ends, end => FactsOf(end).Node);
        Array.Sort(ids, ends);
        for (var i = 1; i < ends.Length; i++)
        {
            for (var earlier = i - 1; earlier >= 0 && ids[earlier] == ids[i]; earlier--)
            {
                if (!IsSevered(ends[earlier]) && DistanceM(ends[earlier], ends[i]) <= FarthestSameNodeM)
                {
                    Join(ends[earlier], ends[i]);
                    break;
                }
            }
        }
    }

    /// <summary>
    /// Sorts the ends into rows as high as the tolerance, and compares each with its own row and the next.
    /// </summary>
    private void JoinByPlaces(double withinM)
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
                if (Root(end) != Root(ends[other]) && Meet(end, ends[other], withinM))
                {
                    Join(end, ends[other]);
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
        return !idsDecide && !isGradeSeparated && DistanceM(end, other) <= withinM;
    }

    private double DistanceM(int end, int other)
    {
        var from = PlaceOf(end);
        var to = PlaceOf(other);
        return from == to ? 0 : new LocalPlane(from).DistanceM(from, to);
    }

    private void Join(int end, int other)
    {
        if (IsSevered(end) || IsSevered(other))
        {
            return;
        }

        var first = Root(end);
        var second = Root(other);
        nodes[Math.Max(first, second)] = Math.Min(first, second);
    }

    private bool IsSevered(int end) => end % 2 == 1 && links[end / 2].Has(LinkTraits.Severed);

    private int Root(int end)
    {
        while (nodes[end] != end)
        {
            nodes[end] = nodes[nodes[end]];
            end = nodes[end];
        }

        return end;
    }
}
