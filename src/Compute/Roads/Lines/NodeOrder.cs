namespace RiskPipeline.Compute.Roads.Lines;

/// <summary>
/// Programs that export an undirected graph name an edge's nodes in any order. This gives each id to the end of the
/// line that lies at the other lines with that id.
/// </summary>
internal static class NodeOrder
{
    private const int MostNeighbours = 4;

    public static void Mend(List<RoadLink> links)
    {
        var ends = Enumerable
            .Range(0, 2 * links.Count)
            .Where(end => links[end / 2].Has(LinkTraits.Undirected))
            .ToArray();
        var ids = Array.ConvertAll(ends, end => end % 2 == 0 ? links[end / 2].Start.Node : links[end / 2].End.Node);
        Array.Sort(ids, ends);
        var gainsM = new float[ends.Length == 0 ? 0 : links.Count];
        for (var i = 0; i < ends.Length; i++)
        {
            for (var other = i + 1; other <= i + MostNeighbours && other < ends.Length && ids[other] == ids[i]; other++)
            {
                gainsM[ends[i] / 2] += GainBySwappingM(links, ends[i], links[ends[other] / 2]);
                gainsM[ends[other] / 2] += GainBySwappingM(links, ends[other], links[ends[i] / 2]);
            }
        }

        foreach (var number in Enumerable.Range(0, gainsM.Length).Where(number => gainsM[number] > 0))
        {
            var link = links[number];
            links[number] = link with
            {
                Start = link.Start with { Node = link.End.Node },
                End = link.End with { Node = link.Start.Node },
            };
        }
    }

    /// <summary>How much nearer to a neighbour the other end of the line is.</summary>
    private static float GainBySwappingM(List<RoadLink> links, int end, RoadLink neighbour)
    {
        var line = links[end / 2].Vertices.Span;
        var plane = new LocalPlane(line[0]);
        double GapM(RoadVertex place) =>
            Math.Min(
                plane.DistanceM(place, neighbour.Vertices.Span[0]),
                plane.DistanceM(place, neighbour.Vertices.Span[^1])
            );

        var ownM = GapM(line[end % 2 == 0 ? 0 : ^1]);
        var otherM = GapM(line[end % 2 == 0 ? ^1 : 0]);
        return Math.Min(ownM, otherM) > Junctions.FarthestSameNodeM ? 0 : (float)(ownM - otherM);
    }
}
