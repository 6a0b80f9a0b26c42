using RiskPipeline.Compute.Roads.Lines;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Roads;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Compute.Roads.Crossings;

/// <summary>Where a culvert lies on the network.</summary>
/// <param name="Others">The other links that its barrel passes under.</param>
public sealed record Placement(NearLine Under, IReadOnlyList<int> Others);

/// <summary>Finds the line that a culvert lies under: by its linear reference, or else the nearest that fits.</summary>
internal sealed class CulvertPlacer
{
    // A reference that leads this far from the culvert's own position is to an older network.
    private const double FarthestReferenceM = 100;

    // From one line of a road to the farthest other line that a barrel of unknown length is taken to pass under.
    private const double DividedRoadM = 30;

    // A foot or cycle way this near to a road's centre line lies on the same fill, or just across its ditch.
    private const double SameFillM = 12;
    private const double MostParallelDeg = 35;
    private const double ChordHalfM = 5;

    private readonly RoadNetwork network;
    private readonly List<RoadLink> links;
    private readonly double searchM;
    private readonly long[] sequences;
    private readonly int[] linksBySequence;

    public CulvertPlacer(RoadNetwork network, RoadSettings settings)
    {
        this.network = network;
        links = network.Links;
        searchM = settings.SearchM;
        linksBySequence = [.. Enumerable.Range(0, links.Count).Where(link => links[link].Sequence != 0)];
        sequences = Array.ConvertAll(linksBySequence, link => links[link].Sequence);
        Array.Sort(sequences, linksBySequence);
    }

    public static RoadVertex? PositionOf(CulvertRecord culvert) =>
        culvert.Number(CoreColumns.Lat) is { } lat && culvert.Number(CoreColumns.Lon) is { } lon
            ? RoadVertex.At(lat, lon)
            : null;

    public Placement? Place(CulvertRecord culvert, IEnumerable<RoadPoint> references)
    {
        var position = PositionOf(culvert);
        var found = references
            .Select(reference => Referenced(reference, position))
            .FirstOrDefault(near => near is not null);
        if ((found ?? Nearest(culvert, position)) is not { } under)
        {
            return null;
        }

        if (links[under.Line].Class == RoadClass.Path)
        {
            under = RoadBeside(position ?? links[under.Line].At(under.Foot)) ?? under;
        }

        return new(under, OtherCarriageways(under, culvert.Number(CoreColumns.LengthM)));
    }

    /// <summary>The direction of the chord from 5 m before a place to 5 m after it, from 0 to 180.</summary>
    public double BearingDeg(NearLine at)
    {
        var link = links[at.Line];
        var place = link.At(at.Foot);
        var plane = new LocalPlane(place);
        var before = Along(link.Vertices.Span, plane, place, at.Foot.Segment, -1);
        var after = Along(link.Vertices.Span, plane, place, at.Foot.Segment + 1, 1);
        return (plane.BearingDeg(before, after) + 180) % 180;
    }

    private static RoadVertex Along(
        ReadOnlySpan<RoadVertex> line,
        LocalPlane plane,
        RoadVertex from,
        int next,
        int step
    )
    {
        for (var leftM = ChordHalfM; next >= 0 && next < line.Length; next += step)
        {
            var stepM = plane.DistanceM(from, line[next]);
            if (stepM > leftM)
            {
                return from.Towards(line[next], leftM / stepM);
            }

            leftM -= stepM;
            from = line[next];
        }

        return from;
    }

    private NearLine? Referenced(RoadPoint reference, RoadVertex? position)
    {
        var at = Array.BinarySearch(sequences, reference.Sequence);
        while (at > 0 && sequences[at - 1] == reference.Sequence)
        {
            at--;
        }

        for (; at >= 0 && at < sequences.Length && sequences[at] == reference.Sequence; at++)
        {
            var link = links[linksBySequence[at]];
            var share = ((float)reference.Position - link.Start.Position) / (link.End.Position - link.Start.Position);
            if (share is >= 0 and <= 1 && !link.Has(LinkTraits.Tunnel))
            {
                var foot = new LocalPlane(position ?? AtShare(link, share)).Nearest(link.Vertices.Span);
                return foot.DistanceM <= FarthestReferenceM ? new NearLine(linksBySequence[at], foot) : null;
            }
        }

        return null;
    }

    private static RoadVertex AtShare(RoadLink link, double share)
    {
        var line = link.Vertices.Span;
        var leftM = share * LocalPlane.LengthM(line);
        for (var i = 1; i < line.Length; i++)
        {
            var stepM = LocalPlane.LengthM(line.Slice(i - 1, 2));
            if (stepM > leftM)
            {
                return line[i - 1].Towards(line[i], leftM / stepM);
            }

            leftM -= stepM;
        }

        return line[^1];
    }

    private NearLine? Nearest(CulvertRecord culvert, RoadVertex? position)
    {
        if (position is not { } place)
        {
            return null;
        }

        var isRail = culvert.Choice<Network>(CoreColumns.Network) == Network.Rail;
        var road = network.Names.Number(culvert.Text(CoreColumns.Route));
        var near = network
            .Index.Near(place, searchM)
            .FindAll(line => links[line.Line].IsOnGround && isRail == (links[line.Line].Class == RoadClass.Rail));
        var own = near.FindAll(line =>
            road != 0 && links[line.Line] is { Class: not RoadClass.Path } link && link.Road == road
        );
        return Closest(own) ?? Closest(near);
    }

    private NearLine? RoadBeside(RoadVertex place) =>
        Closest(
            network
                .Index.Near(place, SameFillM)
                .FindAll(line => links[line.Line] is { IsForCars: true, IsOnGround: true })
        );

    private static NearLine? Closest(List<NearLine> lines) =>
        lines.Count == 0 ? null : lines.MinBy(line => line.Foot.DistanceM);

    /// <summary>Closing one carriageway alone would make the other its detour.</summary>
    private List<int> OtherCarriageways(NearLine under, double? barrelM)
    {
        var own = links[under.Line];
        var hasTwins = own.Class == RoadClass.Rail || (own.Has(LinkTraits.OneWay) && !own.Has(LinkTraits.Roundabout));
        if (!hasTwins)
        {
            return [];
        }

        var bearingDeg = BearingDeg(under);
        var reachM = Math.Clamp(barrelM ?? 0, DividedRoadM, FarthestReferenceM);
        return [.. network.Index.Near(own.At(under.Foot), reachM).Where(RunsBeside).Select(near => near.Line)];

        bool RunsBeside(NearLine near)
        {
            var other = links[near.Line];
            var isSameRoad = other.Road == 0 || own.Road == 0 ? other.Class == own.Class : other.Road == own.Road;
            var isTwin = isSameRoad && (other.Class == RoadClass.Rail || other.Has(LinkTraits.OneWay));

            // A line whose nearest place is its end lies before or after the barrel, and not over it.
            var along = near.Foot.Segment + near.Foot.Share;
            var isAbreast = along > 0 && along < other.Vertices.Length - 1;
            var isParallel = Math.Abs(Math.IEEERemainder(BearingDeg(near) - bearingDeg, 180)) <= MostParallelDeg;
            return near.Line != under.Line && other.IsOnGround && isTwin && isAbreast && isParallel;
        }
    }
}
