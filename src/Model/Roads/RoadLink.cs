using MemoryPack;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Roads;

[Flags]
public enum LinkTraits : ushort
{
    None = 0,
    Bridge = 1,
    Tunnel = 2,
    Roundabout = 4,

    /// <summary>Closed to the public by a sign or a barrier, whatever its class.</summary>
    Barred = 8,

    /// <summary>It carries one direction, so the other may run beside it.</summary>
    OneWay = 16,

    /// <summary>NVDB's line for one half of a divided road, which may also have a centre line.</summary>
    Carriageway = 32,
    CentreLine = 64,

    /// <summary>From a layer without node ids, whose lines may run on through junctions.</summary>
    Unnoded = 128,
    ClippedAtStart = 256,
    ClippedAtEnd = 512,

    /// <summary>From a layer with node ids, whose lines may run from the last node to the first.</summary>
    Undirected = 1024,

    /// <summary>Merged from several ways, of which some are bridges. The file does not say which.</summary>
    PartlyBridge = 2048,

    /// <summary>Merged from several ways, of which some are not for cars. It leads nowhere.</summary>
    Severed = 4096,
}

/// <summary>What a file says of one end of a link.</summary>
/// <param name="Node"><see cref="NoNode"/> where only the position joins it to others.</param>
/// <param name="HeightM">NaN where it is not known.</param>
/// <param name="Position">Along NVDB's link sequence, from 0 to 1.</param>
public readonly record struct LinkEnd(long Node, float HeightM = float.NaN, float Position = 0)
{
    public const long NoNode = long.MinValue;

    public static LinkEnd Unknown { get; } = new(NoNode);
}

/// <summary>One line of a road, a railway or a ferry.</summary>
[MemoryPackable]
public readonly partial record struct RoadLink()
{
    public ReadOnlyMemory<RoadVertex> Vertices { get; init; }

    public LinkEnd Start { get; init; } = LinkEnd.Unknown;

    public LinkEnd End { get; init; } = LinkEnd.Unknown;

    /// <summary>NVDB's link sequence, or zero.</summary>
    public long Sequence { get; init; }

    public float LengthM { get; init; }

    /// <summary>A number from <see cref="RoadNames"/>, or zero.</summary>
    public int Road { get; init; }

    public RoadClass Class { get; init; }

    public LinkTraits Traits { get; init; }

    [MemoryPackIgnore]
    public bool IsForCars => Class <= RoadClass.Track;

    [MemoryPackIgnore]
    public bool IsPublic => Class <= RoadClass.Unclassed && !Has(LinkTraits.Barred);

    [MemoryPackIgnore]
    public bool IsOnGround => Class != RoadClass.Ferry && !Has(LinkTraits.Bridge | LinkTraits.Tunnel);

    /// <summary>The busiest first: a railway ranks with the main roads, and an open road before a closed one.</summary>
    [MemoryPackIgnore]
    public int Rank => Class == RoadClass.Rail ? (int)RoadClass.Primary : (int)Class + (IsPublic ? 0 : 100);

    /// <summary>Whether it has any of these traits.</summary>
    public bool Has(LinkTraits traits) => (Traits & traits) != 0;

    public RoadVertex At(Foot foot) => foot.On(Vertices.Span);

    /// <summary>False where the nearest place is an end, so that the line stops before it comes abreast.</summary>
    public bool IsAbreast(Foot foot) => foot.Segment + foot.Share is > 0 and var along && along < Vertices.Length - 1;

    /// <summary>Its parts between the inner vertices that are junctions, each with its share of the length.</summary>
    /// <param name="nodes">The id of each vertex, where the file has them.</param>
    public RoadLink[] Cut(Func<int, bool> isJunction, ReadOnlyMemory<long> nodes = default)
    {
        var last = Vertices.Length - 1;
        var whole = nodes.IsEmpty ? this : this with { Start = new(nodes.Span[0]), End = new(nodes.Span[last]) };
        int[] stops = [0, .. Enumerable.Range(1, last - 1).Where(isJunction), last];
        if (stops.Length == 2)
        {
            return [whole];
        }

        var lengthScale = LocalPlane.LengthM(Vertices.Span) is > 0 and var measuredM ? LengthM / measuredM : 1;
        return [.. stops.Zip(stops.Skip(1), Part)];

        LinkEnd Inner(int at) => nodes.IsEmpty ? LinkEnd.Unknown : new(nodes.Span[at]);
        RoadLink Part(int from, int to)
        {
            var vertices = whole.Vertices[from..(to + 1)];
            var lost = (from == 0 ? 0 : LinkTraits.ClippedAtStart) | (to == last ? 0 : LinkTraits.ClippedAtEnd);
            return whole with
            {
                Vertices = vertices,
                LengthM = (float)(LocalPlane.LengthM(vertices.Span) * lengthScale),
                Start = from == 0 ? whole.Start : Inner(from),
                End = to == last ? whole.End : Inner(to),
                Traits = whole.Traits & ~lost,
            };
        }
    }
}
