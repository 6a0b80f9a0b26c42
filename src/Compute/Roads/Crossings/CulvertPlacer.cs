using RiskPipeline.Compute.Roads.Lines;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Compute.Roads.Crossings;

/// <summary>Where a culvert lies on the network.</summary>
/// <param name="Others">The other links that its barrel passes under.</param>
internal sealed record Placement(NearLine Under, IReadOnlyList<int> Others);

/// <summary>Finds the line that a culvert lies under: by its linear reference, or else the nearest that fits.</summary>
internal sealed class CulvertPlacer(RoadNetwork network, RoadSettings settings)
{
    // A reference that leads this far from the culvert's own position is to an older network.
    private const double FarthestReferenceM = 100;

    // From one line of a road to the farthest other line that a barrel of unknown length is taken to pass under.
    private const double DividedRoadM = 30;

    // A foot or cycle way this near to a road's centre line lies on the same fill, or just across its ditch.
    private const double SameFillM = 12;

    // No two roads have their centre lines this near. One line is a copy of the other, or they are joining.
    private const double SameSurfaceM = 5;
    private const double CoveredM = 250;
    private const double MostParallelDeg = 35;
    private const double ChordHalfM = 5;

    private readonly List<RoadLink> links = network.Links;
    private readonly List<(long Sequence, int Link)> bySequence =
    [
        .. network.Links.Select((link, number) => (link.Sequence, number)).Where(link => link.Sequence != 0).Order(),
    ];

    public Placement? Place(RoadSite site)
    {
        if ((Referenced(site) ?? Nearest(site)) is not { } under)
        {
            return null;
        }

        var place = site.Place ?? links[under.Line].At(under.Foot);
        if (links[under.Line].Class == RoadClass.Path)
        {
            under = RoadBeside(place) ?? under;
        }

        // A main road's culvert may lie nearer to a side road, but it is the main road that it puts at risk.
        if (IsOnAnotherRoad(site, under))
        {
            under = NearLine.Closest(OwnRoad(site, OnGround(site, place, FarthestReferenceM))) ?? under;
        }

        return new(under, OtherLines(under, site.LengthM));
    }

    /// <summary>For a mapped barrel: under the busiest line that it crosses, and under the others too.</summary>
    public Placement? Place(ReadOnlySpan<RoadVertex> barrel) =>
        WaterCrossings.Of(network, barrel).OrderBy(near => links[near.Line].Rank).ToList() is [var first, .. var rest]
            ? new(first, rest.ConvertAll(near => near.Line))
            : null;

    public bool IsOnAnotherRoad(RoadSite site, NearLine under) =>
        network.Names.AreOtherRoads(site.Route, links[under.Line].Road);

    /// <summary>
    /// For a culvert that is under no line: how far it is to the nearest, where that runs past and so shows that the
    /// files cover the place. Null elsewhere.
    /// </summary>
    public double? DistanceToPassingLineM(RoadSite site, RoadVertex place) =>
        NearLine.Closest(OnGround(site, place, CoveredM)) is { } near && links[near.Line].IsAbreast(near.Foot)
            ? near.Foot.DistanceM
            : null;

    /// <summary>The direction of the chord from 5 m before a place to 5 m after it, from 0 to 180.</summary>
    public double BearingDeg(NearLine at)
    {
        var link = links[at.Line];
        var place = link.At(at.Foot);
        var plane = new LocalPlane(place);
        var before = Along(link, place, at.Foot.Segment, -1, ChordHalfM, plane);
        var after = Along(link, place, at.Foot.Segment + 1, 1, ChordHalfM, plane);
        return (plane.BearingDeg(before, after) + 180) % 180;
    }

