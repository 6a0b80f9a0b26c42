using RiskPipeline.Compute.Roads.Lines;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Roads;

namespace RiskPipeline.Compute.Roads.Crossings;

/// <summary>
/// The places where mapped water crosses a road or a railway, and which of them have a culvert on record.
/// </summary>
public sealed class WaterCrossings
{
    private readonly UnrecordedCrossing[] crossings;
    private readonly bool[] isAccountedFor;
    private readonly LineIndex index;

    public WaterCrossings(RoadNetwork network, IEnumerable<Waterway> waterways)
    {
        // The busiest road comes first, and so stands for crossings that are merged.
        crossings =
        [
            .. waterways
                .SelectMany(water => Unbridged(network, water))
                .OrderBy(crossing =>
                    (crossing.Class, -(int)crossing.Evidence, crossing.Place.North, crossing.Place.East)
                ),
        ];
        isAccountedFor = new bool[crossings.Length];
        var places = Array.ConvertAll(crossings, crossing => crossing.Place);
        index = new LineIndex(places.Length, number => places.AsMemory(number, 1));
    }

    /// <summary>Where a line passes under roads, paths and railways on the ground, from its start.</summary>
    public static List<NearLine> Of(RoadNetwork network, ReadOnlySpan<RoadVertex> line)
    {
        List<NearLine> found = [];
        for (var i = 1; i < line.Length; i++)
        {
            foreach (var link in network.Index.Candidates(RoadBox.Of(line.Slice(i - 1, 2))))
            {
                if (network.Links[link].IsOnGround)
                {
                    AddIntersections(found, line[i - 1], line[i], link, network.Links[link].Vertices.Span);
                }
            }
        }

        return found;
    }

    public void NoteCulvert(RoadVertex place)
    {
        if (crossings.Length > 0)
        {
            index.Near(place, UnrecordedCrossing.SameWithinM).ForEach(near => isAccountedFor[near.Line] = true);
        }
    }

    /// <summary>Call it once, after the last culvert.</summary>
    public List<UnrecordedCrossing> Unrecorded()
    {
        List<UnrecordedCrossing> left = [];
        for (var number = 0; number < crossings.Length; number++)
        {
            if (!isAccountedFor[number])
            {
                left.Add(crossings[number]);
                NoteCulvert(crossings[number].Place);
            }
        }

        return left;
    }

    private static IEnumerable<UnrecordedCrossing> Unbridged(RoadNetwork network, Waterway water)
    {
        foreach (var crossing in Of(network, water.Vertices.Span))
        {
            var link = network.Links[crossing.Line];
            var place = link.At(crossing.Foot);

            // Maps draw a ford as a vertex that the stream and the track share.
            var isFord =
                link.Class == RoadClass.Track && water.Vertices.Span.Contains(place) && crossing.Foot.Share is 0 or 1;

            // A stream on a coarse map may miss its bridge by some metres.
            var isBridged = network
                .Index.Near(place, UnrecordedCrossing.SameWithinM)
                .Exists(near =>
                    network.Links[near.Line] is var other && other.Has(LinkTraits.Bridge) && other.Class == link.Class
                );
            if (link.Class != RoadClass.Path && !isFord && !isBridged)
            {
                yield return new(place, link.Class, water.Evidence) { Road = network.Names[link.Road] };
            }
        }
    }

    private static void AddIntersections(
        List<NearLine> found,
        RoadVertex from,
        RoadVertex to,
        int link,
        ReadOnlySpan<RoadVertex> road
    )
    {
        for (var i = 1; i < road.Length; i++)
        {
            if (LocalPlane.Crossing(road, i, from, to) is { } foot)
            {
                found.Add(new(link, foot));
            }
        }
    }
}
