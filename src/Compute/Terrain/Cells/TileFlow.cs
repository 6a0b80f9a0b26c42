using System.Runtime.CompilerServices;

namespace RiskPipeline.Compute.Terrain.Cells;

/// <summary>A <see cref="TileFlow"/> as it is stored.</summary>
/// <param name="CodePairs">Two cells to a byte.</param>
[MemoryPackable]
internal sealed partial record PackedFlow(Box Box, byte[] CodePairs, Step[] Jumps);

/// <summary>
/// Where each cell of a tile drains. A step out of the tile is always a jump, so a direction can be followed with no
/// look at the border.
/// </summary>
internal sealed class TileFlow(Box box, byte[] codes)
{
    private readonly Dictionary<int, Cell> jumps = [];

    public Box Box { get; } = box;

    /// <summary>As <see cref="D8"/> defines them, row by row.</summary>
    public byte[] Codes { get; } = codes;

    /// <summary>From north to south.</summary>
    public IEnumerable<Step> Jumps =>
        jumps.OrderBy(jump => jump.Key).Select(jump => new Step(Box.CellAt(jump.Key), jump.Value));

    public Step[] Exits() => [.. Jumps.Where(jump => !Box.Contains(jump.To))];

    /// <summary>Cuts a tile out of a window of plain directions, and lists its <see cref="D8.AtEdge"/> cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (TileFlow Flow, int[] EdgeCells) Cut(Box box, Box window, byte[] windowCodes)
    {
        var codes = GC.AllocateUninitializedArray<byte>(box.Count);
        for (var row = 0; row < box.Height; row++)
        {
            var first = window.IndexOf(new Cell(box.Top + row, box.Left));
            windowCodes.AsSpan(first, box.Width).CopyTo(codes.AsSpan(row * box.Width));
        }

        var edgeCells = new List<int>();
        var index = 0;
        while (codes.AsSpan(index).IndexOfAnyInRange(D8.AtEdge, byte.MaxValue) is var skipped and >= 0)
        {
            index += skipped;
            codes[index] ^= D8.AtEdge;
            edgeCells.Add(index);
        }

        var flow = new TileFlow(box, codes);
        foreach (var cell in box.Rim())
        {
            if (codes[box.IndexOf(cell)] is var code and < D8.Directions)
            {
                flow.Drain(cell, cell.Neighbour(code));
            }
        }

        return (flow, [.. edgeCells]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TileFlow Unpack(PackedFlow packed)
    {
        var codes = GC.AllocateUninitializedArray<byte>(packed.Box.Count);
        var pairs = packed.CodePairs;
        for (var pair = 0; pair < codes.Length / 2; pair++)
        {
            codes[2 * pair] = (byte)(pairs[pair] & 15);
            codes[(2 * pair) + 1] = (byte)(pairs[pair] >> 4);
        }

        if (codes.Length % 2 == 1)
        {
            codes[^1] = pairs[^1];
        }

        var flow = new TileFlow(packed.Box, codes);
        Array.ForEach(packed.Jumps, jump => flow.Drain(jump.From, jump.To));
        return flow;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PackedFlow Pack()
    {
        var cells = Codes;
        var pairs = new byte[(cells.Length + 1) / 2];
        pairs[^1] = cells[^1];
        for (var pair = 0; pair < cells.Length / 2; pair++)
        {
            pairs[pair] = (byte)(cells[2 * pair] | (cells[(2 * pair) + 1] << 4));
        }

        return new PackedFlow(Box, pairs, [.. Jumps]);
    }

    public bool HasData(Cell cell) => Codes[Box.IndexOf(cell)] != D8.NoData;

    /// <summary><see cref="Cell.Outside"/> where the cell drains nowhere.</summary>
    public Cell Receiver(Cell cell)
    {
        var index = Box.IndexOf(cell);
        return Codes[index] switch
        {
            < D8.Directions and var direction => cell.Neighbour(direction),
            D8.Jump => jumps[index],
            _ => Cell.Outside,
        };
    }

    public void Drain(Cell from, Cell to)
    {
        var index = Box.IndexOf(from);
        if (Codes[index] == D8.Jump)
        {
            jumps.Remove(index);
        }

        if (to == Cell.Outside)
        {
            Codes[index] = D8.Nowhere;
            return;
        }

        Codes[index] = Box.Contains(to) ? D8.Between(from, to) : D8.Jump;
        if (Codes[index] == D8.Jump)
        {
            jumps[index] = to;
        }
    }

    /// <summary>
    /// Lets a closed basin out over a pass. The way from the pass down to the basin's end in this tile is turned round,
    /// so no height is changed and no flat has to be tilted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SpillOver(Step pass)
    {
        var downstream = pass.To;
        var cell = pass.From;
        while (Box.Contains(cell))
        {
            var next = Receiver(cell);
            Drain(cell, downstream);
            downstream = cell;
            cell = next;
        }
    }
}
