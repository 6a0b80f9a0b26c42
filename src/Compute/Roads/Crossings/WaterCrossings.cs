using RiskPipeline.Compute.Roads.Lines;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Compute.Roads.Crossings;

/// <summary>
/// The places where mapped water crosses a road or a railway, and which of them have a culvert on record.
/// </summary>
internal static class WaterCrossings
{
    /// <summary>The busiest road comes first, and so stands for crossings that are merged.</summary>
    public static List<UnrecordedCrossing> All(RoadNetwork network, IEnumerable<Waterway> waterways) =>
        [
            .. waterways
                .SelectMany(water => Unbridged(network, water))
                .OrderBy(crossing =>
                    (crossing.Class, -(int)crossing.Evidence, crossing.Place.North, crossing.Place.East)
                ),
        ];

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
                    var feet = LocalPlane.Crossings(network.Links[link].Vertices.Span, line[i - 1], line[i]);
                    found.AddRange(feet.Select(foot => new NearLine(link, foot)));
                }
            }
        }

        return found;
    }

    /// <summary>The crossings that have no culvert near, with those near each other as one.</summary>
    public static List<UnrecordedCrossing> Unrecorded(
        List<UnrecordedCrossing> crossings,
        IEnumerable<RoadVertex> culverts
    )
    {
        RoadVertex[] places = [.. crossings.Select(crossing => crossing.Place)];
        var index = new LineIndex(places.Length, number => places.AsMemory(number, 1));
        var isAccountedFor = new bool[places.Length];
        void AccountFor(RoadVertex place) =>
            index.Near(place, UnrecordedCrossing.SameWithinM).ForEach(near => isAccountedFor[near.Line] = true);

        foreach (var culvert in places.Length == 0 ? [] : culverts)
        {
            AccountFor(culvert);
        }

        List<UnrecordedCrossing> left = [];
        for (var number = 0; number < places.Length; number++)
        {
            if (!isAccountedFor[number])
            {
                left.Add(crossings[number]);
                AccountFor(places[number]);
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
                    network.Links[near.Line] is var other
                    && other.Has(LinkTraits.Bridge | LinkTraits.PartlyBridge)
                    && other.Class == link.Class
                );
            if (link.Class != RoadClass.Path && !isFord && !isBridged)
            {
                yield return new(place, link.Class, water.Evidence) { Road = network.Names[link.Road] };
            }
        }
    }
}
