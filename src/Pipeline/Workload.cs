using System.Collections.Concurrent;
using System.Diagnostics;

namespace RiskPipeline.Pipeline;

/// <summary>The pieces of work that are under way in this process, and since when.</summary>
internal sealed class Workload
{
    private readonly ConcurrentDictionary<Piece, Stopwatch> pieces = [];

    /// <summary>Null where nothing is under way.</summary>
    public TimeSpan? Longest => pieces.Values.Max(watch => (TimeSpan?)watch.Elapsed);

    public bool Holds(long runId, string stage, string? key) =>
        pieces.Keys.Any(piece => piece.Name == (runId, stage, key));

    /// <summary>The piece counts until the result is disposed.</summary>
    public IDisposable Begin(long runId, string stage, string? key)
    {
        var piece = new Piece(this, (runId, stage, key));
        pieces[piece] = Stopwatch.StartNew();
        return piece;
    }

    private sealed class Piece(Workload load, (long, string, string?) name) : IDisposable
    {
        public (long, string, string?) Name => name;

        public void Dispose() => load.pieces.TryRemove(this, out _);
    }
}
