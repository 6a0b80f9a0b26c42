using System.Buffers;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using RiskPipeline.Model.Geography.Systems;

namespace RiskPipeline.Model.Geography.Grids;

/// <summary>
/// One grid file, or many tiles read as one. Any number of threads may read it, and it keeps no file open.
/// </summary>
public sealed class Mosaic(MosaicLayout layout)
{
    private readonly PlacedFile[] placements = [.. layout.Files.Select(file => new PlacedFile(file, layout.Geometry))];
    private readonly WindowReader reader = new(layout.HoldsHeights);

    public MosaicLayout Layout { get; } = layout;

    public GridGeometry Geometry => Layout.Geometry;

    public CoordinateSystem System { get; } =
        CoordinateSystem.Parse(layout.System)
        ?? throw new InvalidDataException($"{layout.System} is not a known system.");

    /// <param name="layout">From <see cref="MosaicLayout.ToBytes"/>.</param>
    public static Mosaic Open(ReadOnlySpan<byte> layout) => new(JsonSerializer.Deserialize<MosaicLayout>(layout)!);

    /// <summary>The size on the ground of the cells in a row.</summary>
    public (double WidthM, double HeightM) CellSizeM(int row) => CellSizes.InRow(Geometry, System, row);

    /// <summary>The files that have cells in a window. No file is touched.</summary>
    public IEnumerable<PlacedFile> FilesIn(CellWindow window) =>
        placements.Where(placement => !placement.Window.Intersect(window).IsEmpty);

    /// <summary>Whether any file has cells in a window. They may still all be without data.</summary>
    public bool Covers(CellWindow window) => FilesIn(window).Any();

    /// <summary>
    /// A hash of all that decides a window's values. It survives renamed files and changes to tiles elsewhere.
    /// </summary>
    public string ContentHash(CellWindow window)
    {
        var text = new StringBuilder();
        var culture = global::System.Globalization.CultureInfo.InvariantCulture;
        text.Append(culture, $"{Layout.System} {Layout.HoldsHeights} {Geometry.CellWidth} {Geometry.CellHeight} ");
        text.Append(culture, $"{Geometry.X(window.Column)} {Geometry.Y(window.Row)} {window.Width} {window.Height}");
        foreach (var file in FilesIn(window).Select(placement => placement.File))
        {
            var place = file.Geometry;
            text.Append(culture, $"|{file.Sha256}{file.SideSha256} {file.ExtraNoData} {file.Scale} ");
            text.Append(culture, $"{place.Left} {place.Top} {place.CellWidth} {place.CellHeight}");
        }

        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text.ToString())));
    }

    /// <inheritdoc cref="Read(CellWindow, Span{float})"/>
    public float[] Read(CellWindow window)
    {
        var cells = GC.AllocateUninitializedArray<float>((int)window.Cells);
        Read(window, cells);
        return cells;
    }

    /// <summary>
    /// A window's scaled values row by row, with NaN where there is no data. The window may reach outside the mosaic.
    /// Where tiles overlap, a value beats no data, and then the tile whose edge is farthest wins.
    /// </summary>
    /// <exception cref="InvalidDataException">A file is damaged, gone or changed. The message names it.</exception>
    public void Read(CellWindow window, Span<float> cells)
    {
        cells = cells[..(int)window.Cells];
        var files = FilesIn(window).ToList();
        cells.Fill(float.NaN);
        if (AnyOverlap(files, window))
        {
            ReadOverlapping(files, window, cells);
            return;
        }

        foreach (var file in files)
        {
            var part = file.Window.Intersect(window);
            reader.Read(file, part, cells[window.IndexOf(part.Column, part.Row)..], window.Width);
        }
    }

    private static bool AnyOverlap(List<PlacedFile> files, CellWindow window) =>
        files
            .Index()
            .Any(one =>
                files.Take(one.Index).Any(other => !other.Window.Intersect(one.Item.Window).Intersect(window).IsEmpty)
            );

    private void ReadOverlapping(List<PlacedFile> files, CellWindow window, Span<float> cells)
    {
        var depths = ArrayPool<int>.Shared.Rent(cells.Length);
        var values = ArrayPool<float>.Shared.Rent(cells.Length);
        foreach (var file in files)
        {
            var part = file.Window.Intersect(window);
            reader.Read(file, part, values, part.Width);
            for (var row = part.Row; row < part.EndRow; row++)
            {
                var from = part.IndexOf(part.Column, row);
                var to = window.IndexOf(part.Column, row);
                for (var step = 0; step < part.Width; step++)
                {
                    var value = values[from + step];
                    var depth = file.Depth(part.Column + step, row);
                    if (!float.IsNaN(value) && (float.IsNaN(cells[to + step]) || depth > depths[to + step]))
                    {
                        cells[to + step] = value;
                        depths[to + step] = depth;
                    }
                }
            }
        }

        ArrayPool<float>.Shared.Return(values);
        ArrayPool<int>.Shared.Return(depths);
    }
}
