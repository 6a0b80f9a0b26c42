using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace RiskPipeline.Compute.Roads.Lines;

/// <summary>Mends what would give a road a detour that it does not have, or hide one that it has.</summary>
internal static class LinkCleaning
{
    /// <summary>A divided road's centre line and carriageways would be each other's detours.</summary>
    public static void KeepOneLevelOfDetail(List<RoadLink> links)
    {
        var centred = links.Where(link => link.Has(LinkTraits.CentreLine)).Select(link => link.Road).ToHashSet();
        links.RemoveAll(link => link.Has(LinkTraits.Carriageway) && centred.Contains(link.Road));
    }

    /// <summary>Keeps the first of the lines that have the same vertices, in either direction.</summary>
    public static void DropDuplicates(List<RoadLink> links)
    {
        HashSet<ulong> seen = new(links.Count);
        links.RemoveAll(link =>
        {
            var forwards = link.Vertices.ToArray();
            if (KeyOf(forwards[^1]) < KeyOf(forwards[0]))
            {
                Array.Reverse(forwards);
            }

            // Rails in a street are not the street.
            var seed = link.IsForCars ? 0 : (int)link.Class;
            return !seen.Add(XxHash3.HashToUInt64(MemoryMarshal.AsBytes(forwards.AsSpan()), seed));
        });
    }

    /// <summary>
    /// Layers made from OpenStreetMap have crossroads in the middle of two lines, as a shared vertex. Lines with
    /// heights are left alone, since only their ends' heights are kept.
    /// </summary>
    public static void CutAtSharedVertices(List<RoadLink> links)
    {
        static bool MayBeCut(RoadLink link) =>
            link.Has(LinkTraits.Unnoded) && link.IsOnGround && float.IsNaN(link.Start.HeightM);

        var innerVertices = links.Where(MayBeCut).SelectMany(link => link.Vertices[1..^1].ToArray());
        var shared = Repeated([.. innerVertices.Select(KeyOf)]);
        if (shared.Count > 0)
        {
            Replace(links, (_, link) =>
                MayBeCut(link) ? link.Cut(at => shared.Contains(KeyOf(link.Vertices.Span[at]))) : [link]
            );
            DropDuplicates(links);
        }
    }

    /// <summary>
    /// Lines that were drawn by hand stop just short of a junction, or run just past it. This leads each such dead end
    /// to the nearest line. False if there is none.
    /// </summary>
    public static bool CloseGaps(List<RoadLink> links, Junctions junctions, LineIndex index, double joinM)
    {
        // Two centre lines this near are on one road surface.
        const double WidestGapM = 2;
        var hasClosed = false;
        foreach (var end in LooseEnds(links, junctions, mostMeeting: 1))
        {
            var link = links[end / 2];
            var near = index.Near(junctions.PlaceOf(end), WidestGapM).FindAll(near => Leads(end, near));
            if (NearLine.Closest(near) is { } nearest && nearest.Foot.DistanceM > joinM)
            {
                var place = links[nearest.Line].At(nearest.Foot);
                RoadVertex[] longer = end % 2 == 0 ? [place, .. link.Vertices.Span] : [.. link.Vertices.Span, place];
                links[end / 2] = link with
                {
                    Vertices = longer,
                    LengthM = link.LengthM + (float)nearest.Foot.DistanceM,
                };
                hasClosed = true;
            }
        }

        return hasClosed;

        bool Leads(int end, NearLine near)
        {
            var link = links[end / 2];
            var other = links[near.Line];
            var isAlike = link.IsForCars ? other.IsForCars : other.Class == link.Class;
            return near.Line != end / 2 && isAlike && (other.IsOnGround || !other.IsAbreast(near.Foot));
        }
    }

