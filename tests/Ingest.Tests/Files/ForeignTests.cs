using System.IO.Compression;

namespace RiskPipeline.Ingest.Tests.Files;

public class ForeignTests
{
    [Theory]
    [InlineData("! made by hand\r\n.HODE 0:\r\n..TEGNSETT UTF-8\r\n", "SOSI")]
    [InlineData("HY8PROJECTFILE80\nUNITS 0\n", "HY-8")]
    [InlineData("\0\u0001\0\0Standard Jet DB\0", "geodatabase")]
    public async Task A_format_that_is_not_read_is_named(string text, string name) =>
        Assert.Contains(name, await Reading.Refusal(Reading.OfBytes(text.Utf8())));

    [Fact]
    public async Task A_file_geodatabase_is_named_once()
    {
        using var folder = new TempFolder();
        folder.Write("storm.gdb/a00000001.gdbtable", "x");
        folder.Write("storm.gdb/timestamps", "x");
        folder.Write("a.csv", "id\nA\n");

        Assert.Equal("storm.gdb", Assert.Single((await Reading.OfPaths(folder.Path)).Findings).File);
        Assert.Contains("as GeoPackage", await Reading.Refusal(Reading.OfPaths(folder["storm.gdb"])));
    }

    [Fact]
    public async Task Gzip_is_read_in_one_member_or_several_but_never_cut_off()
    {
        byte[] packed = [.. Gzip("id,diameter_m\nA,0.6\n"), .. Gzip("B,0.8\n")];

        Assert.Equal("A: diameter_m=0.6\nB: diameter_m=0.8", (await Reading.OfBytes(packed)).Text);
        Assert.Contains("cut off", await Reading.Refusal(Reading.OfBytes(packed[..^9])));
    }

    [Fact]
    public async Task ArcGIS_JSON_gives_its_dates_and_coded_values_and_says_if_it_is_partial()
    {
        var reading = await Reading.OfTexts(
            """
            {"geometryType":"esriGeometryPoint","spatialReference":{"wkid":4326},
             "fields":[{"name":"inspected","type":"esriFieldTypeDate"},
               {"name":"material","domain":{"codedValues":[{"code":3,"name":"Concrete"}]}}],
             "features":[{"attributes":{"OBJECTID":5,"diameter_in":24,"material":3,"inspected":1717372800000},
               "geometry":{"x":-80.8,"y":35.2}}],"exceededTransferLimit":true}
            """
        );

        Assert.Equal("5: diameter_m=0.6096 inspected=2024-06-03 lat=35.2 lon=-80.8 material=concrete", reading.Text);
        reading.Says("exceededTransferLimit");
    }

    [Fact]
    public async Task A_shapefile_may_give_its_code_page_as_a_number()
    {
        var parts = Containers
            .Shapes(
                [
                    ["id", "route"],
                    ["A", "Bjørnvåg"],
                ],
                (10, 60)
            )
            .Where(part => part.Name != "a.cpg");

        Assert.Contains(
            "route=Bjørnvåg",
            (await Reading.OfBytes(Containers.Zip([.. parts, ("a.cpg", "65001".Utf8())]))).Text
        );
    }

    private static byte[] Gzip(string text)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Fastest))
        {
            gzip.Write(text.Utf8());
        }

        return bytes.ToArray();
    }
}
