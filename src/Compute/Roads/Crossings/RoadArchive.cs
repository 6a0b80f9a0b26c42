using System.Numerics;
using RiskPipeline.Compute.Roads.Graphs;
using RiskPipeline.Model.Roads;

namespace RiskPipeline.Compute.Roads.Crossings;

/// <summary>Keeps the roads, the closures and each culvert's figures with the snapshot, for reports to show.</summary>
internal sealed class RoadArchive
{
    private readonly Action<string, byte[]> attach;
    private readonly int[] lineOfLink;
    private readonly List<RoadBox> lineBoxes = [];
    private readonly List<string> firstIds = [];
    private readonly PieceWriter<ClosureLines> closures;
    private readonly PieceWriter<CulvertDetour> culverts;

    /// <param name="graph">Its stretches get consecutive lines, which makes most detours a few runs of numbers.</param>
    public RoadArchive(StretchGraph graph, Action<string, byte[]> attach)
    {
        this.attach = attach;
        closures = new(RoadPieces.Closures, attach);
        culverts = new(RoadPieces.Culverts, attach);
        var links = graph.Network.Links;
        lineOfLink = new int[links.Count];
        var lines = new PieceWriter<RoadLine>(RoadPieces.Lines, attach);
        foreach (var number in InMapOrder(graph))
        {
            var link = links[number];
            var box = RoadBox.Of(link.Vertices.Span);
            if (lines.IsAtNewPiece)
            {
                lineBoxes.Add(box);
            }

            lineBoxes[^1] = lineBoxes[^1].With(box);
            lineOfLink[number] = lines.Add(new(link.Class, link.IsOnGround, link.Vertices.ToArray()));
        }

        lines.Flush();
    }

    public int LineOf(int link) => lineOfLink[link];

    /// <summary>Returns the closure's number.</summary>
    public int AddClosure(StretchGraph graph, IReadOnlyList<int> closed, IReadOnlyList<int> detour) =>
        closures.Add(new(RunsOf(graph, closed), RunsOf(graph, detour)));

    public void Add(CulvertDetour culvert)
    {
        if (culverts.IsAtNewPiece)
        {
            firstIds.Add(culvert.Id);
        }

        culverts.Add(culvert);
    }

    public void Finish(RoadSummary summary, List<UnrecordedCrossing> unrecorded)
    {
        closures.Flush();
        culverts.Flush();
        attach(UnrecordedCrossing.Key, RoadPieces.PackJson(unrecorded));
        attach(RoadSummary.Key, RoadPieces.PackJson(summary with { LineBoxes = lineBoxes, FirstIds = firstIds }));
    }

    /// <summary>Neighbours on the map come together, so that a view needs few pieces.</summary>
    private static IEnumerable<int> InMapOrder(StretchGraph graph)
    {
        var links = graph.Network.Links;
        bool Leads(int link) =>
            graph.StretchOf(link) is var stretch
            && (stretch == StretchGraph.None || graph.LinkEntries(stretch)[0] / 2 == link);

        var leaders = Enumerable.Range(0, links.Count).Where(Leads).ToArray();
        var keys = Array.ConvertAll(leaders, link => (ZOrder(links[link].Vertices.Span[0]) << 29) | (uint)link);
        Array.Sort(keys, leaders);
        foreach (var leader in leaders)
        {
            var stretch = graph.StretchOf(leader);
            var count = stretch == StretchGraph.None ? 1 : graph.LinkEntries(stretch).Length;
            for (var i = 0; i < count; i++)
            {
                yield return i == 0 ? leader : graph.LinkEntries(stretch)[i] / 2;
            }
        }
    }

    /// <summary>The highest 16 bits of the two coordinates, interleaved.</summary>
    private static ulong ZOrder(RoadVertex place)
    {
        var row = (uint)((place.North >> 16) + (1 << 15));
        var column = (uint)((place.East >> 16) + (1 << 15));
        var key = 0UL;
        for (var bit = 0; bit <= BitOperations.Log2(row | column); bit++)
        {
            key |= ((((row >> bit) & 1UL) << 1) | ((column >> bit) & 1UL)) << (2 * bit);
        }

        return key;
    }

    private List<LineRun> RunsOf(StretchGraph graph, IReadOnlyList<int> stretches)
    {
        List<LineRun> runs = new(stretches.Count);
        foreach (var stretch in stretches)
        {
            foreach (var entry in graph.LinkEntries(stretch))
            {
                var line = lineOfLink[entry / 2];
                if (runs is [.., var last] && last.First + last.Count == line)
                {
                    runs[^1] = last with { Count = last.Count + 1 };
                }
                else
                {
                    runs.Add(new(line, 1));
                }
            }
        }

        return runs;
    }

    private sealed class PieceWriter<T>(PieceFormat<T> format, Action<string, byte[]> attach)
    {
        private readonly List<T> piece = [];
        private int count;

        public bool IsAtNewPiece => piece.Count == 0;

        /// <summary>Returns the item's number.</summary>
        public int Add(T item)
        {
            piece.Add(item);
            count++;
            if (piece.Count == format.Size)
            {
                Flush();
            }

            return count - 1;
        }

        public void Flush()
        {
            if (piece.Count > 0)
            {
                attach(format.Key((count - 1) / format.Size), format.Pack(piece));
                piece.Clear();
            }
        }
    }
}
