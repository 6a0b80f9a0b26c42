using RiskPipeline.Compute.Terrain.Sources;
using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Model.Grids;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Terrain.Tests.Rig;

namespace RiskPipeline.Terrain.Tests;

/// <summary>A real laser survey of a forest with gravel roads, in 1 m cells.</summary>
public sealed class LidarTests
{
    private const string Folder = "real/terrain/ca_forest_road_1m";
    private const string Pipe = "shape=pipe diameter_m=0.6 runoff_l_s_km2=25";

    private static NamedGrid Forest => Land.Open(GridRoles.Terrain, TestFiles.Shared($"{Folder}/dtm.tif"));

    [Fact]
    public void Hummocks_are_not_taken_for_fills()
    {
        var grid = Forest;
        var place = grid.Mosaic.Geometry;
        var random = new Random(1);
        var culverts = Enumerable
            .Range(0, 300)
            .Select(number => At(grid, $"{number}", place.X(random.Next(60, 940)), place.Y(random.Next(60, 1940))))
            .ToList();

        var run = new TerrainRun([grid], culverts);

        // About one point in twenty lies within 10 m of a road. The grid's want of fills is not what fails the rest.
        var trusted = run.Stored.Catchments().Where(catchment => catchment.Doubt is null).ToList();
        Assert.InRange(trusted.Count, 1, 45);
        Assert.InRange(trusted.Count(catchment => catchment.AreaKm2 >= 0.001), 0, 15);
        Assert.InRange(culverts.Count(culvert => run.Priority(culvert) == Priority.Ok), 0, 15);
    }

    [Theory]
    [InlineData(5, 0)]
    [InlineData(-3.5, 3.5)]
    [InlineData(0, -5)]
    public void A_culvert_5_m_out_of_place_still_gets_its_pond_and_its_fill(double eastM, double northM)
    {
        var grid = Forest;
        var ponds = TestFiles
            .ReadCsv(TestFiles.Shared($"{Folder}/road_crossings.csv"))
            .FindAll(row => row["id"] is "R1" or "R4" or "R5");
        var culverts = ponds.ConvertAll(pond =>
            At(grid, pond["id"], pond.Number("x") + eastM, pond.Number("y") + northM)
        );

        var run = new TerrainRun([grid], culverts);

        Assert.All(ponds, pond => Near.Relative(pond.Number("area_km2"), run[pond["id"]].AreaKm2, 0.02));
        Assert.All(run.Stored.Catchments(), catchment => Assert.Null(catchment.Doubt));
    }

    private static CulvertRecord At(NamedGrid grid, string id, double x, double y) =>
        Land.At(id, grid.Mosaic.System.ToLatLon(new MapPoint(x, y)), Pipe);
}
