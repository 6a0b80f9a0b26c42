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
    private readonly Dictionary<string, string> hashes = [];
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
                detours[number] = site with
                {
                    Detour = site.Detour with { Closure = closures.Count + site.Detour.Closure },
                };
            }

            Array.ForEach(tile.Closures, closures.Add);
        }

        var places = sites.Zip(detours, (site, detour) => site.Place ?? detour.Place).OfType<RoadVertex>();
        Note(RoadPieces.Closures, closures.Finish());
        Archive(facts, detours, WaterCrossings.Unrecorded(facts.Crossings, places));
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
            && contents.TryKeep([.. known.Lines, .. known.Streams])
        )
        {
            return known;
        }

        var built = Network();
        var lines = Store(built.Closures.Archive.Lines(built.Network.Names));
        var streams = Store(LineArchive.Lines(built.Waterways));
        var summary = new RoadSummary
        {
            DetoursOn = input.Settings.DetoursOn,
            HasOpenStreetMap = input.HasOpenStreetMap,
            HasStreams = built.Waterways.Any(),
            LineBoxes = lines.ConvertAll(piece => piece.Box),
            StreamBoxes = streams.ConvertAll(piece => piece.Box),
        };
        var facts = new NetworkFacts(
            summary,
            lines.ConvertAll(piece => piece.Hash),
            streams.ConvertAll(piece => piece.Hash),
            WaterCrossings.All(built.Network, built.Waterways)
        );
        contents.Add(networkKey, RoadPieces.PackJson(facts));
        return facts;
    }

    private List<(string Hash, RoadBox Box)> Store(IEnumerable<RoadLine> lines) =>
        [
            .. from piece in lines.Chunk(RoadPieces.Lines.Size)
            let box = piece.Select(line => RoadBox.Of(line.Vertices)).Aggregate((all, next) => all.With(next))
            select (contents.Add(RoadPieces.Lines.Pack(piece)), box),
        ];

    /// <summary>Sees that the store has the tile of these sites, and returns its key.</summary>
    private string Stored(RoadSite[] sites)
    {
        cancellation.ThrowIfCancellationRequested();
        var key = RunContents.KeyOf(networkKey, RunContents.HashOf(MemoryPackSerializer.Serialize(sites)));
        return contents.Ensure(key, () => StoredForm.Pack(DetourTile.Of(sites, Network())));
    }

    /// <summary>Stores the rest of what reports show.</summary>
    private void Archive(NetworkFacts facts, SiteDetour[] detours, List<UnrecordedCrossing> unrecorded)
    {
        var pieces = detours.Select(site => site.Detour).Chunk(RoadPieces.Culverts.Size).ToList();
        var summary = facts.Summary with { FirstIds = pieces.ConvertAll(piece => piece[0].Id) };
        Note(RoadPieces.Lines, facts.Lines);
        Note(RoadPieces.Streams, facts.Streams);
        Note(RoadPieces.Culverts, pieces.ConvertAll(piece => contents.Add(RoadPieces.Culverts.Pack(piece))));
        hashes[UnrecordedCrossing.Key] = contents.Add(RoadPieces.PackJson(unrecorded));
        hashes[RoadSummary.Key] = contents.Add(RoadPieces.PackJson(summary));
    }

    private void Note<T>(PieceFormat<T> format, List<string> pieces)
    {
        foreach (var (number, hash) in pieces.Index())
        {
            hashes[format.Key(number)] = hash;
        }
    }

    /// <param name="Lines">The hashes of the pieces of <see cref="RoadLine"/>s.</param>
    /// <param name="Crossings">All places where water crosses a road, with a culvert or not.</param>
    private sealed record NetworkFacts(
        RoadSummary Summary,
        List<string> Lines,
        List<string> Streams,
        List<UnrecordedCrossing> Crossings
    );
}
