using System.IO.Compression;

namespace RiskPipeline.Ingest.Tests.Files;

public class ForeignTests
{
    [Theory]
    [InlineData("! made by hand\r\n.HODE 0:\r\n..TEGNSETT UTF-8\r\n", "SOSI")]
    [InlineData("HY8PROJECTFILE80\nUNITS 0\n", "HY-8")]
    [InlineData("\0\u0001\0\0Standard Jet DB\0", "geodatabase")]
    [InlineData("<?xml version='1.0'?><kml xmlns='http://www.opengis.net/kml/2.2'/>", "KML, which is not read. Export")]
    [InlineData("PAR1\u0015\0\u0015", "GeoParquet")]
    [InlineData("fgb\u0003fgb\0\u0001", "FlatGeobuf")]
    [InlineData("BZh91AY&SY\0\u0001", "bzip2")]
    [InlineData("""[{"BL01": 24, "BID01": "100000010001010", "BL05": 39.6}]""", "SNBI")]
    public async Task A_format_that_is_not_read_is_named(string text, string name) =>
        Assert.Contains(name, await Reading.Refusal(Reading.OfBytes(text.Utf8())));

    [Fact]
    public async Task A_KMZ_file_is_named_as_a_whole() =>
        Assert.Contains(
            "export: it is KMZ",
            await Reading.Refusal(Reading.OfBytes(Containers.Zip([("doc.kml", "<kml/>".Utf8()), ("a.png", [0, 1])])))
        );

    [Theory]
    [InlineData("""{"exceededTransferLimit":true,ROWS,"fields":[]}""", true)]
    [InlineData("""{ROWS,"properties":{"exceededTransferLimit":true}}""", true)]
    [InlineData("""{"fields":[],ROWS} {"exceededTransferLimit":true,ROWS,"fields":[]}""", true)]
    [InlineData("""{"exceededTransferLimit":true,ROWS,"fields":[]} {ROWS,"fields":[]}""", false)]
    [InlineData("""{"fields":[],ROWS,"exceededTransferLimit":true} {"fields":[],ROWS}""", false)]
    public async Task The_last_page_says_whether_a_reply_is_partial_in_any_order(string pages, bool isPartial)
    {
        var reading = await Reading.OfTexts(pages.Replace("ROWS", """ "features":[{"attributes":{"id":"A"}}]"""));

        Assert.Equal(isPartial, reading.Findings.Exists(finding => finding.Message.Contains("exceededTransferLimit")));
    }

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
