using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Summing;

/// <summary>What drains to one cell. All sums are whole numbers, and so are the same in any order.</summary>
internal readonly ref struct Sums(Span<long> values)
{
    /// <summary>How many values come before the tallies of the parameter grids.</summary>
    public const int Fixed = 6;

    private const int FirstAdded = 2;

    private readonly Span<long> values = values;

    /// <summary>The longest flow path, in <see cref="Lattice.LengthUnits"/>.</summary>
    public long Length => values[0];

    /// <summary>Where that path begins.</summary>
    public Cell Head => Cell.FromKey(values[1]);

    public ref long Cells => ref values[2];

    /// <summary>In <see cref="Lattice.AreaUnits"/>.</summary>
    public ref long Area => ref values[3];

    public ref long EdgeCells => ref values[4];

    /// <summary>
    /// Changes with any direction upstream, so that a stored outline is not used for another catchment.
    /// </summary>
    public ref long Fingerprint => ref values[5];

    public Span<long> Tallies => values[Fixed..];

    /// <summary>Call it before the cells are counted: an empty sum takes any path.</summary>
    public void OfferPath(long length, long headKey)
    {
        if (Cells == 0 || length > values[0] || (length == values[0] && headKey < values[1]))
        {
            values[0] = length;
            values[1] = headKey;
        }
    }

    /// <param name="length">From the upstream cell to this one.</param>
    public void Add(Sums upstream, long length)
    {
        OfferPath(upstream.Length + length, upstream.values[1]);
        for (var i = FirstAdded; i < values.Length; i++)
        {
            values[i] += upstream.values[i];
        }
    }
}

/// <summary>Where a row's water goes next.</summary>
/// <param name="Row">-1 where it goes to no other row.</param>
internal readonly record struct Onward(int Row, long Length)
{
    public static readonly Onward None = new(-1, 0);
}

/// <summary>Rows of <see cref="Sums"/>.</summary>
[MemoryPackable]
internal sealed partial record SumTable(int Width, long[] Values)
{
    [MemoryPackIgnore]
    public Sums this[int row] => new(Values.AsSpan(row * Width, Width));

    public static SumTable Empty(int rows, int width) => new(width, new long[rows * width]);

    public SumTable Copy() => new(Width, [.. Values]);

    /// <summary>Adds each row to all those downstream of it, by Kahn's order.</summary>
    /// <param name="cellOf">Names a row, should it lie on a loop.</param>
    /// <returns>The rows, each before those downstream of it.</returns>
    public List<int> Accumulate(Onward[] onward, Func<int, Cell> cellOf)
    {
        var waiting = new int[onward.Length];
        foreach (var next in onward.Where(next => next.Row >= 0))
        {
            waiting[next.Row]++;
        }

        var ready = Enumerable.Range(0, onward.Length).Where(row => waiting[row] == 0).ToList();
        for (var done = 0; done < ready.Count; done++)
        {
            var (next, length) = onward[ready[done]];
            if (next < 0)
            {
                continue;
            }

            this[next].Add(this[ready[done]], length);
            if (--waiting[next] == 0)
            {
                ready.Add(next);
            }
        }

        var stuck = Array.FindIndex(waiting, count => count > 0);
        return stuck < 0 ? ready : throw new FlowLoopException(cellOf(stuck));
    }
}
