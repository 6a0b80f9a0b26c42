using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Compute.Terrain.Sources;
using RiskPipeline.Compute.Terrain.Summing;
using RiskPipeline.Model;
using RiskPipeline.Model.Grids;
using RiskPipeline.Model.Settings;
using RiskPipeline.Terrain.Tests.Rig;

namespace RiskPipeline.Terrain.Tests;

/// <summary>
/// The failures that users of other drainage tools report, and a check against a plain priority flood.
/// </summary>
public sealed class RoutingTests : IDisposable
{
    private static readonly TerrainSettings Unsnapped = new() { SnapM = 0, TileCells = 64 };

    private readonly Land land = new();

    public void Dispose() => land.Dispose();

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Water_leaves_every_pond_at_the_level_that_a_priority_flood_fills_it_to(int seed)
    {
        var random = new Random(seed);
        var grid = land.Grid(150, 140, 10, (_, _) => random.Next(3 + (40 * seed)));
        var box = new Box(0, 0, 150, 140);
        var heightsM = grid.Mosaic.Read(TerrainGrids.Window(box));

        var drainage = new TerrainRun([grid], [], Unsnapped).Drainage();

        var filledM = PriorityFlood(box, heightsM);
        for (var index = 0; index < box.Count; index += 7)
        {
            var highestM = drainage.Downstream(box.CellAt(index)).Max(cell => heightsM[box.IndexOf(cell)]);
            Assert.Equal(filledM[index], highestM);
        }
    }

