using RiskPipeline.Model.Geography.Grids;

namespace RiskPipeline.Geography.Tests.Grids;

/// <summary>Real files, against what GDAL 3.6 reads from them.</summary>
public class EncodingTests
{
    private static string Real(string name) => TestFiles.Shared($"real/terrain/{name}");

    private static Mosaic Open(params string[] paths) =>
        new(
            MosaicLayout.Of(
                "EPSG:25833",
                paths.Select(path => new GridFile(Path.GetFileName(path), path, GridFiles.ReadHeader(path).Geometry!))
            )
        );

    [Fact]
    public void Every_encoding_gives_what_GDAL_reads()
    {
        var rows = TestFiles.ReadCsv(Real("encodings/expected.csv")).FindAll(row => row["file"] != "f32_lerc.tif");
        var plain = Open(Real("no_besseggen_10m/dtm.tif")).Read(new(0, 0, 256, 256));
        Assert.Equal(14, rows.Count);
        foreach (var row in rows)
        {
            var mosaic = Open(Real($"encodings/{row["file"]}"));
            var width = (int)row.Number("width");
            Assert.Equal(new GridGeometry(row.Number("left"), row.Number("top"), 10, 10, width, 256), mosaic.Geometry);
            var valid = mosaic.Read(mosaic.Geometry.Whole).Where(float.IsFinite).ToList();
            Assert.True(row.Number("valid_cells") == valid.Count, row["file"]);
            Near.Absolute(row.Number("mean_m"), valid.Average(value => (double)value), 1e-3, row["file"]);
            Near.Absolute(row.Number("row100_col200_m"), mosaic.Read(new(200, 100, 1, 1))[0], 1e-3, row["file"]);
            Near.Absolute(0, valid.Zip(plain).Max(pair => Math.Abs(pair.First - pair.Second)), 2e-4, row["file"]);
        }
    }

    [Fact]
    public void Lerc_is_refused_by_name()
    {
        var error = Assert.Throws<InvalidDataException>(() =>
            Open(Real("encodings/f32_lerc.tif")).Read(new(0, 0, 1, 1))
        );
        Assert.StartsWith("f32_lerc.tif cannot be read: it is compressed with LERC", error.Message);
    }

    [Fact]
    public void Overlapping_tiles_and_the_ascii_grid_equal_the_whole()
    {
        var whole = Open(Real("no_lavangsdalen_5m/dtm.tif"));
        var cells = whole.Read(whole.Geometry.Whole);
        var tiles = Open(Directory.GetFiles(Real("no_lavangsdalen_5m/tiles"), "*.tif"));
        var text = Mosaic.OpenFile(Real("no_lavangsdalen_5m/tbfclip.asc"));

        Assert.Equal(whole.Geometry, tiles.Geometry);
        Assert.Equal(cells, tiles.Read(tiles.Geometry.Whole));
        Assert.Equal(whole.Geometry, text.Geometry);
        Assert.Equal(whole.System, text.System);
        Assert.Equal(cells, text.Read(text.Geometry.Whole).Select(value => value == 0 ? float.NaN : value));
    }

    [Theory]
    [InlineData("ca_forest_road_1m", 1, 1)]
    [InlineData("no_besseggen_10m", 10, 10)]
    [InlineData("no_lavangsdalen_5m", 5, 5)]
    [InlineData("us_eno_geographic", 8.328, 10.274)]
    public void A_real_grid_puts_known_places_in_their_cells(string folder, double widthM, double heightM)
    {
        var mosaic = Mosaic.OpenFile(Real($"{folder}/dtm.tif"));

        // The listed latitudes are in WGS 84, which lies over a metre from NAD83 in Québec.
        var cells = 1.5 / heightM;
        foreach (var row in TestFiles.ReadCsv(Real($"{folder}/outlets.csv")))
        {
            var point = mosaic.System.FromLatLon(new(row.Number("lat"), row.Number("lon")));
            Near.Absolute(row.Number("col") + 0.5, mosaic.Geometry.Column(point.X), cells);
            Near.Absolute(row.Number("row") + 0.5, mosaic.Geometry.Row(point.Y), cells);
        }

        var size = mosaic.CellSizeM(mosaic.Geometry.Height / 2);
        Near.Relative(widthM, size.WidthM, 1e-3);
        Near.Relative(heightM, size.HeightM, 1e-3);
    }

    [Fact]
    public void A_window_of_a_billion_cell_tile_is_read_alone()
    {
        var mosaic = Mosaic.OpenFile(Real("encodings/ESA_WorldCover_10m_2021_v200_N00E006_Map.tif"));
        var point = mosaic.System.FromLatLon(new(0.26, 6.6));
        var cell = new CellWindow((int)mosaic.Geometry.Column(point.X), (int)mosaic.Geometry.Row(point.Y), 1, 1);

        // The forest in the middle of São Tomé.
        Assert.Equal([10], mosaic.Read(cell));
    }
}
