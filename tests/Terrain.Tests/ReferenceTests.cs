using RiskPipeline.Compute.Terrain.Sources;
using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Model.Grids;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Terrain.Tests.Rig;

namespace RiskPipeline.Terrain.Tests;

/// <summary>Real grids, against what GRASS and Drain-It make of them.</summary>
public sealed class ReferenceTests(ITestOutputHelper output)
{
    private const string Columbia = "us_columbia_flowdir";

    private static readonly TerrainSettings Unsnapped = new() { SnapM = 0, TileCells = 512 };

    [Fact]
    public void Areas_at_stable_interior_points_are_those_of_grass()
    {
        string[] folders = ["ca_forest_road_1m", "no_besseggen_10m", "no_lavangsdalen_5m"];
        var errors = folders.SelectMany(folder => Errors(folder, row => row["stable"] == "1")).ToList();

        Assert.Equal(80, errors.Count);
        Assert.InRange(errors.Count(error => error <= 0.05), 0.95 * errors.Count, errors.Count);
    }

    /// <summary>No second program says which of these points are stable, so fewer are held to agree.</summary>
    [Fact]
    public void A_grid_in_degrees_gives_true_areas()
    {
        var errors = Errors("us_eno_geographic", _ => true);

        Assert.InRange(errors.Order().ElementAt(errors.Count / 2), 0, 0.01);
    }

    [Fact]
    public void Drain_its_seven_points_get_its_areas_and_path_lengths()
    {
        var rows = Rows($"{Columbia}/drainit_published.csv");

        var run = new TerrainRun([Directions()], rows.Select(row => Culvert(row, "survey_id")), Unsnapped);

        Assert.Equal(7, rows.Count);
        Assert.All(rows, row =>
        {
            Near.Relative(row.Number("drainit_area_km2"), run[row["survey_id"]].AreaKm2, 0.01);
            Near.Relative(row.Number("drainit_flow_length_m"), run[row["survey_id"]].FlowLengthM, 0.01);
        });
    }

    [Fact]
    public void Every_crossing_has_the_plain_count_of_its_cells()
    {
        var rows = Rows($"{Columbia}/crossings.csv").DistinctBy(row => row["survey_id"]).ToList();

        var run = new TerrainRun([Directions()], rows.Select(row => Culvert(row, "survey_id")), Unsnapped);

        Assert.All(rows, row => Near.Relative(row.Number("area_km2"), run[row["survey_id"]].AreaKm2, 1e-9));
        Assert.All(rows, row => Assert.Equal(row["edge"] == "1", run[row["survey_id"]].IsAtEdge));
    }

    [Fact]
    public void Crossings_that_miss_their_stream_by_a_cell_are_moved_to_it()
    {
        var rows = Rows($"{Columbia}/drainit_published.csv");

        var run = new TerrainRun([Directions()], rows.Select(row => Culvert(row, "survey_id", "watercourse=yes")));

        Assert.All(rows, row =>
        {
            var catchment = run[row["survey_id"]];
            Near.Relative(row.Number("largest_within_1_cell_km2"), catchment.AreaKm2, 0.2, row["survey_id"]);
            Assert.InRange(catchment.MovedM, 0, 75);
        });
    }

    [Fact]
    public void The_ponds_on_the_forest_road_are_found()
    {
        var rows = Rows("ca_forest_road_1m/road_crossings.csv");

        var run = new TerrainRun([Heights("ca_forest_road_1m")], rows.Select(row => Culvert(row, "id")));

        Assert.All(rows.Where(row => row["id"] is "R1" or "R4" or "R5"), row =>
        {
            var catchment = run[row["id"]];
            Assert.True(catchment.IsLinked);
            Near.Relative(row.Number("area_km2"), catchment.AreaKm2, 0.01, row["id"]);
            Near.Absolute(row.Number("pond_depth_m"), catchment.SpillLevelM, 0.3, row["id"]);
            Near.Relative(row.Number("pond_volume_m3"), catchment.PondVolumeM3, 0.01, row["id"]);
        });
    }

    private static List<Dictionary<string, string>> Rows(string file) =>
        TestFiles.ReadCsv(TestFiles.Shared($"real/terrain/{file}"));

    private static NamedGrid Heights(string folder) =>
        Land.Open(GridRoles.Terrain, TestFiles.Shared($"real/terrain/{folder}/dtm.tif"));

    private static NamedGrid Directions() =>
        Land.Open(GridRoles.FlowDirection, TestFiles.Shared($"real/terrain/{Columbia}/dem_filled_flowdir.tif"));

    private static CulvertRecord Culvert(Dictionary<string, string> row, string idColumn, string cells = "") =>
        Land.At(row[idColumn], new LatLon(row.Number("lat"), row.Number("lon")), cells);

    private List<double> Errors(string folder, Func<Dictionary<string, string>, bool> isWanted)
    {
        var rows = Rows($"{folder}/outlets.csv").Where(row => row["edge"] == "0" && isWanted(row)).ToList();
        var grid = Heights(folder);
        var points = rows.Select(row =>
            Land.At(row["id"], grid.Mosaic.System.ToLatLon(new(row.Number("x"), row.Number("y"))))
        );
        var run = new TerrainRun([grid], points, Unsnapped);
        var errors = rows.ConvertAll(row => Math.Abs((run[row["id"]].AreaKm2 / row.Number("area_km2")) - 1));
        output.WriteLine($"{folder}: {errors.Count(error => error <= 0.05)} of {errors.Count} within 5 %");
        return errors;
    }
}
