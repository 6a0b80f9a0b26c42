using BitFaster.Caching.Lru;
using RiskPipeline.Model.Roads;
using RiskPipeline.Reporting.Changes;
using RiskPipeline.Storage;
using RiskPipeline.Storage.Runs;
using RiskPipeline.Storage.Snapshots;

namespace RiskPipeline.Reporting.Reports;

/// <summary>A run's road network and detours, read piece by piece. It is safe to share between threads.</summary>
public sealed class RunRoads(RoadSummary summary, Func<string, byte[]?> find, IEnumerable<string> urgentIds)
{
    private const int MostCachedPieces = 64;

    private readonly ClassicLru<string, Array> cached = new(MostCachedPieces);

    internal RoadSummary Summary => summary;

    internal UrgentCulverts Urgent => field ??= new(urgentIds, Culverts());

    /// <summary>Null for a run that had no road network.</summary>
    /// <param name="urgentIds">The culverts of priority 1 and 2, in rank order. It is read when first needed.</param>
    public static RunRoads? Open(Store store, long runId, IEnumerable<string> urgentIds)
    {
        var output = store.Work.Output(new(runId, RoadPieces.StageName, WorkItem.FirstKey));

        // Releases 1.0 and 1.1 had no road stage, and kept the pieces with the snapshot.
        Func<string, byte[]?> find = RoadPieces.UnpackJson<Dictionary<string, string>>(output) is { } hashes
            ? key => hashes.TryGetValue(key, out var hash) ? store.Contents.Of(runId).Get(hash) : null
            : key => store.Work.Output(new(runId, SnapshotWriter.DatasetStage, key));
        return RoadPieces.UnpackJson<RoadSummary>(find(RoadSummary.Key)) is { } summary
            ? new(summary, find, urgentIds)
            : null;
    }

    /// <summary>Every culvert of the network in id order, also in a scoped run.</summary>
    internal IEnumerable<CulvertDetour> Culverts() => All(RoadPieces.Culverts);

    internal IEnumerable<ClosureLines> Closures() => All(RoadPieces.Closures);

    internal IReadOnlyList<UnrecordedCrossing> Unrecorded() =>
        RoadPieces.UnpackJson<UnrecordedCrossing[]>(find(UnrecordedCrossing.Key)) ?? [];

    internal CulvertDetour? Find(string id)
    {
        var piece = Summary.FirstIds.Count(first => IdOrder.Compare(first, id) <= 0) - 1;
        return piece < 0 ? null : Array.Find(Piece(RoadPieces.Culverts, piece), culvert => culvert.Id == id);
    }

    internal ClosureLines Closure(int number) => Item(RoadPieces.Closures, number);

    internal List<RoadLine> LinesOf(IEnumerable<LineRun> runs) =>
        [.. runs.SelectMany(run => Enumerable.Range(run.First, run.Count), (_, line) => Item(RoadPieces.Lines, line))];

    /// <summary>The lines that may enter a box.</summary>
    internal IEnumerable<RoadLine> LinesIn(RoadBox box) => In(box, RoadPieces.Lines, Summary.LineBoxes);

    /// <summary>The same for the mapped streams. Only their vertices mean anything.</summary>
    internal IEnumerable<RoadLine> StreamsIn(RoadBox box) => In(box, RoadPieces.Streams, Summary.StreamBoxes);

    internal RoadLine[] LinePiece(int piece) => Piece(RoadPieces.Lines, piece);

    private IEnumerable<RoadLine> In(RoadBox box, PieceFormat<RoadLine> format, IReadOnlyList<RoadBox> extents) =>
        Enumerable
            .Range(0, extents.Count)
            .Where(piece => extents[piece].Meets(box))
            .SelectMany(piece => Piece(format, piece))
            .Where(line => RoadBox.Of(line.Vertices).Meets(box));

    private IEnumerable<T> All<T>(PieceFormat<T> format) =>
        Enumerable
            .Range(0, int.MaxValue)
            .Select(piece => find(format.Key(piece)))
            .TakeWhile(bytes => bytes is not null)
            .SelectMany(bytes => format.Unpack(bytes!));

    private T Item<T>(PieceFormat<T> format, int number) => Piece(format, number / format.Size)[number % format.Size];

    private T[] Piece<T>(PieceFormat<T> format, int piece) =>
        (T[])
            cached.GetOrAdd(format.Key(piece), key =>
                format.Unpack(find(key) ?? throw new InvalidDataException($"The store lacks the run's {key}."))
            );
}
