using System.Buffers;
using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.InteropServices;
using BitFaster.Caching.Lru;
using RiskPipeline.Model.Geography.Grids.Formats;

namespace RiskPipeline.Model.Geography.Grids;

/// <summary>Reads windows of a mosaic's files, and keeps the blocks that small windows come back to.</summary>
internal sealed class WindowReader(bool holdsHeights)
{
    /// <summary>Nothing that a grid may hold is lower, and markers such as -9999 are often not declared.</summary>
    private const float LowestValue = -500;
    private const double HighestGroundM = 9000;
    private const float HighestValue = 1e30f;
    private const int MostKeptFiles = 64;
    private const int MostKeptCells = 8 << 20;

    /// <summary>A larger window is read once, and would only push the others' blocks out.</summary>
    private const long LargestCachedWindow = 640 * 640;

    private readonly ConcurrentLru<PlacedFile, IBlockSource> sources = new(MostKeptFiles);

    // The library counts entries and not their size, so blocks of each size have a cache of their own.
    private readonly ConcurrentDictionary<int, ClassicLru<(PlacedFile, CellWindow), float[]>> blocksBySize = [];
    private readonly ConcurrentDictionary<PlacedFile, bool> unchanged = [];

    /// <param name="window">In the mosaic's cells, and wholly within the file.</param>
    /// <param name="stride">From one row of <paramref name="cells"/> to the next.</param>
    public void Read(PlacedFile file, CellWindow window, Span<float> cells, int stride)
    {
        try
        {
            if (file.IsOnLattice)
            {
                var own = window with
                {
                    Column = window.Column - file.Window.Column,
                    Row = window.Row - file.Window.Row,
                };
                ReadOwnCells(file, own, cells, stride);
            }
            else
            {
                ReadNearestCells(file, window, cells, stride);
            }
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"{file.File.Name} cannot be read: {error.Message.TrimEnd('.')}.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidDataException(
                $"{file.File.Name} cannot be opened. "
                    + "A terrain worker needs the grids at the same path as the ingest worker.",
                error
            );
        }
    }

    private void ReadNearestCells(PlacedFile file, CellWindow window, Span<float> cells, int stride)
    {
        var columns = Enumerable.Range(window.Column, window.Width).Select(file.FileColumn).ToArray();
        var firstRow = file.FileRow(window.Row);
        var own = new CellWindow(
            columns[0],
            firstRow,
            columns[^1] - columns[0] + 1,
            file.FileRow(window.EndRow - 1) - firstRow + 1
        );
        var values = ArrayPool<float>.Shared.Rent((int)own.Cells);
        ReadOwnCells(file, own, values, own.Width);
        for (var row = 0; row < window.Height; row++)
        {
            var fileRow = file.FileRow(window.Row + row);
            for (var column = 0; column < columns.Length; column++)
            {
                cells[(row * stride) + column] = values[own.IndexOf(columns[column], fileRow)];
            }
        }

        ArrayPool<float>.Shared.Return(values);
    }

    private void ReadOwnCells(PlacedFile file, CellWindow window, Span<float> cells, int stride)
    {
        var source = sources.GetOrAdd(file, Open);
        var blockCells = source.BlockSize.Width * source.BlockSize.Height;
        var scratch = window.Cells > LargestCachedWindow ? ArrayPool<float>.Shared.Rent(blockCells) : null;
        var blocks = blocksBySize.GetOrAdd((int)BitOperations.RoundUpToPowerOf2((uint)blockCells), size =>
            new(Math.Max(3, MostKeptCells / size))
        );
        foreach (var block in window.Blocks(source.BlockSize))
        {
            var values = scratch is null
                ? blocks.GetOrAdd((file, block), _ => Decode(file.File, source, block, new float[blockCells]))
                : Decode(file.File, source, block, scratch);
            var part = block.Intersect(window);
            for (var row = part.Row; row < part.EndRow; row++)
            {
                var to = ((row - window.Row) * stride) + part.Column - window.Column;
                values.AsSpan(block.IndexOf(part.Column, row), part.Width).CopyTo(cells[to..]);
            }
        }

        if (scratch is not null)
        {
            ArrayPool<float>.Shared.Return(scratch);
        }
    }

    private IBlockSource Open(PlacedFile placement)
    {
        var file = placement.File;
        if (file.Outlines is { } outlines)
        {
            return new OutlineGrid(file.Geometry, outlines);
        }

        if (!unchanged.GetOrAdd(placement, _ => IsUnchanged(file)))
        {
            throw new InvalidDataException("it has changed since the run began. Run again");
        }

        var source = GridFiles.Open(file.Path);
        return source.Header.Problem is { } problem ? throw new InvalidDataException(problem) : source;
    }

    private static bool IsUnchanged(GridFile file)
    {
        var now = new FileInfo(file.Path);
        var isUntouched = now.Length == file.Bytes && now.LastWriteTimeUtc == file.WrittenUtc;
        return file.Sha256.Length == 0 || isUntouched || file.Hashed().Sha256 == file.Sha256;
    }

    private float[] Decode(GridFile file, IBlockSource source, CellWindow place, float[] block)
    {
        var cells = block.AsSpan(0, (int)place.Cells);
        source.ReadBlock(place, cells);
        if (source.Header is not { Scale: 1, Offset: 0 } and var header)
        {
            foreach (ref var cell in cells)
            {
                cell = (float)((cell * header.Scale) + header.Offset);
            }
        }

        var marker = (float)(file.ExtraNoData ?? double.NaN);
        var highest = holdsHeights ? (float)(HighestGroundM / file.Scale) : HighestValue;
        var scale = (float)file.Scale;
        var vectors = MemoryMarshal.Cast<float, Vector<float>>(cells);
        foreach (ref var values in vectors)
        {
            var isValid =
                Vector.GreaterThanOrEqual(values, new Vector<float>(LowestValue))
                & Vector.LessThanOrEqual(values, new Vector<float>(highest))
                & ~Vector.Equals(values, new Vector<float>(marker));
            values = Vector.ConditionalSelect(isValid, values * scale, new Vector<float>(float.NaN));
        }

        foreach (ref var value in cells[(vectors.Length * Vector<float>.Count)..])
        {
            value = value >= LowestValue && value <= highest && value != marker ? value * scale : float.NaN;
        }

        return block;
    }
}
