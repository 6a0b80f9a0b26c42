using System.Runtime.CompilerServices;
using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Compute.Terrain.Sources;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Compute.Terrain.Summing;

/// <summary>
/// The grids that are summed over each catchment. Each mean has two tallies, its sum and its count of cells. The land
/// cover follows, with a count for each class.
/// </summary>
internal sealed class Parameters(TerrainGrids grids, TerrainSettings settings)
{
    private const double UnitsPerValue = 1e5;

    /// <summary>A grid that covers less of a catchment says nothing of it.</summary>
    private const double LeastCoveredShare = 0.5;

    private static readonly Interval PossibleSlope = new(0, 100);

    private readonly (string Role, Sampler Sampler, Interval Possible)[] means =
    [
        .. from grid in grids.Means
        select (grid.Role, grids.Sampler(grid), Columns.ByName(grid.Role)?.Possible ?? PossibleSlope),
    ];
    private readonly Sampler? landCover = grids.LandCover is { } cover ? grids.Sampler(cover) : null;
    private readonly int[] classOfCode = grids.LandCover is { } cover ? Legends.Classes(settings, cover.Name) : [];

    public int Tallies => (2 * means.Length) + Classes.Count;

    public IEnumerable<string> Names =>
        means.Select(mean => mean.Role).Concat(Classes.Select(share => share.Column.Name));

    private IReadOnlyList<LandCoverShare> Classes => landCover is null ? [] : TerrainColumns.LandCover;

    /// <summary>All that a tile's tallies depend on, beside its drainage.</summary>
    public IEnumerable<string> Signature(Box tile) =>
        [
            .. means.Select(mean => $"{mean.Role} {mean.Sampler.ContentHash(tile)}"),
            landCover?.ContentHash(tile) ?? "",
            string.Join(' ', classOfCode),
        ];

    /// <param name="nodes">For each cell of the tile, its row in the table. Row 0 is left out.</param>
    public void Tally(Box tile, ReadOnlySpan<int> nodes, SumTable table)
    {
        var values = new float[Sampler.BlockCells * Sampler.BlockCells];
        var blockNodes = new int[values.Length];
        foreach (var block in Tallies == 0 ? [] : Sampler.Blocks(tile))
        {
            for (var row = 0; row < block.Height; row++)
            {
                var first = tile.IndexOf(new Cell(block.Top + row, block.Left));
                nodes.Slice(first, block.Width).CopyTo(blockNodes.AsSpan(row * block.Width));
            }

            var counted = blockNodes.AsSpan(0, block.Count);
            if (!counted.ContainsAnyExcept(0))
            {
                continue;
            }

            for (var mean = 0; mean < means.Length; mean++)
            {
                means[mean].Sampler.Sample(block, values);
                AddValues(counted, values, mean, table);
            }

            if (landCover is not null)
            {
                landCover.Sample(block, values);
                AddClasses(counted, values, table);
            }
        }
    }

    /// <summary>In the order of <see cref="Names"/>, less those that cover too little.</summary>
    public List<CatchmentMean> Means(Sums sums)
    {
        var found = new List<CatchmentMean>();
        for (var mean = 0; mean < means.Length; mean++)
        {
            var count = sums.Tallies[(2 * mean) + 1];
            if (count >= LeastCoveredShare * sums.Cells)
            {
                found.Add(new CatchmentMean(means[mean].Role, sums.Tallies[2 * mean] / UnitsPerValue / count));
            }
        }

        var counts = sums.Tallies[(2 * means.Length)..].ToArray();
        var classified = counts.Sum();
        if (classified >= LeastCoveredShare * sums.Cells)
        {
            found.AddRange(
                Classes.Zip(counts, (share, count) => new CatchmentMean(share.Column.Name, 100.0 * count / classified))
            );
        }

        return found;
    }

    /// <summary>A value that its column cannot have, such as a curve number of 0, is no data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddValues(ReadOnlySpan<int> nodes, float[] values, int mean, SumTable table)
    {
        // The bounds are compared as the grid holds them, or a coefficient of exactly 0.01 would fall outside.
        var low = (float)means[mean].Possible.Low;
        var high = (float)means[mean].Possible.High;
        for (var i = 0; i < nodes.Length; i++)
        {
            if (values[i] >= low && values[i] <= high)
            {
                var tallies = table[nodes[i]].Tallies;
                tallies[2 * mean] += (long)Math.Round(values[i] * UnitsPerValue);
                tallies[(2 * mean) + 1]++;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddClasses(ReadOnlySpan<int> nodes, float[] codes, SumTable table)
    {
        for (var i = 0; i < nodes.Length; i++)
        {
            var found = codes[i] is >= 0 and <= byte.MaxValue ? classOfCode[(int)codes[i]] : Legends.NoClass;
            if (found != Legends.NoClass)
            {
                table[nodes[i]].Tallies[(2 * means.Length) + found]++;
            }
        }
    }
}
