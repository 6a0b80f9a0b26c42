using System.Diagnostics;

namespace RiskPipeline.Pipeline;

/// <summary>The pieces of work that are under way in this process, and since when.</summary>
internal sealed class Workload
{
    private readonly Lock guard = new();
    private readonly List<Piece> pieces = [];

    /// <summary>Null where nothing is under way.</summary>
    public TimeSpan? Longest
    {
        get
        {
            lock (guard)
            {
                return pieces is [var oldest, ..] ? Stopwatch.GetElapsedTime(oldest.Started) : null;
            }
        }
    }

    public bool Holds(long runId, string stage, string? key)
    {
        lock (guard)
        {
            return pieces.Exists(piece => piece.Name == (runId, stage, key));
        }
    }

    /// <summary>The piece counts until the result is disposed.</summary>
    public IDisposable Begin(long runId, string stage, string? key)
    {
        lock (guard)
        {
            pieces.Add(new Piece(this, (runId, stage, key)));
            return pieces[^1];
        }
    }

    private sealed class Piece(Workload load, (long, string, string?) name) : IDisposable
    {
        public (long, string, string?) Name => name;

        public long Started { get; } = Stopwatch.GetTimestamp();

        public void Dispose()
        {
            lock (load.guard)
            {
                load.pieces.Remove(this);
            }
        }
    }
}