    [Fact]
    public void Pits_that_tie_give_the_same_result_every_time()
    {
        var eggBox = land.Grid(200, 200, 1, (eastM, southM) => ((int)eastM % 6 == 3) && ((int)southM % 6 == 3) ? 5 : 7);
        var box = new Box(0, 0, 200, 200);
        List<Cell> Receivers(int tileCells, int threads)
        {
            var drainage = new TerrainRun([eggBox], [], new() { TileCells = tileCells }, threads).Drainage();
            return [.. Enumerable.Range(0, box.Count).Select(box.CellAt).Select(drainage.Receiver)];
        }

        Assert.Equal(Receivers(2048, 1), Receivers(64, 4));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 10)]
    [InlineData(2, 2)]
    public void No_pit_survives_breaching_and_no_link_closes_a_loop(int seed, double cellM)
    {
        var grid = land.Rough(seed, 200, 150, cellM);
        var random = new Random(seed);
        var crowd = Enumerable
            .Range(0, 80)
            .Select(number =>
                Land.Culvert($"{number}", (60 + (30 * random.NextDouble())) * cellM, (70 + number % 40) * cellM)
            );
        var box = new Box(0, 0, 200, 150);

        var drainage = new TerrainRun([grid], crowd, new() { TileCells = 64 }).Drainage();

        bool HasData(Cell cell) => box.Contains(cell) && drainage.TileAt(cell).Flow.HasData(cell);
        foreach (var start in Enumerable.Range(0, box.Count / 5).Select(index => box.CellAt(5 * index)).Where(HasData))
        {
            var last = drainage.Downstream(start).Take(box.Count).Last();
            Assert.Equal(Cell.Outside, drainage.Receiver(last));
            Assert.Contains(Enumerable.Range(0, D8.Directions), direction => !HasData(last.Neighbour(direction)));
        }
    }

    /// <summary>At 3,000 m a float cannot hold the small steps by which other tools tilt a flat.</summary>
    [Fact]
    public void A_wide_flat_high_up_drains_whole_through_its_one_outlet()
    {
        var lake = land.Grid(300, 300, 10, (eastM, southM) =>
        {
            var isOutlet = (int)(eastM / 10) == 150 && southM > 2900;
            var isRim = Math.Max(Math.Abs(eastM - 1500), Math.Abs(southM - 1500)) > 1400;
            return isOutlet ? 3000 - ((southM - 2900) / 100) : 3000 + (isRim ? 5 : 0);
        });

        var catchment = new TerrainRun([lake], [Land.Culvert("out", 1505, 2905)], Unsnapped)["out"];

        Assert.InRange(catchment.AreaKm2, 2.8 * 2.8, 9);
        Assert.InRange(
            Math.Abs(RingArea(Assert.Single(catchment.Outline))) / 1e4,
            0.99 * catchment.AreaKm2,
            1.01 * catchment.AreaKm2
        );
    }

    [Fact]
    public void A_point_metres_off_its_stream_does_not_get_a_catchment_of_one_cell()
    {
        var culvert = Land.Culvert("off", 518, 905);

        var snapped = new TerrainRun([Valley()], [culvert])["off"];
        var plain = new TerrainRun([Valley()], [culvert], Unsnapped)["off"];

        Assert.InRange(plain.AreaKm2, 0, 0.01);
        Assert.InRange(snapped.AreaKm2, 0.85, 0.95);
        Near.Absolute(13, snapped.MovedM, 0.1);
    }

    [Fact]
    public void One_flow_line_through_every_cell_needs_no_recursion()
    {
        const int Side = 400;
        var snake = land.Grid(
            Side,
            Side,
            10,
            (eastM, southM) =>
            {
                var runsEast = (int)(southM / 10) % 2 == 0;
                var isAtTurn = runsEast ? eastM > (Side - 1) * 10 : eastM < 10;
                var along = runsEast ? 1 : 16;
                return isAtTurn ? 4 : along;
            },
            GridRoles.FlowDirection
        );

        var catchment = new TerrainRun([snake], [Land.Culvert("end", 5, (Side * 10) - 5)], new() { SnapM = 0 })["end"];

        Assert.Equal(16, catchment.AreaKm2);
        Assert.Equal(((Side * Side) - 1) * 10, catchment.FlowLengthM);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(64)]
    public void A_loop_in_ready_made_directions_is_named_within_a_tile_and_across_two(int turningColumn)
    {
        var grid = land.Grid(128, 8, 10, (eastM, _) => eastM < turningColumn * 10 ? 1 : 16, GridRoles.FlowDirection);

        var error = Assert.Throws<UnusableInputException>(() => new TerrainRun([grid], [], Unsnapped));

        Assert.Matches(
            @"^flow_direction1.tif: the flow directions lead round in a circle at x 500[236]\d5, y",
            error.Message
        );
    }

    [Fact]
    public void A_stream_from_beyond_the_data_keeps_its_area_and_is_marked()
    {
        var ridged = land.Grid(101, 100, 10, (eastM, southM) =>
            ValleyM(eastM, southM) - (IsBeyondRidge(eastM, southM) ? 200 : 0)
        );
        Model.Inputs.CulvertRecord[] culvert = [Land.Culvert("c", 505, 905)];

        var cut = new TerrainRun([Valley()], culvert);
        var whole = new TerrainRun([ridged], culvert);

        Assert.True(cut["c"].IsAtEdge);
        Assert.InRange(cut["c"].AreaKm2, 0.85, 0.95);
        Assert.Contains(cut.Findings, finding =>
            finding.Message.StartsWith("1 of 1 catchments reach the edge", StringComparison.Ordinal)
        );
        Assert.False(whole["c"].IsAtEdge);
    }

    [Fact]
    public void A_sea_of_no_data_is_no_flat_and_a_culvert_in_it_gets_no_catchment()
    {
        var coast = land.Grid(300, 300, 10, (eastM, southM) =>
            southM < 1000 && eastM < 1010 ? ValleyM(eastM, southM) : double.NaN
        );

        var run = new TerrainRun([coast], [Land.Culvert("land", 505, 905), Land.Culvert("sea", 2000, 2000)], Unsnapped);

        Assert.Equal(
            new TerrainRun([Valley()], [Land.Culvert("land", 505, 905)], Unsnapped)["land"].AreaKm2,
            run["land"].AreaKm2
        );
        Assert.Null(run.Stored.Find("sea"));
        Assert.Contains(run.Findings, finding =>
            finding.Message.StartsWith("1 of 2 culverts have no position", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_small_hole_in_the_data_does_not_swallow_a_stream()
    {
        var holed = land.Grid(101, 100, 10, (eastM, southM) =>
            Math.Abs(eastM - 505) < 40 && Math.Abs(southM - 640) < 40 ? double.NaN : ValleyM(eastM, southM)
        );

        var catchment = new TerrainRun([holed], [Land.Culvert("c", 505, 905)], Unsnapped)["c"];

        Assert.InRange(catchment.AreaKm2, 0.85, 0.95);
    }

    [Fact]
    public void Holes_in_a_grid_of_values_change_neither_the_area_nor_the_mean()
    {
        var runoff = land.Grid(
            20,
            20,
            50,
            (eastM, _) => (int)(eastM / 50) % 4 == 0 ? double.NaN : 30,
            "runoff_l_s_km2"
        );
        Model.Inputs.CulvertRecord[] culvert = [Land.Culvert("c", 505, 905)];

        var catchment = new TerrainRun([Valley(), runoff], culvert)["c"];

        Assert.Equal(new TerrainRun([Valley()], culvert)["c"].AreaKm2, catchment.AreaKm2);
        Assert.Equal(30, Assert.Single(catchment.Means).Value);
    }

    [Fact]
    public void Sums_and_places_hold_a_country_at_one_metre()
    {
        const long CellsPerRow = 2_000_000_000;
        var table = SumTable.Empty(250, Sums.Fixed);
        var lattice = new Lattice(1_500_000, 1_800_000, 2048, _ => new CellSize(1, 1));
        for (var row = 0; row < 250; row++)
        {
            table[row].Cells = CellsPerRow;
            table[row].Area = CellsPerRow * lattice.AreaUnits(0);
        }

        table.Accumulate([.. Enumerable.Range(-1, 250).Select(next => new Onward(next, int.MaxValue))], _ => default);

        var corner = new Cell(1_799_999, 1_499_999);
        Assert.Equal(500_000, Lattice.AreaKm2(table[0].Area));
        Assert.Equal(249L * int.MaxValue, table[0].Length);
        Assert.Equal(
            corner,
            new Compute.Terrain.Routing.Pass(0, Compute.Terrain.Routing.Pass.PlaceOf(corner, 1), 1, 2).First
        );
    }

    private static double ValleyM(double eastM, double southM) => 500 + (0.2 * Math.Abs(eastM - 505)) - (0.02 * southM);

    private static bool IsBeyondRidge(double eastM, double southM) => southM < 30 || Math.Abs(eastM - 505) > 470;

    private static double RingArea(Model.Terrain.FramePoint[] ring) =>
        ring.Zip(ring.Skip(1).Append(ring[0]), (a, b) => ((double)a.Column * b.Row) - ((double)b.Column * a.Row)).Sum()
        / 2;

    private static float[] PriorityFlood(Box box, float[] heightsM)
    {
        var filledM = new float?[box.Count];
        var shore = new PriorityQueue<Cell, float>(box.Rim().Select(cell => (cell, heightsM[box.IndexOf(cell)])));
        while (shore.TryDequeue(out var cell, out var levelM))
        {
            if (filledM[box.IndexOf(cell)] is not null)
            {
                continue;
            }

            filledM[box.IndexOf(cell)] = levelM;
            foreach (var next in Enumerable.Range(0, D8.Directions).Select(cell.Neighbour).Where(box.Contains))
            {
                shore.Enqueue(next, Math.Max(levelM, heightsM[box.IndexOf(next)]));
            }
        }

        return Array.ConvertAll(filledM, levelM => levelM!.Value);
    }

    private NamedGrid Valley() => land.Grid(101, 100, 10, ValleyM);
}
