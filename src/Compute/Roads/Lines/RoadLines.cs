namespace RiskPipeline.Compute.Roads.Lines;

/// <summary>A line of water on a map.</summary>
internal readonly record struct Waterway(ReadOnlyMemory<RoadVertex> Vertices, CrossingEvidence Evidence);

/// <summary>All the lines that the sources hold, before they are joined into a network.</summary>
internal sealed class RoadLines
{
    public RoadLines(IEnumerable<MapLine> lines)
    {
        List<(int Link, ReadOnlyMemory<long> Nodes)> ways = [];
        foreach (var line in lines)
        {
            var vertices = line.Link.Vertices;
            switch (line.Kind)
            {
                case MapLineKind.Link:
                    ways.AddRange(line.Nodes.IsEmpty ? [] : [(Links.Count, line.Nodes)]);
                    Links.Add(line.Link with { Road = Names.Number(line.Name) });
                    break;
                case MapLineKind.Stream:
                    Streams.Add(new(vertices, CrossingEvidence.Stream));
                    break;

                // Neighbouring extracts may each hold a part of a barrel.
                case MapLineKind.Barrel when vertices.Length > Barrels.GetValueOrDefault(line.Name).Length:
                    Barrels[line.Name] = vertices;
                    break;
                case MapLineKind.Barrier:
                    Barriers.Add(vertices.Span[0]);
                    break;
                case MapLineKind.Extract:
                    Extracts.Add(RoadBox.Of(vertices.Span));
                    break;
            }
        }

        CutAtSharedNodes(ways);
    }

    public List<RoadLink> Links { get; } = [];

    public List<Waterway> Streams { get; } = [];

    /// <summary>OpenStreetMap's culverts, by id.</summary>
    public Dictionary<string, ReadOnlyMemory<RoadVertex>> Barrels { get; } = [];

    /// <summary>Locked gates and other barriers across a road.</summary>
    public List<RoadVertex> Barriers { get; } = [];

    /// <summary>The rectangles that extracts say they cover.</summary>
    public List<RoadBox> Extracts { get; } = [];

    public RoadNames Names { get; } = new();

    /// <summary>A way that two extracts hold is cut at every node, and its copies are then dropped as duplicates.</summary>
    private void CutAtSharedNodes(List<(int Link, ReadOnlyMemory<long> Nodes)> ways)
    {
        List<long> uses = new(ways.Sum(way => way.Nodes.Length));
        ways.ForEach(way => uses.AddRange(way.Nodes.Span));
        var shared = LinkCleaning.Repeated(uses);
        foreach (var (number, nodes) in ways)
        {
            var from = 0;
            foreach (var part in LinkCleaning.Cut(Links[number], at => shared.Contains(nodes.Span[at])))
            {
                var to = from + part.Vertices.Length - 1;
                var link = part with { Start = new(nodes.Span[from]), End = new(nodes.Span[to]) };
                if (from == 0)
                {
                    Links[number] = link;
                }
                else
                {
                    Links.Add(link);
                }

                from = to;
            }
        }
    }
}
