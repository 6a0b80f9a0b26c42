using System.Text.Json;
using Dapper;
using Microsoft.Data.Sqlite;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings;
using static System.FormattableString;
using static RiskPipeline.Model.Inputs.CoreColumns;

namespace RiskPipeline.Ingest.Tests.Places;

public class PositionTests
{
    private static readonly object?[][] OnePipe =
    [
        ["id", "diameter_m"],
        ["A", 0.6],
    ];

    [Fact]
    public async Task A_culvert_with_no_position_lies_where_the_others_in_its_table_do()
    {
        var reading = await Reading.OfTexts(
            "id,diameter_m,lat,lon,in_norway\nA,1,42.4,-73.7,\nB,1,,,\nC,1,,,yes\n",
            "id,diameter_m,lat,lon\nD,1,61.2,10.5\nE,1,,\n"
        );

        Assert.Equal(["C", "D", "E"], reading.Culverts.Where(Norway.Holds).Select(culvert => culvert.Id));
    }

    [Theory]
    [InlineData("POINT\u00A0(10\u00A060)", "A: lat=60 lon=10")]
    [InlineData("SRID=4326;point(10 60)", "A: lat=60 lon=10")]
    [InlineData("POINT (10 Ж)", "A: ")]
    public async Task Pasted_geometry_is_read_or_reported(string wkt, string expected)
    {
        var reading = await Reading.OfTexts($"id,wkt\nA,{wkt}\n");

        Assert.Equal((expected, expected == "A: "), (reading.Text, reading.Findings.Count > 0));
    }

    [Theory]
    [InlineData("""["east","north"]""", true)]
    [InlineData("[]", false)]
    [InlineData("null", false)]
    public async Task A_point_that_is_no_numbers_is_reported_unless_it_is_empty(string coordinates, bool isReported)
    {
        var reading = await Reading.OfTexts(
            $$"""
            {"type":"FeatureCollection","features":[
             {"type":"Feature","properties":{"id":"A"},"geometry":{"type":"Point","coordinates":{{coordinates}} } }]}
            """
        );

        Assert.Equal(("A: ", isReported), (reading.Text, reading.Findings.Count > 0));
    }

    [Theory]
    [InlineData(2264)]
    [InlineData(3857)]
    [InlineData(2193)]
    [InlineData(5070)]
    public async Task Each_container_gives_the_position_that_PROJ_gives(int epsg)
    {
        var references = JsonElement.Parse(
            File.ReadAllText(TestFiles.InRepository("tests/Geography.Tests/Systems/proj-reference.json"))
        );
        var reference = references.EnumerateArray().Single(system => system.GetProperty("epsg").GetInt32() == epsg);
        var wkt = reference.GetProperty("wkt").Deserialize<string[]>()!;
        var point = reference.GetProperty("points")[0].Deserialize<double[]>()!;
        var (x, y) = (point[2], point[3]);
        byte[][] files =
        [
            Shapefile(wkt[1], x, y),
            GeoPackageInWriteAheadMode(wkt[0], Invariant($"POINT ({x} {y})")),
            Invariant($"id,easting,northing,epsg\nA,{x},{y},{epsg}\n").Utf8(),
            JsonSerializer.SerializeToUtf8Bytes(
                new
                {
                    spatialReference = new { wkid = epsg },
                    features = new[] { new { attributes = new { id = "A" }, geometry = new { x, y } } },
                }
            ),
        ];

        foreach (var file in files)
        {
            var reading = await Reading.OfBytes(file);
            Near.Absolute(0, Positions.Of(reading["A"])?.DistanceM(new(point[1], point[0])), 0.02, reading.Text);
        }
    }

    [Fact]
    public async Task A_layer_on_an_old_datum_gets_a_warning_and_no_position()
    {
        var prj =
            """PROJCS["ED_1950_UTM_Zone_32N",GEOGCS["ED",DATUM["D_European_1950",SPHEROID["Intl",6378388,297]]]]""";

        var reading = await Reading.OfBytes(Shapefile(prj, 570_000, 7_034_000));

        Assert.Equal("A: diameter_m=0.6", reading.Text);
        Assert.Equal("epsg", reading.Says("ED_1950_UTM_Zone_32N is not understood").Column);
    }

    [Theory]
    [InlineData("UTM sone", "32V", 500_000, 6_651_411.19, 60, 9)]
    [InlineData("utm_zone", "59S", 500_000, 5_017_049.6, -45, 171)]
    [InlineData("UTM Zone", "11S", 500_000, 3_873_043.06, 35, -117)]
    [InlineData("NTM sone", "10", 100_000, 1_000_000, 58, 10.5)]
    [InlineData("sone", "35", 500_000, 6_651_411.19, 60, 27)]
    public async Task A_zone_column_gives_each_row_its_system(
        string header,
        string zone,
        double x,
        double y,
        double lat,
        double lon
    )
    {
        var reading = await Reading.OfTexts(Invariant($"id,{header},easting,northing\nA,{zone},{x},{y}\nB,,{x},{y}\n"));

        Near.Absolute(0, Positions.Of(reading["A"])?.DistanceM(new LatLon(lat, lon)), 0.1);
        Assert.Null(Positions.Of(reading["B"]));
        Assert.Equal("B", reading.Says("names no zone").Id);
    }