    /// <summary>Walks a distance along a link, from a place and through its vertices from the next one on.</summary>
    /// <param name="plane">Null to measure each segment in its own.</param>
    private static RoadVertex Along(RoadLink link, RoadVertex from, int next, int step, double leftM, LocalPlane? plane)
    {
        for (var line = link.Vertices.Span; next >= 0 && next < line.Length; next += step)
        {
            var stepM = plane?.DistanceM(from, line[next]) ?? LocalPlane.LengthM([from, line[next]]);
            if (stepM > leftM)
            {
                return from.Towards(line[next], leftM / stepM);
            }

            leftM -= stepM;
            from = line[next];
        }

        return from;
    }

    private NearLine? Referenced(RoadSite site)
    {
        var first = ~bySequence.BinarySearch((site.Sequence, -1));
        for (var at = first; at < bySequence.Count && bySequence[at].Sequence == site.Sequence; at++)
        {
            var link = links[bySequence[at].Link];
            var share = ((float)site.Position - link.Start.Position) / (link.End.Position - link.Start.Position);
            if (share is >= 0 and <= 1 && !link.Has(LinkTraits.Tunnel))
            {
                var foot = new LocalPlane(site.Place ?? AtShare(link, share)).Nearest(link.Vertices.Span);
                return foot.DistanceM <= FarthestReferenceM ? new NearLine(bySequence[at].Link, foot) : null;
            }
        }

        return null;
    }

    private static RoadVertex AtShare(RoadLink link, double share) =>
        Along(link, link.Vertices.Span[0], 1, 1, share * LocalPlane.LengthM(link.Vertices.Span), null);

    private NearLine? Nearest(RoadSite site)
    {
        var near = site.Place is { } place ? OnGround(site, place, settings.SearchM) : [];
        return NearLine.Closest(OwnRoad(site, near)) ?? NearLine.Closest(near);
    }

    private List<NearLine> OnGround(RoadSite site, RoadVertex place, double withinM) =>
        network
            .Index.Near(place, withinM)
            .FindAll(near => links[near.Line].IsOnGround && site.IsRail == (links[near.Line].Class == RoadClass.Rail));

    private List<NearLine> OwnRoad(RoadSite site, List<NearLine> lines)
    {
        var road = network.Names.Number(site.Route);
        return lines.FindAll(near =>
            road != 0 && links[near.Line] is { Class: not RoadClass.Path } link && link.Road == road
        );
    }

    private NearLine? RoadBeside(RoadVertex place) =>
        NearLine.Closest(
            network
                .Index.Near(place, SameFillM)
                .FindAll(line => links[line.Line] is { IsForCars: true, IsOnGround: true })
        );

    /// <summary>Closing one carriageway alone would make the other its detour, as with a line's copy.</summary>
    private List<int> OtherLines(NearLine under, double barrelM)
    {
        var own = links[under.Line];
        var hasTwins = own.Class == RoadClass.Rail || (own.Has(LinkTraits.OneWay) && !own.Has(LinkTraits.Roundabout));
        var reachM = hasTwins ? Math.Clamp(barrelM, DividedRoadM, FarthestReferenceM) : SameSurfaceM;
        return [.. network.Index.Near(own.At(under.Foot), reachM).Where(RunsBeside).Select(near => near.Line)];

        bool RunsBeside(NearLine near)
        {
            var other = links[near.Line];
            if (near.Line == under.Line || !other.IsOnGround)
            {
                return false;
            }

            var isSameRoad = other.Road == 0 || own.Road == 0 ? other.Class == own.Class : other.Road == own.Road;
            var isTwin = hasTwins && isSameRoad && (other.Class == RoadClass.Rail || other.Has(LinkTraits.OneWay));
            var isCopy = near.Foot.DistanceM <= SameSurfaceM && own.IsForCars && other.IsForCars;
            var isParallel = Math.Abs(Math.IEEERemainder(BearingDeg(near) - BearingDeg(under), 180)) <= MostParallelDeg;
            return (isTwin || isCopy) && other.IsAbreast(near.Foot) && isParallel;
        }
    }
}
