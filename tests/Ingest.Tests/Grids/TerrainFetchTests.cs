using RiskPipeline.Model.Geography.Grids;
using RiskPipeline.Model.Settings;
using static RiskPipeline.Ingest.Tests.Grids.LocalImageServer;

namespace RiskPipeline.Ingest.Tests.Grids;

/// <summary>A valley 500 m wide runs 3.2 km north from the culvert to a ridge. Tiles are 1 km square.</summary>
public sealed class TerrainFetchTests : IDisposable
{
    private const double StreamX = 250_500;
    private const double RidgeY = 6_803_700;

    private readonly TempFolder folder = new();
    private readonly LocalImageServer server = new(LevelM);

    public TerrainFetchTests() => folder.Write("culverts.csv", "id,easting,northing,epsg\nA,250500,6800500,25833\n");

    public void Dispose()
    {
        server.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task It_fetches_up_the_valley_to_the_ridge_and_never_twice()
    {
        var first = await GridReading.Of(folder.Path, Settings());
        var again = await GridReading.Of(folder.Path, Settings());

        Assert.Equal(new GridGeometry(250_000, 6_804_000, 10, 10, 100, 400), first["terrain"].Geometry);
        Near.Absolute(LevelM(250_005, 6_803_995), first["terrain"].Read(new(0, 0, 1, 1))[0], 1e-3);
        Assert.Equal(4, server.Calls.Count);
        Assert.StartsWith(
            "/arcgis/rest/services/DTM/ImageServer/exportImage?bbox=250000,6800000,251000,6801000"
                + "&bboxSR=25833&imageSR=25833&size=100,100&format=tiff&pixelType=F32",
            server.Calls.First()
        );
        Assert.Equal(first.Grids, again.Grids);
        Assert.Empty(again.Findings);
    }

    [Fact]
    public async Task Tiles_of_256_cells_are_fetched_with_no_retries()
    {
        var usual = Settings();
        var settings = usual with { ImageServer = usual.ImageServer! with { TileCells = 256, Retries = 0 } };

        Assert.Empty(GridSettings.Problems([settings]));
        Assert.True((await GridReading.Of(folder.Path, settings))["terrain"].Geometry.Top > RidgeY);
    }

    [Fact]
    public async Task It_stops_at_the_cap_and_says_so_whatever_is_on_disk()
    {
        await GridReading.Of(folder.Path, Settings());
        var capped = await GridReading.Of(folder.Path, Settings(maxKm2: 2));

        Assert.Equal(200, capped["terrain"].Geometry.Height);
        Assert.StartsWith("fetching stopped at the 2 km²", Assert.Single(capped.Findings).Message);
    }

    [Fact]
    public async Task Neither_check_nor_a_cap_below_the_culverts_own_tiles_fetches_anything()
    {
        Assert.Contains("at least 1 km²", (await GridReading.Check(folder.Path, Settings())).Description);
        Assert.EndsWith("Nothing was fetched.", await GridReading.Refusal(folder.Path, Settings(maxKm2: 0.5)));
        Assert.Empty(server.Calls);
    }

    [Fact]
    public async Task A_busy_server_and_a_broken_connection_are_tried_again()
    {
        server.Fault = (call, tile) =>
            call switch
            {
                1 => Reply(503, []),
                2 => Reply(429, [], "Retry-After: 0\r\n"),
                4 => Reply(200, server.Tiff(tile))[..^50],
                6 => Reply(200, """{"error":{"code":504,"message":"Timed out"}}"""u8.ToArray()),
                _ => Reply(200, server.Tiff(tile)),
            };

        Assert.Equal(400, (await GridReading.Of(folder.Path, Settings()))["terrain"].Geometry.Height);
        Assert.Equal(8, server.Calls.Count);
    }

    [Theory]
    [InlineData("error", "the server answered 400 (Unable to complete operation. The image exceeds the size limit.)")]
    [InlineData("redirect", "the server answered 302")]
    [InlineData("cut", "cut off")]
    [InlineData("shifted", "another extent or size")]
    [InlineData("coarser", "another extent or size")]
    public async Task A_bad_reply_stops_the_run_and_only_whole_tiles_are_kept(string fault, string cause)
    {
        server.Fault = (call, tile) =>
            (call, fault) switch
            {
                (1, _) => Reply(200, server.Tiff(tile)),
                (_, "error") => Reply(
                    200,
                    """{"error":{"code":400,"message":"Unable to complete operation.","details":["The image exceeds the size limit."]}}"""u8.ToArray()
                ),
                (_, "redirect") => Reply(302, [], $"Location: {server.Url}/elsewhere\r\n"),
                (_, "cut") => Reply(200, server.Tiff(tile)[..200]),
                (_, "shifted") => Reply(200, server.Tiff(tile with { Left = tile.Left + 5 })),
                _ => Reply(200, server.Tiff(tile with { CellWidth = 20, CellHeight = 20, Width = 50, Height = 50 })),
            };

        Assert.Contains(cause, await GridReading.Refusal(folder.Path, Settings()));
        Assert.Equal(2, server.Calls.Count);
        Assert.Single(Directory.GetFiles(folder["terrain"]));

        server.Fault = null;
        await GridReading.Of(folder.Path, Settings());
        Assert.Equal(2 + 3, server.Calls.Count);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(double.NaN)]
    public async Task A_blank_tile_is_no_data_and_is_asked_for_again(double heightM)
    {
        using var failing = new LocalImageServer((_, _) => heightM);
        server.Fault = (call, tile) => Reply(200, (call == 2 ? failing : server).Tiff(tile));

        var first = await GridReading.Of(folder.Path, Settings());
        var again = await GridReading.Of(folder.Path, Settings());

        Assert.Equal(100, first["terrain"].Geometry.Height);
        Assert.StartsWith("the service gave no terrain for 1 of 2 tiles", Assert.Single(first.Findings).Message);
        Assert.Equal(400, again["terrain"].Geometry.Height);
    }

    [Fact]
    public async Task A_reply_in_feet_is_read_in_metres_also_from_disk()
    {
        using var scratch = new TempFolder();
        Gdal.Run(scratch.Path, "gdal_translate --version");
        server.Fault = (_, tile) =>
        {
            File.WriteAllBytes(scratch["metres.tif"], server.Tiff(tile));
            Gdal.Run(scratch.Path, "gdal_translate -scale 0 1200 0 3937 -a_srs EPSG:25833+6360 metres.tif feet.tif");
            return Reply(200, File.ReadAllBytes(scratch["feet.tif"]));
        };

        GridReading[] readings =
        [
            await GridReading.Of(folder.Path, Settings()),
            await GridReading.Of(folder.Path, Settings()),
        ];

        Assert.All(readings, reading =>
            Near.Absolute(LevelM(250_005, 6_803_995), reading["terrain"].Read(new(0, 0, 1, 1))[0], 1e-3)
        );
    }

    [Fact]
    public async Task A_silent_server_times_out()
    {
        server.Fault = (_, _) => null;
        Assert.Contains("no answer came within 0.1 s", await GridReading.Refusal(folder.Path, Settings(timeoutS: 0.1)));
    }

    private static double LevelM(double x, double y) =>
        600 + (0.2 * Math.Abs(Math.IEEERemainder(x - StreamX, 500))) - (0.05 * Math.Abs(RidgeY - y));

    private GridSettings Settings(double maxKm2 = 100, double timeoutS = 60) =>
        new()
        {
            Role = "terrain",
            Path = folder["terrain"],
            Epsg = 25833,
            ImageServer = new()
            {
                Url = server.Url,
                CellM = 10,
                TileCells = 100,
                MaxKm2 = maxKm2,
                CallsPerSecond = 40,
                Retries = 2,
                RetryDelayS = 0,
                TimeoutS = timeoutS,
            },
        };
}
