using RiskPipeline.Ingest.Roads.Formats;

namespace RiskPipeline.Ingest.Roads.Osm;

/// <summary>Reads the roads, streams and culverts of one OpenStreetMap file.</summary>
internal sealed class OsmNetwork(LinkSource lines)
{
    // A real file takes several bytes for each use of a node. Without a limit, a small one could fill the memory.
    private const int MostNodesPerByte = 20;

    private static readonly RoadVertex Missing = new(int.MinValue, 0);

    // It finds no two nodes equal, so a search ends where a node's first use is, or would be.
    private static readonly Comparer<long> ToFirstUse = Comparer<long>.Create((node, sought) => node < sought ? -1 : 1);

    private readonly List<(OsmCulvert Culvert, ReadOnlyMemory<RoadVertex> Barrel)> culverts = [];
    private readonly List<KeptWay> ways = [];

    public void Read(IOsmFile file)
    {
        lines.Source.Format = file.Format;
        var nodes = ReadWays(file);
        var places = Locate(file, nodes);
        var clipped = ways.Count(way => places.AsSpan(way.Nodes).Contains(Missing));
        if (clipped > 0)
        {
            lines.Source.Draft.WarnOnce(
                null,
                $"{clipped} ways use nodes that the file lacks, so roads may go on beyond it",
                $"{clipped} av linjene bruker noder som filen mangler, så veger kan fortsette utenfor den"
            );
        }

        ways.FindAll(way => way.Culvert is not null)
            .ForEach(way => AddCulvert(way.Culvert!, places.AsMemory(way.Nodes)));
        var barrels = new LineIndex(culverts.Count, number => culverts[number].Barrel);
        var found = ways.SelectMany(way => LinesOf(way, nodes.AsMemory(way.Nodes), places.AsMemory(way.Nodes)));
        foreach (var line in found)
        {
            lines.Add(line);
            if (culverts.Count > 0 && line is { Kind: MapLineKind.Link, Link.IsOnGround: true })
            {
                barrels
                    .Candidates(RoadBox.Of(line.Link.Vertices.Span))
                    .ForEach(number => culverts[number].Culvert.NoteRoad(culverts[number].Barrel.Span, line));
            }
        }

        lines.Culverts = [.. ways.Select(way => way.Culvert).OfType<OsmCulvert>()];
        if (file.Bounds is var (south, west, north, east))
        {
            lines.Add(MapLine.Of(MapLineKind.Extract, new RoadVertex[] { new(south, west), new(north, east) }));
        }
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
        file.ReadNodes(Take);
        return places;

        void Take(long id, RoadVertex place)
        {
            // Files nearly always have their nodes in order, and then no search is needed.
            var isInOrder = (next == 0 || sorted[next - 1] < id) && (next == sorted.Length || id <= sorted[next]);
            next = isInOrder ? next : ~Array.BinarySearch(sorted, id, ToFirstUse);
            for (; next < sorted.Length && sorted[next] == id; next++)
            {
                places[uses[next]] = place;
            }
        }
    }

    /// <summary>Each run of a road's or a stream's nodes that the file holds.</summary>
    private static List<MapLine> LinesOf(KeptWay way, ReadOnlyMemory<long> nodes, ReadOnlyMemory<RoadVertex> places)
    {
        List<MapLine> found = [];
        foreach (var run in places.Span.Split(Missing))
        {
            var vertices = places[run];
            if (way.Link is { } link && vertices.Length > 1)
            {
                var clips = run.Start.Value > 0 ? LinkTraits.ClippedAtStart : LinkTraits.None;
                clips |= run.End.Value < places.Length ? LinkTraits.ClippedAtEnd : 0;
                var lengthM = (float)LocalPlane.LengthM(vertices.Span);
                link = link with { Vertices = vertices, LengthM = lengthM, Traits = link.Traits | clips };
                found.Add(new(MapLineKind.Link, link, way.Road) { Nodes = nodes[run] });
            }
            else if (way.Culvert is null && vertices.Length > 1)
            {
                found.Add(MapLine.Of(MapLineKind.Stream, vertices));
            }
        }

        return found;
    }

    /// <summary>Returns the nodes of the ways that are kept, one way after another.</summary>
    private long[] ReadWays(IOsmFile file)
    {
        var mostNodes = MostNodesPerByte * lines.Source.Summary.Bytes;
        HashSet<long> seen = [];
        List<long> nodes = [];
        file.ReadWays(way =>
        {
            var link = OsmTags.LinkOf(way);
            var isKept = link is not null || OsmTags.IsCulvert(way) || OsmTags.IsOpenWater(way);
            if (!isKept || way.Nodes.Count < 2 || !seen.Add(way.Id))
            {
                return;
            }

            lines.BeginNext();
            var culvert = OsmTags.IsCulvert(way) ? new OsmCulvert($"{way.Id}", ways.Count + 1, way.Tags) : null;
            ways.Add(new(nodes.Count..(nodes.Count + way.Nodes.Count), link, OsmTags.RoadOf(way), culvert));
            nodes.AddRange(way.Nodes);
            if (nodes.Count > mostNodes)
            {
                throw new InvalidDataException("its ways use far more nodes than a file of its size can hold");
            }
        });
        return [.. nodes];
    }

    /// <summary>Its barrel is the longest run of its nodes that the file holds.</summary>
    private void AddCulvert(OsmCulvert culvert, ReadOnlyMemory<RoadVertex> places)
    {
        ReadOnlyMemory<RoadVertex> barrel = default;
        foreach (var run in places.Span.Split(Missing))
        {
            barrel = places[run].Length > barrel.Length ? places[run] : barrel;
        }

        if (barrel.Length > 1)
        {
            culvert.NoteBarrel(barrel.Span);
            culverts.Add((culvert, barrel));
            lines.Add(MapLine.Of(MapLineKind.Barrel, barrel, culvert.Id));
        }
    }

    /// <summary>A road, a culvert, or else open water.</summary>
    private readonly record struct KeptWay(Range Nodes, RoadLink? Link, string Road, OsmCulvert? Culvert);
}
