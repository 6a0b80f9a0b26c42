using RiskPipeline.Cluster.Tests.Rig;
using RiskPipeline.Model.Geography.Grids;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Cluster.Tests.Terrain;

public sealed class TerrainWorkerTests(TestServers servers)
{
    private const int Killed = 128 + 9;
    private const int Side = 250;

    [Fact]
    public async Task Two_workers_on_small_tiles_give_the_embedded_files_although_one_is_killed()
    {
        await using var site = await Installation.OnAsync(servers);
        WriteLandscape(site.Folder);
        var embedded = Tool.RunAsync("run", site.Folder["land"], "--out", site.Folder["embedded"], "--formats", "csv");
        site.Variables["RISKPIPELINE_CONFIG"] = site.Folder.Write(
            "terrain.toml",
            """
            formats = ["csv"]
            sources = [{ name = "land", path = "land" }]
            terrain = { tile_cells = 64 }
            workers = { batch_size = 7, threads = 1 }
            """
        );

        // The sixth tile's drainage is stored, and its border is not.
        const string SixthTile =
            "NEW.hash LIKE ''%/border'' AND (SELECT count(*) FROM contents WHERE hash LIKE ''%/border'') = 5";
        using var gate = new Gate(site.Database, "contents", SixthTile);
        Array.ForEach(["ingest", "compute", "reporting"], role => site.Worker(role));
        var doomed = site.Worker("terrain");
        await site.Client.RequestAsync("""{"requestId": "whole"}""");
        await gate.ReachedAsync();
        Assert.Equal(Killed, await doomed.EndAsync("KILL"));
        gate.Open();
        Assert.Equal(RunState.Deriving, site.Store.Runs.Get(1).State);
        site.Worker("terrain");
        site.Worker("terrain");

        Assert.Equal(RunState.Complete, (await site.FinishedAsync(1)).State);
        (await embedded).Succeeded();
        foreach (var file in new[] { "priorities.csv", "catchments.csv" })
        {
            var expected = await File.ReadAllLinesAsync(
                site.Folder[$"embedded/{file}"],
                TestContext.Current.CancellationToken
            );
            Assert.Equal(21, expected.Length);
            Assert.Equal(
                expected,
                await File.ReadAllLinesAsync(site.Folder[$"out/{file}"], TestContext.Current.CancellationToken)
            );
        }
    }

    /// <summary>A furrowed hillside on 2 m cells, with two roads across it and ten culverts in each.</summary>
    private static void WriteLandscape(TempFolder folder)
    {
        var culverts = Enumerable
            .Range(0, 20)
            .Select(number =>
                $"C{number},{500_025 + (50 * (number / 2))},{6_799_749 - (130 * (number % 2))},25833,0.6,40"
            );
        folder.Write(
            "land/culverts.csv",
            string.Join('\n', ["id,easting,northing,epsg,diameter_m,runoff_l_s_km2", .. culverts])
        );

        var random = new Random(1);
        var heightsM = new float[Side * Side];
        for (var i = 0; i < heightsM.Length; i++)
        {
            var row = i / Side;
            var groundM = 300 - (0.1 * row) + Math.Cos(i % Side * Math.Tau / 25) + (0.1 * random.NextDouble());
            var isRoad = Math.Abs(row - 125) <= 2 || Math.Abs(row - 190) <= 2;
            heightsM[i] = (float)(groundM + (isRoad ? 2 : 0));
        }

        GeoTiffWriter.Write(
            folder["land/dtm.tif"],
            new GridGeometry(500_000, 6_800_000, 2, 2, Side, Side),
            25833,
            heightsM
        );
    }
}
