using System.IO.Compression;
using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Model.Terrain;
using RiskPipeline.Reporting.Html.Catchments;
using RiskPipeline.Reporting.Reports;

namespace RiskPipeline.Reporting.Tests.Grids;

public class TerrainPictureTests
{
    private const int Side = 256;

    /// <summary>Far from its zone's meridian, so that the grid is turned by 13° against the map.</summary>
    private static readonly TerrainFrame Frame = new("EPSG:25833", 1_050_000, 7_800_000, 10, 20, Side, Side);

    [Fact]
    public void No_data_is_transparent_and_the_shades_fill_the_greys()
    {
        var (width, greys) = Decode(ShadePicture.ToDataUrl([0, 100, 150, 200, 200, 0], width: 3)!);

        Assert.Equal(3, width);
        Assert.Equal([0, 1, 8, 15, 15, 0], greys);
        Assert.Null(ShadePicture.ToDataUrl([0, 0], width: 2));
    }

    [Fact]
    public void The_maps_relief_shows_each_place_where_it_lies()
    {
        var terrain = Terrain();
        var relief = MapRelief.Around(terrain, [terrain.ToLatLon(new(0, 0)), terrain.ToLatLon(new(Side, Side))])!;
        var (width, greys) = Decode(relief.Image);
        int GreyAt(LatLon place)
        {
            var across = (place.Lon - relief.Box.West) / (relief.Box.East - relief.Box.West);
            var down = (relief.Box.North - place.Lat) / (relief.Box.North - relief.Box.South);
            return greys[((int)(down * greys.Length / width) * width) + (int)(across * width)];
        }

        Assert.Equal(1, GreyAt(terrain.ToLatLon(new(124, 10))));
        Assert.Equal(15, GreyAt(terrain.ToLatLon(new(132, 10))));
        Assert.Equal(15, GreyAt(terrain.ToLatLon(new(10, 132))));
        Assert.Equal(0, greys[0]);
    }

    [Fact]
    public void A_drawing_has_one_scale_both_ways_and_drops_only_points_that_cannot_show()
    {
        var view = new CatchmentView(Terrain(), [new(100, 100)], leastWidthM: 400, mostPixels: 100);
        FramePoint[] line = [new(100, 100), new(105, 100), new(200, 100), new(210, 100), new(220, 100), new(220, 103)];

        // One unit is one metre, and cells are 10 m by 20 m.
        var points = view.Path(line).TrimStart('M').Split(' ').Select(point => point.Split(',')).ToList();
        double Number(string text) => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
        Assert.Equal(4, points.Count);
        Near.Absolute(250, Number(points[1][0]), 1);
        Near.Absolute(200, Number(points[3][1]), 1);
    }

    /// <summary>The north-western quarter is dark, and the rest light.</summary>
    private static RunTerrain Terrain()
    {
        var shades = Enumerable
            .Range(0, Side * Side)
            .Select(cell => (byte)(cell % Side < 128 && cell / Side < 128 ? 50 : 200));
        var tile = StoredForm.Pack(new Relief(0, 0, 1, Side, Side, [.. shades]));
        var summary = new TerrainSummary
        {
            Frame = Frame,
            TileCells = Side,
            FinestReliefStep = 1,
            Relief = [new(0, 0, "tile")],
        };
        return new RunTerrain(summary, _ => tile);
    }

    private static (int Width, int[] Greys) Decode(string dataUrl)
    {
        var png = Convert.FromBase64String(dataUrl.Split(',')[1]);
        var width = System.Buffers.Binary.BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(16));
        using var zlib = new ZLibStream(
            new MemoryStream(png[(png.AsSpan().IndexOf("IDAT"u8) + 4)..]),
            CompressionMode.Decompress
        );
        using var plain = new MemoryStream();
        zlib.CopyTo(plain);
        var rows = plain.ToArray().Chunk(1 + ((width + 1) / 2));
        return (
            width,
            [.. rows.SelectMany(row => row.Skip(1).SelectMany(pair => new[] { pair >> 4, pair & 15 }).Take(width))]
        );
    }
}
