using System.Text.Json;
using Dapper;
using Microsoft.Data.Sqlite;
using RiskPipeline.Model.Geography.Grids;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Tests.Grids;

public sealed class GridIntakeTests : IDisposable
{
    private const string Culverts =
        "id,easting,northing,epsg\nmiddle,250500,6799500,25833\nedge,250100,6799500,25833\noff,253000,6799500,25833\n";

    private readonly TempFolder folder = new();

    public GridIntakeTests() => folder.Write("culverts.csv", Culverts);

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_folder_of_tiles_is_terrain_and_its_side_files_raise_no_warning()
    {
        CopyReal("no_lavangsdalen_5m/tiles", "*");
        folder.Write("real/ne.tif.aux.xml", "<PAMDataset/>");
        File.Copy(folder["real/ne.tif"], folder["real/ne.tif.ovr"]);
        var reading = await GridReading.Of(folder.Path);

        Assert.Empty(reading.Findings);
        Assert.Equal(new GridGeometry(663_841, 7_713_801, 5, 5, 543, 311), reading["terrain"].Geometry);
        var source = Assert.Single(reading.Sources);
        Assert.Equal(
            ("real", "terrain: GeoTIFF, 4 files, 543 × 311 cells of 5 m, EPSG:25833"),
            (source.Name, source.Format)
        );
        Assert.DoesNotContain(
            Path.GetFileName(folder.Path),
            JsonSerializer.Serialize(new { reading.Grids, reading.Sources })
        );
    }

    [Fact]
    public async Task Undeclared_zeros_are_named_and_taken_as_no_data_unless_the_settings_say_otherwise()
    {
        CopyReal("no_lavangsdalen_5m", "tbfclip.*");
        var reading = await GridReading.Of(folder.Path);
        var named = await GridReading.Of(
            folder.Path,
            new GridSettings
            {
                Role = "terrain",
                Path = folder["real"],
                Nodata = -9999,
            }
        );

        Assert.StartsWith("many heights are exactly 0", Assert.Single(reading.Findings).Message);
        Assert.Equal([float.NaN], reading["terrain"].Read(new(0, 0, 1, 1)));
        Assert.Empty(named.Findings);
        Assert.Equal([0], named["terrain"].Read(new(0, 0, 1, 1)));
    }

