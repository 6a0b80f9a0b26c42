using RiskPipeline.Model.Geography.Grids.Formats;

namespace RiskPipeline.Model.Geography.Grids;

/// <summary>Recognises grid files by their content.</summary>
public static class GridFiles
{
    private const int HeadBytes = 512;

    public static bool IsGrid(string path) => Head(path) is var head && (TiffGrid.Opens(head) || AsciiGrid.Opens(head));

    /// <summary>Reads a grid's header and side files, and checks that the file holds all that it declares.</summary>
    /// <exception cref="InvalidDataException">It is no grid, or is damaged, cut off or too large.</exception>
    public static GridHeader ReadHeader(string path) => Open(path).Header;

    internal static IBlockSource Open(string path)
    {
        IBlockSource grid = Head(path) switch
        {
            var head when TiffGrid.Opens(head) => new TiffGrid(path),
            var head when AsciiGrid.Opens(head) => new AsciiGrid(path),
            _ => throw new InvalidDataException("it is neither a GeoTIFF nor an ESRI ASCII grid"),
        };
        var mask = (grid as TiffGrid)?.OwnMask() ?? MaskBeside(path);
        return mask is null ? grid : new MaskedGrid(grid, mask);
    }

    private static TiffGrid? MaskBeside(string path) =>
        SideFiles.Mask(path) is { } file ? new TiffGrid(file.FullName) : null;

    private static byte[] Head(string path)
    {
        using var file = File.OpenHandle(path, share: FileShare.ReadWrite);
        var head = new byte[HeadBytes];
        return head[..RandomAccess.Read(file, head, 0)];
    }
}
