using RiskPipeline.Model.Geography.Grids;

namespace RiskPipeline.Geography.Tests.Grids;

public sealed class DamagedGridTests : IDisposable
{
    private const string Header = "ncols 3\nnrows 2\nxllcorner 100\nyllcorner 200\ncellsize 10\nNODATA_value -1\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Header + "1 2.5 3\n4 -1 6\n")]
    [InlineData("\uFEFF" + Header + " 1 2,5 3 4\r\n-1.0\t6")]
    [InlineData("NROWS 2\nNCOLS 3\nXLLCENTER 105\nYLLCENTER 205\nDX 10\nDY 10\n1 25e-1 3\n4 nan 6\n\u001A")]
    public void An_ascii_grid_is_read_however_it_is_spelt(string text)
    {
        var path = folder.Write("a.asc", text);
        Assert.Equal(new GridGeometry(100, 220, 10, 10, 3, 2), GridFiles.ReadHeader(path).Geometry);
        Assert.Equal([1, 2.5f, 3, 4, float.NaN, 6], ReadAll(path));
    }

    [Theory]
    [InlineData(Header + "1 2 3\n4 5", "it is cut off: it declares 6 cells and has 5")]
    [InlineData(Header + "1 2 3\n4 5 6 7", "its header is wrong")]
    [InlineData(Header + "1 2 3\n4 x 6", "the cell in row 2, column 2 is not a number")]
    [InlineData("ncols 900000\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1", "one file may have 500,000 a side")]
    [InlineData("ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\n1", "its header has no CELLSIZE")]
    [InlineData("ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 0\n1", "not a usable number")]
    public void A_faulty_ascii_grid_is_refused_with_the_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidDataException>(() => ReadAll(folder.Write("a.asc", text))).Message);

    [Theory]
    [InlineData("f32_lzw_tiled.tif")]
    [InlineData("f32_deflate_pred3_cog.tif")]
    [InlineData("f32_packbits.tif")]
    [InlineData("f32_sparse_tiles.tif")]
    public void A_cut_off_tiff_is_refused_before_any_cell_is_read(string name)
    {
        var bytes = File.ReadAllBytes(TestFiles.Shared($"real/terrain/encodings/{name}"));
        foreach (var kept in new[] { 8, 100, bytes.Length / 2, bytes.Length - 100 })
        {
            File.WriteAllBytes(folder["a.tif"], bytes[..kept]);
            Assert.Contains(
                "cut off",
                Assert.Throws<InvalidDataException>(() => GridFiles.ReadHeader(folder["a.tif"])).Message
            );
        }
    }

    [Theory]
    [InlineData("f32_lzw_pred2_tiled.tif")]
    [InlineData("f32_bigtiff_lzw.tif")]
    [InlineData("f32_zstd_pred3.tif")]
    [InlineData("f32_deflate_pred3_strips.tif")]
    [InlineData("i16_lzw_pred2_scaled.tif")]
    public void A_tiff_with_changed_bytes_is_read_or_refused_and_never_crashes(string name)
    {
        var bytes = File.ReadAllBytes(TestFiles.Shared($"real/terrain/encodings/{name}"));
        var random = new Random(3);
        var refused = 0;
        for (var trial = 0; trial < 120; trial++)
        {
            var changed = bytes.ToArray();
            changed[random.Next(trial % 4 == 0 ? bytes.Length : 500)] = (byte)random.Next(256);
            File.WriteAllBytes(folder["a.tif"], changed);
            var error = Record.Exception(() => ReadAll(folder["a.tif"]));
            Assert.True(error is null or InvalidDataException, $"trial {trial}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 5, 115);
    }

    private static float[] ReadAll(string path)
    {
        var geometry = GridFiles.ReadHeader(path).Geometry ?? throw new InvalidDataException("It has no place.");
        var mosaic = new Mosaic(MosaicLayout.Of("EPSG:25833", [new GridFile("a", path, geometry)]));
        return mosaic.Read(geometry.Whole.Intersect(new(0, 0, 300, 300)));
    }
}
