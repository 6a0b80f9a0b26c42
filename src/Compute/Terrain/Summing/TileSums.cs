using System.Runtime.CompilerServices;
using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Compute.Terrain.Routing;

namespace RiskPipeline.Compute.Terrain.Summing;

/// <summary>What a tile sends to other tiles, and how it passes on what they send.</summary>
/// <param name="Sums">For each exit, of the tile's own cells.</param>
/// <param name="Passages">For each entry, the exit by which its water leaves again.</param>
[MemoryPackable]
internal sealed partial record TileTransit(Step[] Exits, SumTable Sums, Step[] Entries, Onward[] Passages);

/// <param name="Sums">For each entry, of all that drains to the cell that it comes from.</param>
[MemoryPackable]
internal sealed partial record TileInflows(Step[] Entries, SumTable Sums);

/// <summary>
/// A tile reduced to the cells at which its water is counted: gauges, entries and exits. Each holds the sums of the
/// cells that reach it first, so one pass serves any number of nested catchments (Barnes 2017).
/// </summary>
/// <param name="Nodes">The first is <see cref="Cell.Outside"/>, and takes the cells that reach no other.</param>
[MemoryPackable]
internal sealed partial record TileSums(Cell[] Nodes, SumTable Own, Onward[] Onward)
{
    public static (TileSums Sums, TileTransit Transit) Of(
        TileFlow flow,
        TileDrainage drainage,
        TileOutflows outflows,
        Lattice lattice,
        Parameters parameters
    )
    {
        var exits = flow.Exits();
        var ends = exits.Select(exit => exit.From).Concat(outflows.Entries.Select(entry => entry.To));
        Cell[] nodes = [Cell.Outside, .. ends.Concat(drainage.Gauges).Distinct()];
        using var labels = new CellLabels(flow);
        for (var node = 1; node < nodes.Length; node++)
        {
            labels[nodes[node]] = node;
        }

        labels.Spread(measuredOn: lattice);
        var own = SumTable.Empty(nodes.Length, Sums.Fixed + parameters.Tallies);
        AddCells(flow, labels, lattice, own);
        foreach (var index in drainage.EdgeCells)
        {
            own[labels.Values[index]].EdgeCells++;
        }

        parameters.Tally(flow.Box, labels.Values, own);
        var sums = new TileSums(nodes, own, Array.ConvertAll(nodes, cell => Next(cell, flow, labels, lattice)));
        return (sums, sums.Transit(exits, outflows.Entries, labels));
    }

    /// <summary>For each node, all that drains to it.</summary>
    public SumTable Totals(TileInflows inflows, Dictionary<Cell, int> nodeOf, Lattice lattice)
    {
        var totals = Own.Copy();
        foreach (var (row, entry) in inflows.Entries.Index())
        {
            totals[nodeOf[entry.To]].Add(inflows.Sums[row], lattice.LengthUnits(entry.From, entry.To));
        }

        totals.Accumulate(Onward, node => Nodes[node]);
        return totals;
    }

    private static Onward Next(Cell cell, TileFlow flow, CellLabels labels, Lattice lattice)
    {
        var receiver = cell == Cell.Outside ? cell : flow.Receiver(cell);
        if (!flow.Box.Contains(receiver) || labels[receiver] == 0)
        {
            return Summing.Onward.None;
        }

        var length = (long)lattice.LengthUnits(cell, receiver) + labels.Lengths[flow.Box.IndexOf(receiver)];
        return new Onward(labels[receiver], length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddCells(TileFlow flow, CellLabels labels, Lattice lattice, SumTable own)
    {
        var box = flow.Box;
        for (var row = 0; row < box.Height; row++)
        {
            var nodes = labels.Values.Slice(row * box.Width, box.Width);
            var lengths = labels.Lengths.Slice(row * box.Width, box.Width);
            var codes = flow.Codes.AsSpan(row * box.Width, box.Width);
            var firstKey = new Cell(box.Top + row, box.Left).Key;
            var cellArea = lattice.AreaUnits(box.Top + row);
            for (var column = 0; column < nodes.Length; )
            {
                var start = column;
                var head = column;
                long fingerprint = 0;
                for (; column < nodes.Length && nodes[column] == nodes[start]; column++)
                {
                    head = lengths[column] > lengths[head] ? column : head;
                    fingerprint += Scramble(((firstKey + column) << 4) | codes[column]);
                }

                var sums = own[nodes[start]];
                sums.OfferPath(lengths[head], firstKey + head);
                sums.Cells += column - start;
                sums.Area += (column - start) * cellArea;
                sums.Fingerprint += fingerprint;
            }
        }
    }

    /// <summary>To 28 bits, so that a country's cells can be added up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Scramble(long value)
    {
        var mixed = unchecked((ulong)value * 0x9E3779B97F4A7C15);
        return (long)(((mixed >> 36) ^ (mixed >> 13)) & 0xFFFFFFF);
    }

    private TileTransit Transit(Step[] exits, Step[] entries, CellLabels labels)
    {
        var totals = Own.Copy();
        var downwards = totals.Accumulate(Onward, node => Nodes[node]);

        // The exits are the nodes from 1 on, in their order.
        var sums = new SumTable(totals.Width, totals.Values[totals.Width..((exits.Length + 1) * totals.Width)]);
        var passages = new Onward[Nodes.Length];
        foreach (var node in Enumerable.Reverse(downwards))
        {
            var (next, length) = Onward[node];
            var end = node >= 1 && node <= exits.Length ? new Onward(node - 1, 0) : Summing.Onward.None;
            passages[node] = next < 0 ? end : passages[next] with { Length = passages[next].Length + length };
        }

        return new TileTransit(exits, sums, entries, Array.ConvertAll(entries, entry => passages[labels[entry.To]]));
    }
}
