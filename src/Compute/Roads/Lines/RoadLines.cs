namespace RiskPipeline.Compute.Roads.Lines;

internal readonly record struct Waterway(ReadOnlyMemory<RoadVertex> Vertices, CrossingEvidence Evidence);

/// <summary>All the lines that the sources hold, before they are joined into a network.</summary>
internal sealed class RoadLines
{
    public RoadLines(IEnumerable<MapLine> lines)
    {
        List<ReadOnlyMemory<long>> nodesOfLinks = [];
        foreach (var line in lines)
        {
            var vertices = line.Link.Vertices;
            switch (line.Kind)
            {
                case MapLineKind.Link:
                    nodesOfLinks.Add(line.Nodes);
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

        CutAtSharedNodes(nodesOfLinks);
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

    /// <summary>A way that two extracts hold is cut at every node, and its copies are then dropped.</summary>
    private void CutAtSharedNodes(List<ReadOnlyMemory<long>> nodesOfLinks)
    {
        List<long> uses = new(nodesOfLinks.Sum(nodes => nodes.Length));
        nodesOfLinks.ForEach(nodes => uses.AddRange(nodes.Span));
        var shared = LinkCleaning.Repeated(uses);
        LinkCleaning.Replace(Links, (number, link) =>
            nodesOfLinks[number] is { IsEmpty: false } nodes
                ? link.Cut(at => shared.Contains(nodes.Span[at]), nodes)
                : [link]
        );
    }
}
