using System.Text;
using RiskPipeline.Model.Geography.Grids;
using RiskPipeline.Model.Grids;

namespace RiskPipeline.Ingest.Grids;

/// <summary>A grid that is ready for use.</summary>
/// <param name="Name">Of its file or folder.</param>
internal sealed record FoundGrid(string Role, string Name, string Format, MosaicLayout Layout)
{
    /// <summary>
    /// What it was taken for, such as "terrain: GeoTIFF, 4 files, 543 × 311 cells of 5 m, EPSG:25833".
    /// </summary>
    public string Description
    {
        get
        {
            var mosaic = new Mosaic(Layout);
            var geometry = Layout.Geometry;
            var (widthM, heightM) = mosaic.CellSizeM(geometry.Height / 2);
            var cell = Math.Abs(widthM / heightM - 1) < 0.01 ? Number(widthM) : $"{Number(widthM)} × {Number(heightM)}";
            var scales = Layout.Files.Select(file => file.Scale).Distinct().ToList();
            string?[] parts =
            [
                Format,
                Layout.Files.Count > 1 ? $"{Layout.Files.Count} files" : null,
                $"{geometry.Width} × {geometry.Height} cells of {cell} m",
                mosaic.System.Name.StartsWith('+') ? null : mosaic.System.Name,
                scales is [1] ? null : $"scaled by {string.Join(" or ", scales.Select(Factor))}",
            ];
            return $"{Role}: {string.Join(", ", parts.OfType<string>())}";
        }
    }

    public static FoundGrid Of(string role, string name, string format, CoordinateSystem system, List<GridFile> files)
    {
        var layout = GridTile.Guard(name, () => MosaicLayout.Of(system.ToString(), files));
        return new(role, name, format, layout with { HoldsHeights = role == GridRoles.Terrain });
    }

    /// <summary>Reads every byte of the files, which only a run needs.</summary>
    public FoundGrid Hashed(CancellationToken cancellation)
    {
        var files = Layout.Files.Select(file =>
        {
            cancellation.ThrowIfCancellationRequested();
            return GridTile.Guard(file.Name, file.Hashed);
        });
        return this with { Layout = MosaicLayout.Of(Layout.System, files) with { HoldsHeights = Layout.HoldsHeights } };
    }

    public RunGrid ToRunGrid() => new(Role, Name, new Mosaic(Layout).ContentHash(Layout.Geometry.Whole));

    /// <summary>One line for the whole grid, since a country has thousands of tiles.</summary>
    public SourceFile ToSourceFile()
    {
        var hashes = Layout.Files.Select(file => file.Sha256).Order(StringComparer.Ordinal).ToList();
        var sha256 = hashes is [var only] ? only : RunContents.HashOf(Encoding.ASCII.GetBytes(string.Concat(hashes)));
        return new SourceFile(Name, Description, sha256, Layout.Files.Sum(file => file.Bytes), 0);
    }

    private static string Number(double value) => FormattableString.Invariant($"{value:0.##}");

    private static string Factor(double value) => FormattableString.Invariant($"{value:G6}");
}
