using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Dapper;
using Microsoft.Data.Sqlite;
using RiskPipeline.Reporting.Gis;
using RiskPipeline.Reporting.Tests.Workbooks;

namespace RiskPipeline.Reporting.Tests.Gis;

public sealed class GisTests
{
    private const string OddId = "'\"</script>=1+1 æ";

    [Fact]
    public void A_GeoPackage_has_every_culvert_and_the_extent_of_those_with_a_position()
    {
        using var report = Mixed();
        using var file = new SqliteConnection(
            $"Data Source={report.Write(PriorityLayer.Write, "a.gpkg")};Pooling=false"
        );

        Assert.Equal(
            [(1, OddId, 29), (2, "south", 29), (3, "nowhere", null)],
            file.Query<(long, string, long?)>("SELECT rank, id, length(geom) FROM priorities ORDER BY fid")
        );
        Assert.Equal(
            (7.5, 58.25, 10.1875, 62.95),
            file.QuerySingle<(double, double, double, double)>("SELECT min_x, min_y, max_x, max_y FROM gpkg_contents")
        );
        Assert.Equal(
            ("integer", "real", "text"),
            file.QueryFirst<(string, string, string)>(
                "SELECT typeof(rank), typeof(accepted_yr), typeof(priority) FROM priorities"
            )
        );
        Assert.Empty(file.Query("PRAGMA foreign_key_check"));
    }

    [Fact]
    public void GeoJson_has_longitude_first_and_null_for_what_is_unknown()
    {
        using var report = Mixed();
        var features = JsonNode.Parse(File.ReadAllText(report.Write(GeoJsonFile.Write, "a.geojson")))![
            "features"
        ]!.AsArray();

        Assert.Equal("[10.1875,62.95]", features[0]!["geometry"]!["coordinates"]!.ToJsonString());
        Assert.Equal(OddId, (string?)features[0]!["properties"]!["id"]);
        Assert.Equal(1.8, (double?)features[0]!["properties"]!["height_m"]);
        Assert.True(features[2]!.AsObject().TryGetPropertyValue("geometry", out var geometry) && geometry is null);
        Assert.Null(features[2]!["properties"]!["capacity_flood_m3s"]);
    }

    [Theory]
    [InlineData("a.gpkg")]
    [InlineData("a.geojson")]
    public async Task GDAL_reads_the_points_without_a_warning(string name)
    {
        using var report = Mixed();
        var info = await OgrInfoAsync(report.Write(name == "a.gpkg" ? PriorityLayer.Write : GeoJsonFile.Write, name));

        Assert.Contains("Feature Count: 3", info);
        Assert.Contains("POINT (10.1875 62.95)", info);
        Assert.Contains("ID[\"EPSG\",4326]", info);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task GDAL_reads_a_GeoPackage_with_no_position_at_all(int culverts)
    {
        using var report = new SmallReport(Enumerable.Repeat(Records.Of(SmallReport.Box), culverts));

        Assert.Contains($"Feature Count: {culverts}", await OgrInfoAsync(report.Write(PriorityLayer.Write, "a.gpkg")));
    }

    private static SmallReport Mixed() =>
        new([
            Records.Of(SmallReport.Box + " lat=62.95 lon=10.1875", OddId),
            Records.Of("lat=58.25 lon=7.5", "south"),
            Records.Of("lat=60", "nowhere"),
        ]);

    private static async Task<string> OgrInfoAsync(string path)
    {
        var cancellation = TestContext.Current.CancellationToken;
        using var process = new Process
        {
            StartInfo = new("ogrinfo", ["-ro", "-al", path])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            },
        };
        try
        {
            process.Start();
        }
        catch (Win32Exception)
        {
            Needs.Lacking("GDAL's ogrinfo is not installed.");
        }

        var (output, errors) = (
            process.StandardOutput.ReadToEndAsync(cancellation),
            process.StandardError.ReadToEndAsync(cancellation)
        );
        await process.WaitForExitAsync(cancellation);
        Assert.Equal((0, ""), (process.ExitCode, await errors));
        return await output;
    }
}
