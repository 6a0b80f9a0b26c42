using RiskPipeline.Compute.Roads.Crossings;
using RiskPipeline.Model.Roads;

namespace RiskPipeline.Compute.Roads.Stage;

/// <summary>
/// The detours of the sites in one square of the map. A culvert that is added, moved or removed changes one or two.
/// </summary>
/// <param name="Closures">The sites' closures are numbered in this list.</param>
internal sealed record DetourTile(SiteDetour[] Sites, ClosureLines[] Closures)
{
    private static readonly PieceFormat<DetourTile> Format = new("tiles", 1, Write, Read);

    /// <summary>A square is 23 km high. Sites with only a reference are grouped by that.</summary>
    public static (int, long) SquareOf(RoadSite site) =>
        site.Place is { } place ? (place.North >> 21, place.East >> 22) : (int.MinValue, site.Sequence >> 14);

    public static DetourTile Of(IEnumerable<RoadSite> sites, CulvertDetours network)
    {
        OrderedDictionary<int, int> numbers = [];
        SiteDetour Renumbered(SiteDetour site)
        {
            if (site.Detour.Closure is not { } closure)
            {
                return site;
            }

            numbers.TryAdd(closure, numbers.Count);
            return site with { Detour = site.Detour with { Closure = numbers[closure] } };
        }

        SiteDetour[] found = [.. sites.Select(network.Of).Select(Renumbered)];
        return new(found, [.. numbers.Keys.Select(closure => network.Closures.Lines[closure])]);
    }

    public static DetourTile Unpack(byte[] bytes) => Format.Unpack(bytes)[0];

    public byte[] Pack() => Format.Pack([this]);

    private static void Write(BinaryWriter writer, DetourTile tile)
    {
        writer.Write(tile.Sites.Length);
        foreach (var site in tile.Sites)
        {
            RoadPieces.Write(writer, site.Detour);
            writer.Write((byte)site.Doubt);
            foreach (
                var number in (ReadOnlySpan<double?>)[site.BearingDeg, site.DistanceM, site.Place?.Lat, site.Place?.Lon]
            )
            {
                writer.Write(number ?? double.NaN);
            }
        }

        writer.Write(tile.Closures.Length);
        Array.ForEach(tile.Closures, closure => RoadPieces.Write(writer, closure));
    }

    private static DetourTile Read(BinaryReader reader)
    {
        double? Number() => reader.ReadDouble() is var number && double.IsNaN(number) ? null : number;
        SiteDetour Site() =>
            new(RoadPieces.ReadCulvert(reader), (RoadDoubt)reader.ReadByte())
            {
                BearingDeg = Number(),
                DistanceM = Number(),
                Place = (Number(), Number()) is ({ } lat, { } lon) ? RoadVertex.At(lat, lon) : null,
            };

        return new(
            [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => Site())],
            [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => RoadPieces.ReadClosure(reader))]
        );
    }
}
