using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Compute.Roads.Lines;

/// <summary>Links that have been cleaned and joined, and the places where they may go on beyond the files.</summary>
internal sealed class RoadNetwork
{
    // A dead end this near to an extract's edge is taken to be cut by it.
    private const double EdgeMarginM = 25;

    private readonly bool[] exits;

    public RoadNetwork(RoadLines lines, double joinM)
    {
        Links = lines.Links;
        Names = lines.Names;
        LinkCleaning.KeepOneLevelOfDetail(Links);
        LinkCleaning.DropDuplicates(Links);
        NodeOrder.Mend(Links);
        LinkCleaning.CutAtSharedVertices(Links);
        Junctions = new(Links, joinM);
        Index = NewIndex();
        if (LinkCleaning.CloseGaps(Links, Junctions, Index, joinM))
        {
            Junctions = new(Links, joinM);
            Index = NewIndex();
        }

        if (LinkCleaning.CutWhereOthersEnd(Links, Junctions, Index, joinM))
        {
            LinkCleaning.DropDuplicates(Links);
            Junctions = new(Links, joinM);
            Index = NewIndex();
        }

        LinkCleaning.BarRoads(Links, lines.Barriers, Index);
        exits = FindExits([.. lines.Extracts.Select(extract => extract.Grown(-EdgeMarginM))]);
    }

    public List<RoadLink> Links { get; }

    public RoadNames Names { get; }

    public Junctions Junctions { get; }

    public LineIndex Index { get; }

    /// <summary>Whether the road may go on from this node in a part of the world that the files leave out.</summary>
    public bool IsExit(int node) => exits[node];

    private LineIndex NewIndex() => new(Links.Count, link => Links[link].Vertices);

    private bool[] FindExits(RoadBox[] covered)
    {
        var endsAt = Junctions.EndsAt(link => link.Class != RoadClass.Path);
        var found = new bool[Junctions.Count];
        foreach (var end in Junctions.Ends.Where(end => Links[end / 2].Class != RoadClass.Path))
        {
            var link = Links[end / 2];
            var node = Junctions.NodeOf(end);
            var isClipped = link.Has(end % 2 == 0 ? LinkTraits.ClippedAtStart : LinkTraits.ClippedAtEnd);
            var isDeadEnd = endsAt[node].Length == 1;
            found[node] |= isClipped || (isDeadEnd && IsSuspectDeadEnd(link, Junctions.PlaceOf(end), covered));
        }

        return found;
    }

    private static bool IsSuspectDeadEnd(RoadLink link, RoadVertex place, RoadBox[] covered)
    {
        var isMainLine = link.Class is <= RoadClass.Primary or RoadClass.Rail;
        var isAtEdge = covered.Length > 0 && !covered.Any(box => box.Meets(RoadBox.Of(place)));
        return isMainLine || isAtEdge;
    }
}
