using NetTopologySuite.Shape.Fractal;
using RiskPipeline.Compute.Roads.Graphs;
using RiskPipeline.Compute.Roads.Lines;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Compute.Roads.Crossings;

/// <summary>Numbers the network's lines, and gives them for reports to draw.</summary>
internal sealed class LineArchive
{
    private readonly List<RoadLink> links;
    private readonly int[] linkOfLine;
    private readonly int[] lineOfLink;

    /// <param name="graph">Its stretches get consecutive lines, which makes most detours a few runs of numbers.</param>
    public LineArchive(StretchGraph graph)
    {
        links = graph.Network.Links;
        linkOfLine = [.. InMapOrder(graph)];
        lineOfLink = new int[links.Count];
        for (var line = 0; line < linkOfLine.Length; line++)
        {
            lineOfLink[linkOfLine[line]] = line;
        }
    }

    public int LineOf(int link) => lineOfLink[link];

    public IEnumerable<RoadLine> Lines(RoadNames names) =>
        linkOfLine
            .Select(number => links[number])
            .Select(link => new RoadLine(link.Class, link.IsOnGround, link.Vertices.ToArray(), names[link.Road]));

    public static IEnumerable<RoadLine> Lines(IEnumerable<Waterway> streams) =>
        streams
            .OrderBy(stream => ZOrder(stream.Vertices.Span[0]))
            .Select(stream => new RoadLine(RoadClass.Unclassed, IsOnGround: true, stream.Vertices.ToArray()));

    /// <summary>Neighbours on the map come together, so that a view needs few pieces.</summary>
    private static IEnumerable<int> InMapOrder(StretchGraph graph)
    {
        var links = graph.Network.Links;
        var stretches = Enumerable.Range(0, graph.Count).Select(stretch => graph.LinkEntries(stretch).ToArray());
        var others = Enumerable.Range(0, links.Count).Where(link => graph.StretchOf(link) == StretchGraph.None);
        return from entries in stretches.Concat(others.Select(link => new[] { 2 * link }))
            let first = entries[0] / 2
            orderby ZOrder(links[first].Vertices.Span[0]), first
            from entry in entries
            select entry / 2;
    }

    /// <summary>The highest 16 bits of the two coordinates, interleaved.</summary>
    private static uint ZOrder(RoadVertex place) =>
        unchecked((uint)MortonCode.Encode((place.East >> 16) + (1 << 15), (place.North >> 16) + (1 << 15)));

    public List<LineRun> RunsOf(StretchGraph graph, IReadOnlyList<int> stretches)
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
}
