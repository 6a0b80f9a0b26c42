using RiskPipeline.Model.Geography.Grids;
using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Tests.Grids;

/// <summary>One ground in the many forms that it may be saved in.</summary>
public sealed class SavedFormTests : IDisposable
{
    private const int Side = 300;

    private static readonly GridGeometry Place = new(250_000, 6_800_000, 1, 1, Side, Side);

    /// <summary>With no data in one corner.</summary>
    private static readonly float[] Ground =
    [
        .. from row in Enumerable.Range(0, Side)
        from column in Enumerable.Range(0, Side)
        select row < 70 && column > 210 ? float.NaN : 200 + (0.07f * row) + MathF.Sin(column / 9f),
    ];

    private readonly TempFolder folder = new();

    public SavedFormTests()
    {
        folder.Write("in/culverts.csv", "id,easting,northing,epsg\nA,250100,6799900,25833\n");
        GeoTiffWriter.Write(folder["plain.tif"], Place, 25833, Ground);
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("height-unit-ignored")]
    [InlineData("packed-heights")]
    [InlineData("national-grid")]
    [InlineData("terrain-misnamed")]
    public async Task A_case_has_the_plain_file_s_ground_around_its_culvert(string name)
    {
        var plain = await AroundCulvertAsync("other-grid-as-terrain");

        var heightsM = await AroundCulvertAsync(name);

        Assert.All(plain.Zip(heightsM), pair => Near.Absolute(pair.First, pair.Second, 0.01));
    }

    [Fact]
    public async Task Masked_cells_are_no_data()
    {
        var terrain = (await GridReading.Of(Case("mask-ignored")))["terrain"];

        var cells = terrain.Read(terrain.Geometry.Whole);
        Assert.Contains(float.NaN, cells);
        Assert.DoesNotContain(-99, cells);
    }

    [Theory]
    [InlineData("gdalwarp -dstalpha -dstnodata None plain.tif in/a.tif")]
    [InlineData(
        "gdalwarp -dstalpha -dstnodata None -co COMPRESS=DEFLATE -co PREDICTOR=3 -co TILED=YES plain.tif in/a.tif"
    )]
    [InlineData("gdalwarp -dstalpha -dstnodata None -co COMPRESS=LZW -co PREDICTOR=2 plain.tif in/a.tif")]
    [InlineData("gdalwarp -dstalpha -dstnodata None -co INTERLEAVE=BAND plain.tif in/a.tif")]
    [InlineData(
        "gdalwarp -dstalpha -dstnodata None plain.tif b.tif; gdal_translate -b 1 -mask 2 --config GDAL_TIFF_INTERNAL_MASK NO b.tif in/a.tif"
    )]
    [InlineData(
        "gdalwarp -dstalpha -dstnodata None plain.tif b.tif; gdal_translate -b 1 -mask 2 -of COG -co BLOCKSIZE=128 b.tif in/a.tif"
    )]
    [InlineData(
        "gdal_translate -ot Int16 -scale 100 400 0 30000 -a_scale 0.01 -a_offset 100 -a_srs EPSG:5973 plain.tif in/a.tif"
    )]
    [InlineData(
        "gdal_translate -ot Int16 -scale 100 400 0 30000 -a_scale 0.01 -a_offset 100 -co PROFILE=BASELINE plain.tif in/a.tif"
    )]
    [InlineData("gdal_translate -of AAIGrid -scale 0 1 0 10 -a_scale 0.1 plain.tif in/a.asc")]
    [InlineData("gdal_translate -scale 0 1200 0 3937 -a_srs EPSG:25833+8052 plain.tif in/a.tif")]
    [InlineData("gdal_translate -scale 0 0.3048 0 1 -a_srs EPSG:25833+6130 -co PROFILE=BASELINE plain.tif in/a.tif")]
    public async Task What_GDAL_saves_is_read_as_the_same_heights_and_gaps(string commands)
    {
        Gdal.Run(folder.Path, commands);

        var reading = await GridReading.Of(folder["in"]);

        var cells = reading["terrain"].Read(Place.Whole);
        Assert.Equal(Ground.Select(float.IsNaN), cells.Select(float.IsNaN));
        Near.Absolute(0, Ground.Zip(cells, (one, other) => float.MaxNumber(0, Math.Abs(one - other))).Max(), 0.006);
        Assert.Equal(CoordinateSystem.FromEpsg(25833), reading["terrain"].System);
    }

    [Fact]
    public async Task Notes_beside_a_grid_overrule_it_and_change_its_hash()
    {
        GeoTiffWriter.Write(folder["in/a.tif"], Place, 25832, Ground);
        var before = await GridReading.Of(folder["in"]);
        folder.Write("in/a.tif.aux.xml", "<PAMDataset><PAMRasterBand><Scale>2</Scale></PAMRasterBand></PAMDataset>");
        var scaled = await GridReading.Of(folder["in"]);
        var scaledM = scaled["terrain"].Read(new(0, 0, 1, 1));
        Gdal.Run(folder.Path, "gdal_translate -co PROFILE=BASELINE plain.tif b.tif");
        File.Copy(folder["b.tif.aux.xml"], folder["in/a.tif.aux.xml"], overwrite: true);
        var moved = await GridReading.Of(folder["in"]);

        Assert.Equal([400], scaledM);
        Assert.NotEqual(before.Grids[0].Sha256, scaled.Grids[0].Sha256);
        Assert.Equal(25833, moved["terrain"].System.Epsg);
    }