    [Fact]
    public async Task Geometry_beats_a_left_over_easting_and_northing()
    {
        var reading = await Reading.OfTexts("id,easting,northing,wkt\nA,563880,6819200,POINT (10.2 61.5)\n");

        Assert.Equal("A: lat=61.5 lon=10.2", reading.Text);
        reading.Says("disagree with the geometry");
    }

    [Fact]
    public async Task A_culvert_far_from_the_rest_gets_a_warning_and_a_long_road_does_not()
    {
        var road = string.Concat(Enumerable.Range(58, 13).Select(lat => $"K{lat},{lat},10\n"));

        var reading = await Reading.OfTexts($"id,lat,lon\n{road}swapped,10,60\n");

        Assert.Equal("swapped", Assert.Single(reading.Findings).Id);
    }

    // On the central meridian of NTM 10, where the map is true to scale and to north.
    [Theory]
    [InlineData("LINESTRING Z (100000 1e6 101, 100006 1000008 100)", 10.05, 0.1, 36.9)]
    [InlineData("LINESTRING Z (100006 1000008 100, 100000 1e6 101)", 10.05, 0.1, 36.9)]
    [InlineData("MULTILINESTRING ((100000 1e6, 100000 1000003, 100004 1000003))", 7.0, null, 53.1)]
    [InlineData("LINESTRING Z (100000 1e6 -999999, 100010 1e6 100)", 10.0, null, 90.0)]
    [InlineData("LINESTRING Z (100000 1e6 0, 100010 1e6 2)", 10.0, null, 90.0)]
    [InlineData("LINESTRING M (100000 1e6 1, 100010 1e6 2)", 10.0, null, 90.0)]
    [InlineData("LINESTRING (100000 1e6, 100900 1e6)", null, null, null)]
    public async Task A_line_gives_length_slope_and_bearing(
        string wkt,
        double? lengthM,
        double? slope,
        double? bearingDeg
    )
    {
        Reading[] readings =
        [
            await Reading.OfTexts(new InputSettings { Epsg = 5110 }, $"id;diameter_m;wkt\nA;0.6;{wkt}\n"),
            await Reading.OfBytes(Containers.GeoPackage(OnePipe, [wkt], 5110)),
        ];

        Assert.All(readings.Select(reading => reading["A"]), culvert =>
            Assert.Equal(
                (lengthM, slope, bearingDeg),
                (culvert.Number(LengthM), culvert.Number(Slope), culvert.Number(PlaceColumns.BearingDeg))
            )
        );
    }

    [Theory]
    [InlineData("kind", "bridge")]
    [InlineData("bridge_opening_m", "9")]
    [InlineData("bridge_soffit_m", "3")]
    [InlineData("bridge_length_m", "11")]
    public async Task A_bridges_line_gives_its_position_alone(string column, string cell)
    {
        var reading = await Reading.OfTexts($"id;{column};wkt\nA;{cell};LINESTRING Z (10 60 101, 10 60.0001 100)\n");

        Assert.True(reading["A"].Has(Lat));
        Assert.False(reading["A"].Mentions(LengthM, Slope, PlaceColumns.BearingDeg));
    }

    [Fact]
    public async Task A_recorded_length_stands_against_its_line_with_a_warning()
    {
        var reading = await Reading.OfTexts("id;length_m;wkt\nA;25;LINESTRING (10 60, 10 60.0001)\n");

        Assert.Equal("A: bearing_deg=0 lat=60.00005 length_m=25 lon=10", reading.Text);
        Assert.Equal("length_m", reading.Says("the line gives 11.14").Column);
    }

    [Fact]
    public async Task A_curve_in_a_GeoPackage_counts_as_the_middle_of_its_extent()
    {
        double[] envelope = [10, 10.5, 60, 61];
        byte[] blob = [.. "GP"u8, 0, 3, 0, 0, 0, 0, .. envelope.SelectMany(BitConverter.GetBytes), 1, 9, 0, 0, 0];
        var file = Edit(
            Containers.GeoPackage(OnePipe, ["POINT (0 0)"], 4326),
            "update layer set geom = @blob",
            new { blob }
        );

        Assert.Equal("A: diameter_m=0.6 lat=60.5 lon=10.25", (await Reading.OfBytes(file)).Text);
    }

    private static byte[] Shapefile(string prj, double x, double y) =>
        Containers.Zip([
            .. Containers.Shapes(OnePipe, (x, y)).Select(part => part.Name == "a.prj" ? (part.Name, prj.Utf8()) : part),
        ]);

    private static byte[] GeoPackageInWriteAheadMode(string wkt, string geometry) =>
        Edit(
            Containers.GeoPackage(OnePipe, [geometry], 100_000),
            """
            create table gpkg_spatial_ref_sys (srs_name, srs_id, organization, organization_coordsys_id, definition);
            insert into gpkg_spatial_ref_sys values ('own', 100000, 'NONE', 100000, @wkt);
            pragma journal_mode = wal;
            """,
            new { wkt }
        );

    private static byte[] Edit(byte[] geoPackage, string sql, object values)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["a"], geoPackage);
        using (var database = new SqliteConnection($"Data Source={folder["a"]};Pooling=False"))
        {
            database.Execute(sql, values);
        }

        return File.ReadAllBytes(folder["a"]);
    }
}
