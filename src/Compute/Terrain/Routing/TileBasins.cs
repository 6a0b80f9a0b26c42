using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Model.Geography;

namespace RiskPipeline.Compute.Terrain.Routing;

/// <summary>
/// Lets each pond out over its lowest pass, by the minimum spanning tree of the basins (Cordonnier, Bovy and Braun
/// 2019). A tile settles the basins that no other tile can reach, and leaves the open ones to <see cref="SpillJoin"/>.
/// </summary>
internal static class TileBasins
{
    /// <param name="flow">Is changed.</param>
    /// <param name="edgeCells">The indices of the tile's cells that border on no data.</param>
    /// <param name="landings">The cells to which links and breaches lead from other tiles.</param>
    public static TileBorder Settle(TileFlow flow, Surface surface, int[] edgeCells, IEnumerable<Cell> landings)
    {
        var exits = flow.Exits();
        using var labels = new CellLabels(flow);
        var basins = MarkEnds(flow, exits, labels);
        labels.Spread();

        var doorCells = flow.Box.Rim().Concat(landings).Concat(exits.Select(exit => exit.From));
        Cell[] doors = [.. doorCells.Distinct().Where(flow.HasData).OrderBy(cell => cell.Key)];
        int[] openBasins = [Pass.OutsideBasin, .. doors.Select(cell => labels[cell]).Distinct()];

        var passes = new Passes(basins);
        for (var row = flow.Box.Top; row < flow.Box.Bottom; row++)
        {
            foreach (var direction in Pass.Later)
            {
                OfferRow(flow.Box, row, direction, labels, surface, passes);
            }
        }

        foreach (var cell in edgeCells.Select(flow.Box.CellAt))
        {
            var level = Pass.LevelOf(surface[cell], float.NegativeInfinity);
            passes.Offer(new Pass(level, Pass.PlaceOf(cell, D8.Nowhere), labels[cell], Pass.OutsideBasin));
        }

        var (settled, undecided) = Span(passes.LowestFirst(), basins, openBasins);
        var drainsTo = Spill(flow, settled, basins, openBasins);
        return new TileBorder(
            openBasins.Length,
            [.. doors.Select(cell => new Door(cell, surface[cell], drainsTo[labels[cell]]))],
            exits,
            [.. undecided.Select(pass => pass.Renumbered(basin => drainsTo[basin]))]
        );
    }

    /// <summary>Numbers the exits and the pits, and returns how many basins there are.</summary>
    private static int MarkEnds(TileFlow flow, Step[] exits, CellLabels labels)
    {
        var basins = Pass.OutsideBasin + 1;
        Array.ForEach(exits, exit => labels[exit.From] = basins++);
        for (var pit = Flats.NextPit(flow.Codes, 0); pit >= 0; pit = Flats.NextPit(flow.Codes, pit + 1))
        {
            labels.Values[pit] = basins++;
        }

        return basins;
    }

    /// <summary>The passes from one row of the tile to its neighbours in one direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void OfferRow(Box box, int row, int direction, CellLabels labels, Surface surface, Passes passes)
    {
        const int Stretch = 64;
        var first = new Cell(row, box.Left + Math.Max(0, -D8.Columns[direction]));
        var second = first.Neighbour(direction);
        var width = row + D8.Rows[direction] < box.Bottom ? box.Width - Math.Abs(D8.Columns[direction]) : 0;
        if (width == 0)
        {
            return;
        }

        var firstBasins = labels.Values[box.IndexOf(first)..];
        var secondBasins = labels.Values[box.IndexOf(second)..];
        var firstHeightsM = surface.HeightsM.AsSpan(surface.Box.IndexOf(first));
        var secondHeightsM = surface.HeightsM.AsSpan(surface.Box.IndexOf(second));
        var firstPlace = Pass.PlaceOf(first, direction);
        for (var start = 0; start < width; start += Stretch)
        {
            var count = Math.Min(Stretch, width - start);
            var divides = Divides(firstBasins.Slice(start, count), secondBasins.Slice(start, count));
            for (; divides != 0; divides &= divides - 1)
            {
                var column = start + BitOperations.TrailingZeroCount(divides);
                var firstBasin = firstBasins[column];
                var secondBasin = secondBasins[column];
                if (firstBasin != Pass.OutsideBasin && secondBasin != Pass.OutsideBasin)
                {
                    var level = Pass.LevelOf(firstHeightsM[column], secondHeightsM[column]);
                    passes.Offer(new Pass(level, firstPlace + ((long)column << 4), firstBasin, secondBasin));
                }
            }
        }
    }

    /// <summary>A bit for each of up to 64 places, set where the basins differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Divides(ReadOnlySpan<int> first, ReadOnlySpan<int> second)
    {
        ulong bits = 0;
        var place = 0;
        for (; place + Vector128<int>.Count <= first.Length; place += Vector128<int>.Count)
        {
            var differ = ~Vector128.Equals(Vector128.Create(first[place..]), Vector128.Create(second[place..]));
            bits |= (ulong)differ.ExtractMostSignificantBits() << place;
        }

        for (; place < first.Length; place++)
        {
            bits |= (first[place] == second[place] ? 0UL : 1UL) << place;
        }

        return bits;
    }

    /// <summary>
    /// Kruskal's method. The lowest pass out of a closed group is settled. One between two open groups is undecided,
    /// since a lower way may lead through another tile.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (List<Pass> Settled, List<Pass> Undecided) Span(Span<Pass> passes, int basins, int[] openBasins)
    {
        var groups = new DisjointSets(basins);
        var isOpen = new bool[basins];
        Array.ForEach(openBasins, basin => isOpen[basin] = true);
        var settled = new List<Pass>(basins);
        var undecided = new List<Pass>();
        foreach (var pass in passes)
        {
            var first = groups.Find(pass.FirstBasin);
            var second = groups.Find(pass.SecondBasin);
            if (groups.Join(first, second))
            {
                (isOpen[first] && isOpen[second] ? undecided : settled).Add(pass);
                isOpen[groups.Find(first)] = isOpen[first] || isOpen[second];
            }
        }

        return (settled, undecided);
    }

    /// <summary>For each basin, the position among the open ones of that to which it now drains.</summary>
    private static int[] Spill(TileFlow flow, List<Pass> settled, int basins, int[] openBasins)
    {
        var tree = new BasinTree(basins);
        for (var edge = 0; edge < settled.Count; edge++)
        {
            tree.Add(settled[edge].FirstBasin, settled[edge].SecondBasin, edge);
        }

        var drainsTo = new int[basins];
        foreach (var (position, open) in openBasins.Index())
        {
            drainsTo[open] = position;
            tree.HangFrom(open, (basin, edge) =>
            {
                drainsTo[basin] = position;
                flow.SpillOver(settled[edge].OutOf(basin));
            });
        }

        return drainsTo;
    }
}
