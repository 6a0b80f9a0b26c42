using System.Buffers;
using System.Runtime.CompilerServices;

namespace RiskPipeline.Compute.Terrain.Cells;

/// <summary>Gives each cell of a tile the label of the first marked cell downstream, with no recursion.</summary>
internal sealed class CellLabels(TileFlow flow) : IDisposable
{
    private const int Unlabelled = -1;

    private readonly int[] offsets = D8.Offsets(flow.Box.Width);
    private readonly int[] labels = Rented(flow.Box.Count, Unlabelled);
    private readonly int[] path = ArrayPool<int>.Shared.Rent(flow.Box.Count);
    private int[] lengths = [];

    public Span<int> Values => labels.AsSpan(0, flow.Box.Count);

    /// <summary>
    /// From each cell to its marked cell, in <see cref="Lattice.LengthUnits"/>, if they were measured.
    /// </summary>
    public ReadOnlySpan<int> Lengths => lengths.AsSpan(0, flow.Box.Count);

    public int this[Cell cell]
    {
        get => labels[flow.Box.IndexOf(cell)];
        set => labels[flow.Box.IndexOf(cell)] = value;
    }

    /// <summary>Cells that reach no marked cell, and those with no data, get the label 0.</summary>
    /// <remarks>Every cell that drains out of the tile must have been marked.</remarks>
    /// <param name="measuredOn">Null where no <see cref="Lengths"/> are wanted.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Spread(Lattice? measuredOn = null)
    {
        var stepLengths = measuredOn is null ? [] : StepLengths(measuredOn);
        lengths = measuredOn is null ? [] : Rented(flow.Box.Count, 0);
        var values = Values;
        var codes = flow.Codes;
        var width = flow.Box.Width;
        for (var start = 0; start < values.Length; start++)
        {
            if (values[start] != Unlabelled)
            {
                continue;
            }

            var depth = Follow(start, out var end);
            var label = values[end];
            foreach (var index in path.AsSpan(0, depth))
            {
                values[index] = label;
            }

            if (measuredOn is null)
            {
                continue;
            }

            for (var length = lengths[end]; depth > 0; depth--)
            {
                var index = path[depth - 1];
                var code = codes[index];
                length += code == D8.Jump ? JumpLength(index, measuredOn) : stepLengths[(index / width * 8) + code];
                lengths[index] = length;
            }
        }
    }

    public void Dispose()
    {
        ArrayPool<int>.Shared.Return(labels);
        ArrayPool<int>.Shared.Return(lengths);
        ArrayPool<int>.Shared.Return(path);
    }

    private static int[] Rented(int count, int value)
    {
        var rented = ArrayPool<int>.Shared.Rent(count);
        Array.Fill(rented, value, 0, count);
        return rented;
    }

    /// <summary>Puts the unlabelled cells from a start onwards in the path, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Follow(int index, out int end)
    {
        var codes = flow.Codes;
        var depth = 0;
        do
        {
            var code = codes[index];
            if (code is D8.Nowhere or D8.NoData)
            {
                labels[index] = 0;
                break;
            }

            if (depth == path.Length)
            {
                throw new FlowLoopException(flow.Box.CellAt(index));
            }

            path[depth++] = index;
            index = code == D8.Jump ? Landing(index) : index + offsets[code];
        } while (labels[index] == Unlabelled);

        end = index;
        return depth;
    }

    private int Landing(int index) => flow.Box.IndexOf(flow.Receiver(flow.Box.CellAt(index)));

    private int JumpLength(int index, Lattice lattice)
    {
        var cell = flow.Box.CellAt(index);
        return lattice.LengthUnits(cell, flow.Receiver(cell));
    }

    private int[] StepLengths(Lattice lattice) =>
        [
            .. from row in Enumerable.Range(flow.Box.Top, flow.Box.Height)
            let cell = new Cell(row, flow.Box.Left)
            from next in cell.Neighbours()
            select lattice.LengthUnits(cell, next),
        ];
}
