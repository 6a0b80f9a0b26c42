using System.Text.Json;
using RiskPipeline.Compute.Terrain.Sources;
using RiskPipeline.Model.Grids;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Terrain;
using RiskPipeline.Terrain.Tests.Rig;

namespace RiskPipeline.Terrain.Tests;

public sealed class TileTests : IDisposable
{
    private const int Columns = 270;
    private const int Rows = 200;

    private readonly Land land = new();

    public void Dispose() => land.Dispose();

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 2)]
    [InlineData(2, 1)]
    [InlineData(3, 10)]
    [InlineData(4, 5)]
    [InlineData(5, 30)]
    public void No_result_depends_on_the_tiles_or_the_threads(int seed, double cellM)
    {
        NamedGrid[] grids =
        [
            land.Rough(seed, Columns, Rows, cellM),
            land.Grid(90, 90, 3.3 * cellM, (eastM, southM) => 20 + (eastM / 100) + (southM / 77), "runoff_l_s_km2"),
            land.Grid(Columns, Rows, cellM, (eastM, _) => Math.Sin(eastM / cellM / 9) - 0.8, GridRoles.Lakes),
        ];
        var culverts = Scattered(seed, cellM);

        var whole = new TerrainRun(grids, culverts);
        var small = new TerrainRun(grids, culverts, new TerrainSettings { TileCells = 64 }, threads: 3);
        var middling = new TerrainRun(grids, culverts, new TerrainSettings { TileCells = 128 });

        Assert.InRange(whole.Stored.Catchments().Count(), 50, 60);
        Assert.Equal(Everything(whole), Everything(small));
        Assert.Equal(Everything(whole), Everything(middling));
    }

    [Fact]
    public void Unchanged_terrain_is_not_worked_again_even_for_a_new_size()
    {
        NamedGrid[] grids = [land.Rough(3, Columns, Rows, 10)];
        var settings = new TerrainSettings { TileCells = 64 };
        var culverts = Scattered(3, 10);
        var first = new TerrainRun(grids, culverts, settings);

        var remeasured = culverts.Select(culvert => culvert.With(new Entry(CoreColumns.HeightM, 0.8)));
        var second = new TerrainRun(grids, remeasured, settings, earlier: first);

        Assert.Empty(second.Added);
        Assert.Equal(Everything(first), Everything(second));
    }

    [Fact]
    public void A_moved_culvert_has_only_its_own_tile_worked_again()
    {
        NamedGrid[] grids = [land.Rough(3, 768, 512, 10)];
        var settings = new TerrainSettings { TileCells = 256 };
        var far = Land.Culvert("far", 6400, 3800);
        var first = new TerrainRun(grids, [Land.Culvert("moved", 1200, 1300), far], settings);

        CulvertRecord[] later = [Land.Culvert("moved", 1290, 1240), far];
        var second = new TerrainRun(grids, later, settings, earlier: first);

        Assert.Single(second.Added, key => key.EndsWith("/drainage", StringComparison.Ordinal));
        Assert.Single(second.Added, key => key.EndsWith("/transit", StringComparison.Ordinal));
        Assert.Single(second.Added, key => key.StartsWith("survey", StringComparison.Ordinal));
        Assert.Equal(Everything(new TerrainRun(grids, later, settings)), Everything(second));
    }

    [Fact]
    public void Changed_terrain_is_never_answered_from_the_store()
    {
        var culverts = Scattered(3, 10);
        var first = new TerrainRun([land.Rough(3, Columns, Rows, 10)], culverts);
        NamedGrid[] changed = [land.Rough(6, Columns, Rows, 10)];

        var second = new TerrainRun(changed, culverts, earlier: first);

        Assert.Equal(Everything(new TerrainRun(changed, culverts)), Everything(second));
        Assert.NotEqual(Everything(first), Everything(second));
    }

    private static List<CulvertRecord> Scattered(int seed, double cellM)
    {
        var random = new Random(seed);
        string[] kinds = ["", "watercourse=yes", "bearing_deg=105 length_m=12", "road_bearing_deg=18 diameter_m=0.6"];
        return
        [
            .. Enumerable
                .Range(0, 60)
                .Select(number =>
                {
                    var row = random.NextDouble() * Rows;
                    var column =
                        number % 2 == 0 ? 105 + (70 * random.Next(3)) - (row / 3) : random.NextDouble() * Columns;
                    return Land.Culvert($"C{number}", column * cellM, row * cellM, kinds[number / 2 % kinds.Length]);
                }),
        ];
    }

    private static List<string> Everything(TerrainRun run) =>
        [
            .. run.Stored.Catchments().Select(catchment => JsonSerializer.Serialize(catchment)),
            .. run.Stored.Summary.Suspected.Select(crossing => $"{crossing}"),
            .. run.Findings.Select(finding => $"{finding}"),
            Convert.ToHexString(run.Stored.ReliefOver(default, new FramePoint(Columns, Rows), 300)!.Shades),
            Convert.ToHexString(run.Stored.ReliefOver(default, new FramePoint(Columns, Rows), 20)!.Shades),
            Convert.ToHexString(run.Stored.ReliefOver(new(-9, -9), new FramePoint(Columns, Rows), 3)!.Shades),
        ];
}