    [Fact]
    public async Task Real_grids_of_classes_slope_and_rain_are_never_taken_for_heights()
    {
        CopyReal("us_columbia_flowdir", "*.tif");
        CopyReal("us_columbia_flowdir/rain", "ne1yr*");
        CopyReal("encodings", "ESA*");
        var reading = await GridReading.Of(folder.Path);

        Assert.Empty(reading.Grids);
        Assert.Equal(
            5,
            reading.Findings.Count(finding => finding.Message.Contains("[[grids]]", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("a.tif", new float[] { 1, 2, 4, 8, 16, 32, 64, 128 }, false)]
    [InlineData("a.tif", new float[] { 11, 12, 21, 30, 50, 81 }, false)]
    [InlineData("dom1_33.tif", new[] { 310.5f, 312.25f }, false)]
    [InlineData("a.tif", new float[] { 11, 12, 13, 14, 15, 16 }, true)]
    [InlineData("domaas_terrain.tif", new[] { 310.5f, 312.25f }, true)]
    public async Task Values_and_names_tell_heights_from_other_grids(string name, float[] values, bool isTerrain)
    {
        Write(name, values: values);
        Assert.Equal(isTerrain, (await GridReading.Of(folder.Path)).Grids.Count == 1);
    }

    [Fact]
    public async Task A_grid_with_no_system_is_refused_until_the_settings_give_one()
    {
        CopyReal("encodings", "f32_baseline_tfw.*");
        var named = new GridSettings
        {
            Role = "terrain",
            Path = folder["real"],
            Epsg = 32632,
        };

        Assert.StartsWith(
            "real/f32_baseline_tfw.tif: it names no coordinate system",
            await GridReading.Refusal(folder.Path)
        );
        Assert.Equal(32632, (await GridReading.Of(folder.Path, named))["terrain"].System.Epsg);
    }

    [Fact]
    public async Task A_map_in_feet_must_have_the_unit_of_its_heights_stated()
    {
        // New York State Plane East, in US survey feet.
        GeoTiffWriter.Write(folder["a.tif"], new GridGeometry(700_000, 1_200_000, 3, 3, 2, 1), 2260, [1000, 1000.5f]);
        var named = new GridSettings
        {
            Role = "terrain",
            Path = folder["a.tif"],
            Scale = 0.3048,
        };

        Assert.Contains("does not state the unit of its heights", await GridReading.Refusal(folder.Path));
        var terrain = (await GridReading.Of(folder.Path, named))["terrain"];
        Near.Absolute(304.8, terrain.Read(new(0, 0, 1, 1))[0], 1e-4);
        Near.Absolute(0.9144, terrain.CellSizeM(0).WidthM, 1e-4);
    }

    [Theory]
    [InlineData(1, 25833, "a.tif: its cells are 10 m, but those of b.tif are 1 m")]
    [InlineData(10, 25832, "b.tif: it is in EPSG:25832, but a.tif is in EPSG:25833")]
    public async Task Tiles_that_do_not_belong_together_are_refused(double cellM, int epsg, string cause)
    {
        Write("a.tif");
        Write("b.tif", cellM, epsg);
        Assert.StartsWith(cause, await GridReading.Refusal(folder.Path));
    }

    [Fact]
    public async Task Lerc_and_a_missing_grid_stop_the_run()
    {
        CopyReal("encodings", "f32_lerc.tif");
        Assert.Contains("compressed with LERC", await GridReading.Refusal(folder.Path));
        Assert.Equal(
            "gone.tif, the grid for lakes: there is no such file or folder.",
            await GridReading.Refusal(folder.Path, new GridSettings { Role = "lakes", Path = folder["gone.tif"] })
        );
    }

    [Fact]
    public async Task Check_counts_the_culverts_off_the_grid_and_at_its_edge_and_says_what_to_add()
    {
        // The ground rises westward, so the eastern edge gives no water.
        Write("dtm.tif", values: [.. Enumerable.Range(0, 100).Select(column => 400.5f - column)]);
        folder.Write("more.csv", "id,easting,northing,epsg\nlow,250900,6799500,25833\n");
        Assert.Equal(
            [
                "Grid dtm.tif, taken for terrain: GeoTIFF, 100 × 100 cells of 10 m, EPSG:25833",
                "  Off it: 1 of 4 culverts.",
                "  Within 250 m of an edge that water may come over: 1 of 4 culverts.",
                "  To be sure of their catchments, add x 248100 to 255000 and y 6797500 to 6801500 in EPSG:25833.",
            ],
            (await GridReading.Check(folder.Path)).Lines()
        );
    }

    [Fact]
    public async Task Lakes_may_be_polygons_and_are_then_no_table()
    {
        var path = folder.Write(
            "lakes.geojson",
            """
            {"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"EPSG:25833"}},"features":[
             {"type":"Feature","properties":{"id":"L1"},"geometry":{"type":"Polygon","coordinates":[
              [[250000,6799000],[250200,6799000],[250200,6799100],[250000,6799100],[250000,6799000]]]}}]}
            """
        );
        var reading = await GridReading.Of(folder.Path, new GridSettings { Role = "lakes", Path = path });
        var lakes = reading["lakes"];

        Assert.Empty(reading.Findings);
        Assert.Equal(200 * 100, lakes.Read(lakes.Geometry.Whole).Sum() * 5 * 5);
    }

    [Theory]
    [InlineData("lakes.shp", "MULTIPOLYGON")]
    [InlineData("lakes.gpkg", "MULTIPOLYGON")]
    [InlineData("lakes.gpkg", "GEOMETRYCOLLECTION")]
    public async Task A_lake_keeps_its_island_in_any_kind_of_layer(string name, string type)
    {
        folder.Write(
            ".drawn.geojson",
            """
            {"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"EPSG:25833"}},"features":[
             {"type":"Feature","properties":{"id":"L1"},"geometry":{"type":"MultiPolygon","coordinates":[
              [[[250000,6799000],[250200,6799000],[250200,6799100],[250000,6799100],[250000,6799000]],
               [[250050,6799020],[250050,6799060],[250100,6799060],[250100,6799020],[250050,6799020]]],
              [[[250300,6799000],[250400,6799000],[250400,6799050],[250300,6799050],[250300,6799000]]]]}}]}
            """
        );
        Gdal.Run(folder.Path, $"ogr2ogr -nln lakes -nlt {type} {name} .drawn.geojson");
        var reading = await GridReading.Of(folder.Path, new GridSettings { Role = "lakes", Path = folder[name] });
        var lakes = reading["lakes"];

        Assert.Empty(reading.Findings);
        Assert.Equal((200 * 100) - (50 * 40) + (100 * 50), lakes.Read(lakes.Geometry.Whole).Sum() * 5 * 5);
    }

    [Theory]
    [InlineData("""[[["a","b"],["c","d"],["a","b"]]]""")]
    [InlineData("[[null,null,null]]")]
    [InlineData("[[[10,60],null,[10,60]]]")]
    [InlineData("7")]
    public async Task A_lake_whose_corners_are_no_numbers_is_refused_also_beside_a_sound_one(string rings)
    {
        var path = folder.Write(
            "lakes.geojson",
            $$"""
            {"type":"FeatureCollection","features":[
             {"type":"Feature","geometry":{"type":"Polygon","coordinates":[[[10,60],[10.01,60],[10,60.01],[10,60]]]} },
             {"type":"Feature","geometry":{"type":"Polygon","coordinates":{{rings}} } }]}
            """
        );

        Assert.Contains(
            "has a corner that is not two numbers",
            await GridReading.Refusal(folder.Path, new GridSettings { Role = "lakes", Path = path })
        );
    }

    [Fact]
    public async Task A_curved_lake_with_no_extent_is_refused()
    {
        const string Lake = "POLYGON ((250000 6799000, 250200 6799000, 250200 6799100, 250000 6799000))";
        var path = folder["lakes.gpkg"];
        File.WriteAllBytes(
            path,
            Containers.GeoPackage(
                [
                    ["name"],
                    ["straight"],
                ],
                [Lake],
                25833
            )
        );
        using (var database = new SqliteConnection($"Data Source={path};Pooling=False"))
        {
            // A header with no envelope, and then the start of a CURVEPOLYGON.
            database.Execute("insert into layer values (null, x'47500001E9640000010A00000000000000', 'curved')");
        }

        Assert.Contains(
            "a polygon is curved",
            await GridReading.Refusal(folder.Path, new GridSettings { Role = "lakes", Path = path })
        );
    }

    private void CopyReal(string from, string pattern)
    {
        Directory.CreateDirectory(folder["real"]);
        foreach (var path in Directory.GetFiles(TestFiles.Shared($"real/terrain/{from}"), pattern))
        {
            File.WriteAllBytes(folder[$"real/{Path.GetFileName(path)}"], File.ReadAllBytes(path));
        }
    }

    private void Write(string name, double cellM = 10, int epsg = 25833, float[]? values = null)
    {
        values ??= [310.5f, 312.25f];
        var geometry = new GridGeometry(250_000, 6_800_000, cellM, cellM, 100, 100);
        GeoTiffWriter.Write(
            folder[name],
            geometry,
            epsg,
            [.. Enumerable.Range(0, 10_000).Select(cell => values[cell % values.Length])]
        );
    }
}