    /// <summary>Cuts a line where another ends on it. False if there is no such place.</summary>
    public static bool CutWhereOthersEnd(List<RoadLink> links, Junctions junctions, LineIndex index, double withinM)
    {
        var endings =
            from end in LooseEnds(links, junctions, mostMeeting: 2)
            from near in index.Near(junctions.PlaceOf(end), withinM)
            where EndsOn(end, near.Line)
            select (Near: near, Place: junctions.PlaceOf(end));
        var cuts = endings.ToLookup(ending => ending.Near.Line, ending => (ending.Near.Foot, ending.Place));
        Replace(links, (number, link) => cuts.Contains(number) ? CutAtPlaces(link, cuts[number]) : [link]);
        return cuts.Count > 0;

        bool EndsOn(int end, int number)
        {
            var link = links[number];
            var node = junctions.NodeOf(end);
            var isJoined = junctions.NodeOf(2 * number) == node || junctions.NodeOf((2 * number) + 1) == node;
            var heightM = junctions.FactsOf(end).HeightM;
            var isAbove = heightM > Math.Max(link.Start.HeightM, link.End.HeightM) + Junctions.MostStepM;
            var isBelow = heightM < Math.Min(link.Start.HeightM, link.End.HeightM) - Junctions.MostStepM;
            return link.Has(LinkTraits.Unnoded) && link.IsOnGround && !isJoined && !isAbove && !isBelow;
        }
    }

    /// <summary>Closes to the public the road that each barrier stands on.</summary>
    public static void BarRoads(List<RoadLink> links, List<RoadVertex> barriers, LineIndex index)
    {
        const double FarthestBarrierM = 2;
        foreach (var barrier in barriers)
        {
            var near = index.Near(barrier, FarthestBarrierM).FindAll(near => links[near.Line].IsForCars);
            if (near.Count > 0)
            {
                // At a junction it is the side road that is shut.
                var barred = near.MaxBy(near => (links[near.Line].Class, -near.Foot.DistanceM)).Line;
                links[barred] = links[barred] with { Traits = links[barred].Traits | LinkTraits.Barred };
            }
        }
    }

    /// <summary>The keys that occur more than once. The list is sorted in passing.</summary>
    public static HashSet<long> Repeated(List<long> keys)
    {
        keys.Sort();
        return [.. keys.Where((key, i) => i > 0 && key == keys[i - 1])];
    }

    private static long KeyOf(RoadVertex vertex) => ((long)vertex.North << 32) + vertex.East;

    /// <summary>One end at each node where no more than so many meet.</summary>
    private static IEnumerable<int> LooseEnds(List<RoadLink> links, Junctions junctions, int mostMeeting)
    {
        var endsAt = junctions.EndsAt(_ => true);
        return junctions
            .Ends.Where(end => links[end / 2].Has(LinkTraits.Unnoded))
            .Where(end => endsAt[junctions.NodeOf(end)].Length <= mostMeeting)
            .DistinctBy(junctions.NodeOf);
    }

    private static RoadLink[] CutAtPlaces(RoadLink link, IEnumerable<(Foot Foot, RoadVertex Place)> cuts)
    {
        var vertices = link.Vertices.ToArray().ToList();
        var places = cuts.Select(cut => cut.Place).ToHashSet();
        foreach (var (foot, place) in cuts.OrderByDescending(cut => cut.Foot.Segment + cut.Foot.Share))
        {
            if (!vertices.Contains(place))
            {
                vertices.Insert(foot.Segment + 1, place);
            }
        }

        return (link with { Vertices = vertices.ToArray() }).Cut(at => places.Contains(vertices[at]));
    }

    /// <summary>Puts each link's first part in its place, and the others at the end.</summary>
    public static void Replace(List<RoadLink> links, Func<int, RoadLink, RoadLink[]> partsOf)
    {
        var count = links.Count;
        for (var number = 0; number < count; number++)
        {
            var parts = partsOf(number, links[number]);
            links[number] = parts[0];
            links.AddRange(parts.AsSpan(1));
        }
    }
}
