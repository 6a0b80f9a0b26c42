using RiskPipeline.Compute.Roads.Lines;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Model.Roads;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Roads.Osm;

/// <summary>
/// Gathers the ways of all OpenStreetMap files, and cuts them into links where they share nodes. Cutting waits for
/// the last file, since neighbouring extracts overlap.
/// </summary>
internal sealed class OsmNetwork(RoadLines lines)
{
    private static readonly RoadVertex Missing = new(int.MinValue, 0);

    private readonly List<(RoadLink Link, ReadOnlyMemory<long> Nodes)> roads = [];
    private readonly HashSet<long> wholeWays = [];

    public List<OsmCulvert> Culverts { get; } = [];

    public void Read(IOsmFile file, Source source)
    {
        source.Format = file.Format;
        List<KeptWay> ways = [];
        List<long> nodes = [];
        file.ReadWays(way =>
        {
            if (
                way.Nodes.Count > 1
                && !wholeWays.Contains(way.Id)
                && Keep(way, nodes.Count, source, ways.Count + 1) is { } kept
            )
            {
                source.Begin(ways.Count + 1, "");
                ways.Add(kept);
                nodes.AddRange(way.Nodes);
            }
        });

        long[] ids = [.. nodes];
        nodes.Clear();
        nodes.TrimExcess();
        var places = Locate(file, ids);
        var clipped = ways.Count(way => !Add(way, ids.AsMemory(way.Nodes), places.AsMemory(way.Nodes)));
        if (clipped > 0)
        {
            source.Draft.WarnOnce(
                null,
                Say(
                    $"{clipped} ways use nodes that the file lacks, so roads may go on beyond it",
                    $"{clipped} av linjene bruker noder som filen mangler, så veger kan fortsette utenfor den"
                )
            );
        }

        if (file.Bounds is { } bounds)
        {
            lines.Extracts.Add(bounds);
        }
    }

    /// <summary>Adds the links of all the files.</summary>
    public void Finish()
    {
        List<long> uses = new(roads.Sum(road => road.Nodes.Length));
        roads.ForEach(road => uses.AddRange(road.Nodes.Span));
        var shared = LinkCleaning.Repeated(uses);
        lines.Links.EnsureCapacity(lines.Links.Count + roads.Count);
        foreach (var (link, nodes) in roads)
        {
            var from = 0;
            foreach (var part in LinkCleaning.Cut(link, at => shared.Contains(nodes.Span[at])))
            {
                var to = from + part.Vertices.Length - 1;
                lines.Links.Add(part with { Start = new(nodes.Span[from]), End = new(nodes.Span[to]) });
                from = to;
            }
        }

        roads.Clear();
        roads.TrimExcess();
        wholeWays.Clear();
        wholeWays.TrimExcess();
    }

    /// <summary>The place of each use of a node, or <see cref="Missing"/>.</summary>
    private static RoadVertex[] Locate(IOsmFile file, long[] nodes)
    {
        long[] sorted = [.. nodes];
        int[] uses = [.. Enumerable.Range(0, nodes.Length)];
        Array.Sort(sorted, uses);
        var places = new RoadVertex[nodes.Length];
        Array.Fill(places, Missing);
        var next = 0;
        file.ReadNodes(
            (id, place) =>
            {
                // Files nearly always have their nodes in order, and then no search is needed.
                var isInOrder = (next == 0 || sorted[next - 1] < id) && (next == sorted.Length || id <= sorted[next]);
                for (
                    next = isInOrder ? next : FirstNotBelow(sorted, id);
                    next < sorted.Length && sorted[next] == id;
                    next++
                )
                {
                    places[uses[next]] = place;
                }
            }
        );
        return places;
    }

    private static int FirstNotBelow(long[] sorted, long id)
    {
        var at = Array.BinarySearch(sorted, id);
        while (at > 0 && sorted[at - 1] == id)
        {
            at--;
        }

        return at < 0 ? ~at : at;
    }

    private KeptWay? Keep(OsmWay way, int firstNode, Source source, int row)
    {
        var link = OsmTags.LinkOf(way, lines.Names);
        var culvert = OsmTags.IsCulvert(way) ? new OsmCulvert(way.Id, new(way.Tags), source, row) : null;
        return link is not null || culvert is not null || OsmTags.IsOpenWater(way)
            ? new KeptWay(way.Id, firstNode..(firstNode + way.Nodes.Count), link, culvert)
            : null;
    }

    /// <summary>Adds each run of a way's nodes that the file holds. False if it lacks any.</summary>
    private bool Add(KeptWay way, ReadOnlyMemory<long> nodes, ReadOnlyMemory<RoadVertex> places)
    {
        var isWhole = !places.Span.Contains(Missing);
        if (isWhole && !wholeWays.Add(way.Id))
        {
            return true;
        }

        foreach (var run in places.Span.Split(Missing))
        {
            var vertices = places[run];
            if (way.Culvert is { } culvert && vertices.Length > culvert.Barrel.Length)
            {
                culvert.Barrel = vertices;
            }
            else if (way.Link is { } link && vertices.Length > 1)
            {
                var clips = run.Start.Value > 0 ? LinkTraits.ClippedAtStart : LinkTraits.None;
                clips |= run.End.Value < places.Length ? LinkTraits.ClippedAtEnd : 0;
                var lengthM = (float)LocalPlane.LengthM(vertices.Span);
                roads.Add(
                    (link with { Vertices = vertices, LengthM = lengthM, Traits = link.Traits | clips }, nodes[run])
                );
            }
            else if (way.Culvert is null && vertices.Length > 1)
            {
                lines.Waterways.Add(new(vertices, CrossingEvidence.Stream));
            }
        }

        if (way.Culvert is not null)
        {
            Culverts.Add(way.Culvert);
        }

        return isWhole;
    }

    /// <summary>A road, a culvert, or else open water.</summary>
    private readonly record struct KeptWay(long Id, Range Nodes, RoadLink? Link, OsmCulvert? Culvert);
}