    [Fact]
    public async Task A_grid_with_no_system_takes_that_of_the_inputs_only_where_one_is_set()
    {
        Gdal.Run(folder.Path, "gdal_translate -of AAIGrid --config GDAL_PAM_ENABLED NO plain.tif in/a.asc");
        File.Delete(folder["in/a.prj"]);

        Assert.Contains("set input.epsg", await GridReading.Refusal(folder["in"]));
        Assert.Equal(
            25832,
            (await GridReading.Of(folder["in"], new InputSettings { Epsg = 25832 }))["terrain"].System.Epsg
        );
    }

    [Fact]
    public async Task A_system_that_is_not_known_is_named()
    {
        GeoTiffWriter.Write(folder["in/a.tif"], Place, 23032, Ground);

        Assert.StartsWith(
            "a.tif: its coordinate system, EPSG:23032, is not known",
            await GridReading.Refusal(folder["in"])
        );
    }

    [Theory]
    [InlineData("gdal_translate -of XYZ plain.tif in/a.xyz", "XYZ")]
    [InlineData("gdal_translate -of XYZ -co COLUMN_SEPARATOR=, -co ADD_HEADER_LINE=YES plain.tif in/a.csv", "XYZ")]
    [InlineData("gdal_translate -of EHdr -ot Int16 --config GDAL_PAM_ENABLED NO plain.tif in/N61E010.hgt", "SRTM .hgt")]
    [InlineData("gdal_translate -of HFA plain.tif in/a.img", "ERDAS Imagine")]
    public async Task Terrain_in_another_format_is_named_and_never_read_as_a_table(string command, string format)
    {
        Gdal.Run(folder.Path, command);

        var finding = Assert.Single((await GridReading.Of(folder["in"])).Findings);

        Assert.Contains($"{format} format. Convert it to GeoTIFF", finding.Message);
    }

    [Theory]
    [InlineData(0.3f, false)]
    [InlineData(15, true)]
    public async Task Grids_of_one_ground_must_agree(float aboveM, bool isRefused)
    {
        GeoTiffWriter.Write(folder["in/a.tif"], Place, 25833, Ground);
        GeoTiffWriter.Write(folder["in/b.tif"], Place, 25833, [.. Ground.Select(heightM => heightM + aboveM)]);

        var refusal = await Record.ExceptionAsync(() => GridReading.Of(folder["in"]));

        var message = "b.tif and a.tif cover the same ground, but disagree by about 15 m";
        Assert.Equal(isRefused ? message : null, refusal?.Message.Split(". ")[0]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(150)]
    public async Task A_tile_with_one_height_is_no_data_whatever_it_declares(float heightM)
    {
        GeoTiffWriter.Write(folder["in/a.tif"], Place, 25833, Ground);
        GeoTiffWriter.Write(
            folder["in/b.tif"],
            Place with
            {
                Left = Place.Right,
            },
            25833,
            [.. Ground.Select(_ => heightM)]
        );

        var reading = await GridReading.Of(folder["in"]);

        Assert.Equal([float.NaN], reading["terrain"].Read(new(Side + 5, 100, 1, 1)));
        Assert.Equal("b.tif", Assert.Single(reading.Findings).File);
    }

    [Fact]
    public async Task Counted_directions_are_refused()
    {
        var named = new GridSettings { Role = "flow_direction", Path = Case("other-d8-codes/in/directions.tif") };

        Assert.Contains("not in ESRI's D8 codes", await GridReading.Refusal(Case("other-d8-codes/in"), named));
    }

    [Fact]
    public async Task Real_directions_are_read_but_not_once_they_have_Whitebox_s_codes()
    {
        var path = TestFiles.Shared("real/terrain/us_columbia_flowdir/dem_filled_flowdir.tif");
        var esri = (await GridReading.Of(folder["in"], new GridSettings { Role = "flow_direction", Path = path }))[
            "flow_direction"
        ];
        var turned = Array.ConvertAll(esri.Read(esri.Geometry.Whole), code => code == 128 ? 1 : 2 * code);
        GeoTiffWriter.Write(folder["turned.tif"], esri.Geometry, 26918, turned);

        var named = new GridSettings { Role = "flow_direction", Path = folder["turned.tif"] };
        Assert.Contains("not in ESRI's D8 codes", await GridReading.Refusal(folder["in"], named));
    }

    private static string Case(string name) => TestFiles.InRepository($"tests/Ingest.Tests/Grids/Cases/{name}");

    private static async Task<float[]> AroundCulvertAsync(string name)
    {
        var terrain = (await GridReading.Of(Case(name)))["terrain"];
        var culvert = TestFiles.ReadCsv(Case($"{name}/culverts.csv"))[0];
        var point = terrain.System.FromLatLon(new(culvert.Number("lat"), culvert.Number("lon")));
        return terrain.Read(
            new((int)terrain.Geometry.Column(point.X) - 10, (int)terrain.Geometry.Row(point.Y) - 10, 21, 21)
        );
    }
}
