using MemoryPack;
using RiskPipeline.Compute.Roads.Crossings;
using RiskPipeline.Compute.Roads.Lines;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Terrain;
using RiskPipeline.Storage.Work;

namespace RiskPipeline.Compute.Roads.Stage;

/// <summary>
/// One run's detours. What follows from the network alone is stored by the network's key, and each tile by that key
/// and its sites. The network is built only if one of them is missing.
/// </summary>
internal sealed class RoadJob(RoadInput input, RunContents contents, CancellationToken cancellation)
{
    private readonly string networkKey = RunContents.KeyOf(input with { File = "" });
    private Dictionary<string, string> hashes = [];
    private CulvertDetours? network;

    public WorkResult Run(IEnumerable<IEnumerable<CulvertRecord>> batches)
    {
        List<RoadSite> sites = [];
        List<Range> ranges = [];
        foreach (var batch in batches)
        {
            cancellation.ThrowIfCancellationRequested();
            var first = sites.Count;
            sites.AddRange(batch.Select(RoadSite.Of));
            ranges.Add(first..sites.Count);
        }

        var facts = Facts();
        var tiles = Enumerable
            .Range(0, sites.Count)
            .GroupBy(number => DetourTile.SquareOf(sites[number]))
            .Select(numbers => (Numbers: numbers, Key: Stored([.. numbers.Select(number => sites[number])])))
            .ToList();
        ReleaseNetwork();

        var detours = new SiteDetour[sites.Count];
        var closures = new PieceWriter<ClosureLines>(RoadPieces.Closures.Size, RoadPieces.Closures.Pack, contents);
        foreach (var (numbers, key) in tiles)
        {
            var tile = StoredForm.Unpack<DetourTile>(contents.Get(key));
            foreach (var (number, site) in numbers.Zip(tile.Sites))
            {
                var detour = site.Detour with { Closure = closures.Count + site.Detour.Closure };
                detours[number] = site with { Detour = detour };
            }

            Array.ForEach(tile.Closures, closures.Add);
        }

        foreach (var (number, hash) in closures.Finish().Index())
        {
            hashes[RoadPieces.Closures.Key(number)] = hash;
        }

        var places = sites.Zip(detours, (site, detour) => site.Place ?? detour.Place).OfType<RoadVertex>();
        var unrecorded = WaterCrossings.Unrecorded(facts.Crossings, places);
        var firstIds = Store(RoadPieces.Culverts, detours.Select(site => site.Detour), piece => piece[0].Id);
        hashes[UnrecordedCrossing.Key] = contents.Add(RoadPieces.PackJson(unrecorded));
        hashes[RoadSummary.Key] = contents.Add(RoadPieces.PackJson(facts.Summary with { FirstIds = firstIds }));
        return new()
        {
            Output = RoadPieces.PackJson(hashes),
            Derived = ranges.Select(
                (range, batch) => new DerivedBatch(batch, [.. detours[range].Select(RoadEntries.Of)])
            ),
            Findings = [.. RoadEntries.Warnings(detours).Select(warning => Finding.OfFile(input.File, warning))],
        };
    }

    private CulvertDetours Network() => network ??= new(new RoadLines(input.Pieces.SelectMany(LinesIn)), input);

    /// <summary>Left to itself, the collector lets the later stages pile up on a country's dead network.</summary>
    private void ReleaseNetwork()
    {
        var isLarge = network is not null && input.Pieces.Count > 10;
        network = null;
        if (isLarge)
        {
            GC.Collect();
        }
    }

    private MapLine[] LinesIn(string piece)
    {
        cancellation.ThrowIfCancellationRequested();
        return StoredForm.Unpack<MapLine[]>(contents.Get(piece));
    }

    private NetworkFacts Facts()
    {
        if (
            RoadPieces.UnpackJson<NetworkFacts>(contents.Find(networkKey)) is { } known
            && contents.TryKeep(known.Hashes.Values)
        )
        {
            hashes = new(known.Hashes);
            return known;
        }

        var built = Network();
        var summary = new RoadSummary
        {
            DetoursOn = input.Settings.DetoursOn,
            HasOpenStreetMap = input.HasOpenStreetMap,
            HasStreams = built.Waterways.Any(),
            LineBoxes = Store(RoadPieces.Lines, built.Closures.Archive.Lines(built.Network.Names), RoadBox.Around),
            StreamBoxes = Store(RoadPieces.Streams, LineArchive.Lines(built.Waterways), RoadBox.Around),
        };
        var facts = new NetworkFacts(summary, new(hashes), WaterCrossings.All(built.Network, built.Waterways));
        contents.Add(networkKey, RoadPieces.PackJson(facts));
        return facts;
    }

    /// <summary>Stores a list in pieces, and returns what a reader finds each piece by.</summary>
    private List<TMark> Store<T, TMark>(PieceFormat<T> format, IEnumerable<T> items, Func<T[], TMark> markOf)
    {
        List<TMark> marks = [];
        foreach (var piece in items.Chunk(format.Size))
        {
            hashes[format.Key(marks.Count)] = contents.Add(format.Pack(piece));
            marks.Add(markOf(piece));
        }

        return marks;
    }

    /// <summary>Sees that the store has the tile of these sites, and returns its key.</summary>
    private string Stored(RoadSite[] sites)
    {
        cancellation.ThrowIfCancellationRequested();
        var key = RunContents.KeyOf(networkKey, RunContents.HashOf(MemoryPackSerializer.Serialize(sites)));
        return contents.Ensure(key, () => StoredForm.Pack(DetourTile.Of(sites, Network())));
    }

    /// <param name="Hashes">Those of the pieces of <see cref="RoadLine"/>s, by their keys.</param>
    /// <param name="Crossings">All places where water crosses a road, with a culvert or not.</param>
    private sealed record NetworkFacts(
        RoadSummary Summary,
        Dictionary<string, string> Hashes,
        List<UnrecordedCrossing> Crossings
    );
}
