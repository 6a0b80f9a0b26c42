using RiskPipeline.Model.Geography.Grids;

namespace RiskPipeline.Host.Synthetic;

/// <summary>Writes a landscape's terrain model as overlapping tiles, as a mapping agency does.</summary>
internal static class LandscapeTiles
{
    private const int TileCells = 2000;
    private const int OverlapCells = 10;

    /// <summary>A coarse cell is the mean of at most this many levels each way.</summary>
    private const int MostSamples = 5;

    public static void Write(Landscape landscape, double cellM, string folder, CancellationToken cancellation)
    {
        Directory.CreateDirectory(folder);

        // Tiles of an earlier landscape would be taken for parts of this one.
        Array.ForEach(Directory.GetFiles(folder, "synthetic_*.tif"), File.Delete);
        foreach (var geometry in Tiles(landscape, cellM))
        {
            var cells = new float[geometry.Whole.Cells];
            Parallel.For(0, geometry.Height, new ParallelOptions { CancellationToken = cancellation }, row =>
                FillRow(landscape, geometry, row, cells.AsSpan(row * geometry.Width, geometry.Width))
            );
            var name = FormattableString.Invariant($"synthetic_{geometry.Left:0}_{geometry.Top:0}.tif");
            GeoTiffWriter.Write(Path.Combine(folder, name), geometry, HillsideMap.Epsg, cells);
        }
    }

    /// <summary>The squares that the hillside touches, each cut down to the part that it needs.</summary>
    private static IEnumerable<GridGeometry> Tiles(Landscape landscape, double cellM)
    {
        const int StepM = 20;
        var margin = (int)Math.Ceiling(2 * StepM / cellM);
        var cells =
            from along in Enumerable.Range(0, (int)(landscape.Hillside.StreamsM[^1] / StepM) + 2)
            from up in Enumerable.Range(0, (int)(Hillside.TopM / StepM) + 1)
            let point = landscape.Map.ToMap(new(along * StepM, up * StepM))
            select (Column: (int)(point.X / cellM), Line: (int)(point.Y / cellM));
        foreach (var tile in cells.GroupBy(cell => (cell.Column / TileCells, cell.Line / TileCells)))
        {
            var reach = margin + OverlapCells;
            var left = tile.Min(cell => cell.Column) - reach;
            var top = tile.Max(cell => cell.Line) + reach;
            var width = tile.Max(cell => cell.Column) + reach - left;
            var height = top - tile.Min(cell => cell.Line) + reach;
            yield return new GridGeometry(left * cellM, top * cellM, cellM, cellM, width, height);
        }
    }

    private static void FillRow(Landscape landscape, GridGeometry geometry, int row, Span<float> cells)
    {
        var samples = Math.Clamp((int)geometry.CellWidth, 1, MostSamples);
        for (var column = 0; column < cells.Length; column++)
        {
            var sumM = 0.0;
            for (var sample = 0; sample < samples * samples; sample++)
            {
                var (down, across) = Math.DivRem(sample, samples);
                var x = geometry.X(column + ((across + 0.5) / samples));
                var y = geometry.Y(row + ((down + 0.5) / samples));
                sumM += landscape.LevelM(x, y);
            }

            cells[column] = (float)Math.Round(sumM / (samples * samples), 2);
        }
    }
}
