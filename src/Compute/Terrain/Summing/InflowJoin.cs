using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Summing;

/// <summary>Carries the tiles' sums downstream from tile to tile, by their borders alone.</summary>
internal static class InflowJoin
{
    public static IEnumerable<TileInflows> Solve(Lattice lattice, IReadOnlyList<TileTransit> tiles)
    {
        var exits = tiles.SelectMany(tile => tile.Exits).ToArray();
        var rowOf = exits.Index().ToDictionary(exit => exit.Item.From, exit => exit.Index);
        var width = tiles[0].Sums.Width;
        var totals = SumTable.Empty(exits.Length, width);
        var onward = new Onward[exits.Length];
        Array.Fill(onward, Onward.None);
        var firstRow = 0;
        foreach (var transit in tiles)
        {
            transit.Sums.Values.CopyTo(totals.Values, firstRow * width);
            foreach (var (entry, passage) in transit.Entries.Zip(transit.Passages).Where(pair => pair.Second.Row >= 0))
            {
                var length = lattice.LengthUnits(entry.From, entry.To) + passage.Length;
                onward[rowOf[entry.From]] = new Onward(firstRow + passage.Row, length);
            }

            firstRow += transit.Exits.Length;
        }

        totals.Accumulate(onward, row => exits[row].From);
        foreach (var transit in tiles)
        {
            var sums = SumTable.Empty(transit.Entries.Length, width);
            foreach (var (row, entry) in transit.Entries.Index())
            {
                sums[row].Add(totals[rowOf[entry.From]], 0);
            }

            yield return new TileInflows(transit.Entries, sums);
        }
    }
}
