using RiskPipeline.Model.Geography.Grids;

namespace RiskPipeline.Geography.Tests.Grids;

public sealed class MosaicTests : IDisposable
{
    private const string Utm = "EPSG:25833";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Any_window_from_any_thread_gives_the_cells_that_were_written()
    {
        var random = new Random(7);
        var geometry = new GridGeometry(250_000, 6_800_000, 2, 1, 900, 700);
        var cells = Enumerable
            .Range(0, 900 * 700)
            .Select(_ => random.Next(50) == 0 ? float.NaN : random.NextSingle() * 2000)
            .ToArray();
        GeoTiffWriter.Write(folder["a.tif"], geometry, 25833, cells);
        var mosaic = Mosaic.OpenFile(folder["a.tif"]);
        var windows = Enumerable
            .Range(0, 24)
            .Select(_ => new CellWindow(
                random.Next(-200, 950),
                random.Next(-200, 750),
                random.Next(1, 500),
                random.Next(1, 300)
            ))
            .Append(new CellWindow(-3, -3, 910, 710))
            .ToList();

        Assert.Equal(geometry, mosaic.Geometry);
        Assert.Equal((2, 1), mosaic.CellSizeM(0));
        Parallel.ForEach(windows, window =>
        {
            var expected =
                from row in Enumerable.Range(window.Row, window.Height)
                from column in Enumerable.Range(window.Column, window.Width)
                select geometry.Whole.Contains(column, row) ? cells[(row * 900) + column] : float.NaN;
            Assert.True(expected.SequenceEqual(mosaic.Read(window)), $"{window}");
        });
    }

    [Fact]
    public void In_an_overlap_a_value_beats_no_data_and_then_the_farthest_edge_wins()
    {
        var west = Tile("west.tif", left: 0, value: 1);
        var east = Tile("east.tif", left: 14, value: 2, holeColumn: 5);
        float[] expected = [1, 1, 1, 1, 2, 2, 1, 2];

        Assert.Equal(expected, Of(west, east).Read(new(13, 10, 8, 1)));
        Assert.Equal(expected, Of(east, west).Read(new(13, 10, 8, 1)));
    }

    [Fact]
    public void A_tile_half_a_cell_off_the_lattice_leaves_no_gap()
    {
        var mosaic = Of(Tile("a.tif", 0, 1), Tile("b.tif", 20, 1), Tile("off.tif", 39.5, 3));

        Assert.Equal(59, mosaic.Geometry.Width);
        Assert.DoesNotContain(float.NaN, mosaic.Read(mosaic.Geometry.Whole));
        Assert.Equal([1, 3], mosaic.Read(new(38, 10, 3, 1)).Distinct());
    }

    [Fact]
    public void A_window_keeps_its_hash_until_one_of_its_own_files_changes()
    {
        var west = Tile("a.tif", 0, 1);
        var window = new CellWindow(0, 0, 20, 20);
        var hash = Of(west).ContentHash(window);

        Assert.Equal(hash, Of(west with { Name = "renamed" }, Tile("far.tif", 100, 2)).ContentHash(window));
        Assert.NotEqual(hash, Of(west with { Scale = 0.3048 }).ContentHash(window));
        Assert.NotEqual(hash, Of(Tile("b.tif", 0, 5)).ContentHash(window));
        Assert.False(Of(west, Tile("far.tif", 100, 2)).Covers(new(30, 0, 20, 20)));
    }

    [Fact]
    public void A_file_that_changed_or_vanished_after_it_was_hashed_is_refused_without_its_path()
    {
        var layout = MosaicLayout.Of(Utm, [Tile("a.tif", 0, 1)]).ToBytes();
        File.SetLastWriteTimeUtc(folder["a.tif"], DateTime.UtcNow.AddDays(-1));
        Assert.Equal([1], Mosaic.Open(layout).Read(new(0, 0, 1, 1)));

        Tile("a.tif", 0, 2);
        Assert.Equal("a.tif cannot be read: it has changed since the run began. Run again.", Refusal());
        File.Delete(folder["a.tif"]);
        Assert.StartsWith("a.tif cannot be opened.", Refusal());

        string Refusal() =>
            Assert.Throws<InvalidDataException>(() => Mosaic.Open(layout).Read(new(0, 0, 1, 1))).Message;
    }

    [Theory]
    [InlineData(-9999, float.NaN)]
    [InlineData(32767, float.NaN)]
    [InlineData(-420, -420)]
    public void An_impossible_height_is_no_data(float written, float read)
    {
        var layout = MosaicLayout.Of(Utm, [Tile("a.tif", 0, written)]) with { HoldsHeights = true };
        Assert.Equal([read], new Mosaic(layout).Read(new(0, 0, 1, 1)));
    }

    [Fact]
    public void Web_Mercator_cells_have_their_size_on_the_ground()
    {
        // The northing of 60° north, where the map is twice too large.
        GeoTiffWriter.Write(folder["a.tif"], new GridGeometry(1_000_000, 8_399_738, 2, 2, 2, 2), 3857, [1, 2, 3, 4]);
        Near.Relative(1, Mosaic.OpenFile(folder["a.tif"]).CellSizeM(0).WidthM, 0.005);
    }

    [Fact]
    public void Polygons_are_cells_of_one_and_their_holes_are_zero()
    {
        var lake = new Outline([
            [100, 100, 500, 100, 500, 400, 100, 400],
            [200, 200, 300, 200, 300, 300],
        ]);
        var file = new GridFile("lakes", "", new GridGeometry(0, 600, 1, 1, 600, 600)) { Outlines = [lake] };
        var mosaic = Mosaic.Open(MosaicLayout.Of(Utm, [file]).ToBytes());

        Near.Absolute((400 * 300) - (100 * 100 / 2), mosaic.Read(mosaic.Geometry.Whole).Sum(), 50);
        Assert.Equal([0], mosaic.Read(new(290, 390, 1, 1)));
    }

    private static Mosaic Of(params GridFile[] files) => new(MosaicLayout.Of(Utm, files));

    private GridFile Tile(string name, double left, float value, int holeColumn = -1)
    {
        var geometry = new GridGeometry(250_000 + left, 6_800_000, 1, 1, 20, 20);
        GeoTiffWriter.Write(
            folder[name],
            geometry,
            25833,
            [.. Enumerable.Range(0, 400).Select(cell => cell % 20 == holeColumn ? float.NaN : value)]
        );
        return new GridFile(name, folder[name], geometry).Hashed();
    }
}
