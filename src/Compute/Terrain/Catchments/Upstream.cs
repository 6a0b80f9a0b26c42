using System.Runtime.CompilerServices;
using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Compute.Terrain.Sources;

namespace RiskPipeline.Compute.Terrain.Catchments;

/// <summary>The cells of a grid that are lake, read as they are asked for.</summary>
internal sealed class LakeMap(Sampler sampler)
{
    private readonly CellSet lakes = new();
    private readonly CellSet knownBlocks = new();

    public bool Contains(Cell cell)
    {
        const int Side = Sampler.BlockCells;
        var place = new Cell(cell.Row / Side, cell.Column / Side);
        if (!knownBlocks.Contains(place))
        {
            knownBlocks.Add(place);
            var block = new Box(place.Column * Side, place.Row * Side, Side, Side);
            var values = new float[block.Count];
            sampler.Sample(block, values);
            foreach (var index in Enumerable.Range(0, values.Length).Where(index => values[index] > 0))
            {
                lakes.Add(block.CellAt(index));
            }
        }

        return lakes.Contains(cell);
    }
}

/// <summary>One catchment, found by walking up every flow line from its gauge, with no recursion.</summary>
internal sealed class Upstream
{
    /// <summary>
    /// A larger catchment is not walked. It has its area and means, but no outline and no lake share.
    /// </summary>
    public const long MostCells = 50_000_000;

    private const long NotLeaving = -1;

    private readonly CellSet lakeCells = new();
    private readonly List<(Cell Cell, long Drained)> lakeOutlets = [];
    private readonly long count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Upstream(Drainage drainage, Cell gauge, LakeMap? lakes)
    {
        var pending = new Stack<Visit>();
        pending.Push(new Visit(gauge, FeedsLake: false, NotLeaving));
        var tile = drainage.TileAt(gauge);
        while (pending.TryPop(out var visit))
        {
            var cell = visit.Cell;
            if (visit.CountBefore != NotLeaving)
            {
                lakeOutlets.Add((cell, count - visit.CountBefore));
                continue;
            }

            var isLake = lakes is not null && lakes.Contains(cell);
            if (isLake)
            {
                lakeCells.Add(cell);
            }

            if (isLake && !visit.FeedsLake)
            {
                // This is popped again when all above the cell has been counted.
                pending.Push(visit with { CountBefore = count });
            }

            count++;
            Cells.Add(cell);
            if (!tile.Flow.Box.Contains(cell))
            {
                tile = drainage.TileAt(cell);
            }

            PushDonors(tile, cell, isLake, pending);
        }
    }

    public CellSet Cells { get; } = new();

    /// <summary>NVE's effective lake share: 100·Σ(aᵢ·Aᵢ)/A², where lake i has the surface aᵢ and drains Aᵢ.</summary>
    public double EffectiveLakePct()
    {
        double sum = 0;
        foreach (var (outlet, drained) in lakeOutlets.OrderByDescending(outlet => outlet.Drained))
        {
            // A lake whose shore the water crosses in several places drains through the largest, which comes first.
            var surface = RemoveLake(outlet);
            sum += (double)surface * Math.Max(drained, surface);
        }

        return Math.Min(100, 100 * sum / count / count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PushDonors(TracedTile tile, Cell cell, bool isLake, Stack<Visit> pending)
    {
        var codes = tile.Flow.Codes;
        var index = tile.Flow.Box.IndexOf(cell);
        for (var direction = 0; direction < D8.Directions; direction++)
        {
            // An index that wraps round the tile's side never matches, since a step across it is a jump.
            var neighbour = index + tile.Offsets[direction];
            if (neighbour >= 0 && neighbour < codes.Length && codes[neighbour] == D8.Opposite(direction))
            {
                pending.Push(new Visit(cell.Neighbour(direction), isLake, NotLeaving));
            }
        }

        if (tile.IsLanding[index])
        {
            foreach (var donor in tile.JumpsTo[index])
            {
                pending.Push(new Visit(donor, isLake, NotLeaving));
            }
        }
    }

    private long RemoveLake(Cell from)
    {
        long surface = 0;
        var pending = new Stack<Cell>(lakeCells.Remove(from) ? [from] : []);
        while (pending.TryPop(out var cell))
        {
            surface++;
            for (var direction = 0; direction < D8.Directions; direction++)
            {
                if (lakeCells.Remove(cell.Neighbour(direction)))
                {
                    pending.Push(cell.Neighbour(direction));
                }
            }
        }

        return surface;
    }

    /// <param name="FeedsLake">Whether the cell that it drains to is lake.</param>
    private readonly record struct Visit(Cell Cell, bool FeedsLake, long CountBefore);
}
