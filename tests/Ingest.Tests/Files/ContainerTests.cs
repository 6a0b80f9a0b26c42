using System.Text;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Ingest.Tests.Files;

public class ContainerTests
{
    public static readonly object?[][] Rows =
    [
        ["id", "diameter_m", "area_km2", "route"],
        ["007", 0.6, 1.234, "Bjørnås"],
        ["B", 1.2, 2.0, "EV6"],
    ];

    private const string Expected =
        "007: area_km2=1.234 diameter_m=0.6 lat=63.1 lon=10.2 route=Bjørnås\nB: area_km2=2 diameter_m=1.2 lat=60 lon=5.5 route=EV6";

    [Fact]
    public async Task A_formula_with_no_result_is_an_error_only_on_its_own_sheet()
    {
        var reading = await Reading.OfBytes(
            Containers.Xlsx(
                [
                    ["id", "cover_m", "diameter_m"],
                    ["A", null, 1],
                ],
                [
                    ["id", "blocked_inlet_pct", "aadt"],
                    ["A", " ><f>B9</f><v/>", " t='str'><f>B8</f><v></v>"],
                ]
            )
        );

        Assert.Equal("A: blocked_inlet_pct=! diameter_m=1", reading.Text);
    }

    [Fact]
    public async Task GeoJson_reads_as_the_native_table() =>
        Assert.Equal(Expected, (await Reading.OfBytes(Containers.GeoJson(Rows, (10.2, 63.1), (5.5, 60)).Utf8())).Text);

    [Fact]
    public async Task GeoJson_may_have_ids_on_its_features_and_a_projection() =>
        Assert.Equal(
            "9: bearing_deg=81.6 easting=-32000 epsg=25833 lat=60.3542652 length_m=19.94 lon=5.335324 northing=6730000",
            (
                await Reading.OfTexts(
                    """
                    {"features": [{"type": "Feature", "id": 9, "properties": null, "geometry": {"type": "LineString", "coordinates": [[-32010, 6730000], [-31990, 6730000]]}}],
                     "crs": {"properties": {"name": "urn:ogc:def:crs:EPSG::25833"}}}
                    """
                )
            ).Text
        );

    [Fact]
    public async Task A_GeoPackage_reads_as_the_native_table() =>
        Assert.Equal(
            Expected,
            (await Reading.OfBytes(Containers.GeoPackage(Rows, ["POINT (10.2 63.1)", "POINT (5.5 60)"], 4326))).Text
        );

    [Fact]
    public async Task A_zipped_shapefile_reads_as_the_native_table() =>
        Assert.Equal(
            Expected,
            (await Reading.OfBytes(Containers.Zip(Containers.Shapes(Rows, (10.2, 63.1), (5.5, 60))))).Text
        );

    [Theory]
    [InlineData(850)]
    [InlineData(865)]
    [InlineData(65001)]
    public async Task Norwegian_names_in_a_zip_are_kept_in_the_code_pages_of_Windows_and_in_UTF8(int codePage)
    {
        var names = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.UTF8;

        var reading = await Reading.OfBytes(Containers.Zip(names, ("ÆØÅ/blåbærrør.csv", "id\nA\n".Utf8())));

        Assert.Equal("export/ÆØÅ/blåbærrør.csv", Assert.Single(reading.Sources).Name);
    }

    [Fact]
    public async Task A_workbook_joins_its_sheets_and_reports_the_others()
    {
        var reading = await Reading.OfBytes(
            Containers.Xlsx(
                [
                    ["Read me"],
                ],
                [
                    ["Culverts"],
                    [],
                    .. Rows,
                ],
                [
                    ["id", "lat", "lon"],
                    ["007", 63.1, 10.2],
                    ["B", 60, "5,5"],
                ]
            )
        );

        Assert.Equal(Expected, reading.Text);
        Assert.Equal("export#Ark1", reading.Says("not read").File);
    }

    [Fact]
    public async Task Cells_read_as_Excel_shows_them()
    {
        var reading = await Reading.OfBytes(
            Containers.Xlsx([
                ["id", "blocked_inlet_pct", "inspected", "cover_m", "aadt", "length_m", "slope"],
                [
                    " s='3'><v>7</v>",
                    " s='1'><v>0.8</v>",
                    " s='2'><v>45446</v>",
                    " t='e'><v>#REF!</v>",
                    " ><f>A1*2</f>",
                    " ><f>3*4</f><v>12</v>",
                    " s='1'><v>0.02</v>",
                ],
            ])
        );

        Assert.Equal(
            "007: aadt=! blocked_inlet_pct=80 cover_m=! inspected=2024-06-03 length_m=12 slope=0.02",
            reading.Text
        );
    }

    [Fact]
    public async Task A_folder_skips_outputs_and_hidden_files_and_reports_strangers()
    {
        using var folder = new TempFolder();
        folder.Write("in/a.csv", "id,diameter_m\nA,1\n");
        folder.Write("README.md", "# Culverts\nFor example:\n\nid,diameter_m\nX,1\n");
        folder.Write("copy.csv", "rank,id,height_m,capacity_flood_m3s\n1,X,1,2\n");
        string[] ignored = [".old.csv", "~$a.csv", "out/priorities.csv", "out/run.json", "out/riskpipeline.db-wal"];
        Array.ForEach(ignored, name => folder.Write(name, "id,diameter_m\nX,1\n"));

        var reading = await Reading.OfPaths(folder.Path, folder.Path);

        Assert.Equal("A: diameter_m=1", reading.Text);
        Assert.Equal(["README.md", "copy.csv"], reading.Findings.Select(finding => finding.File));
        var hash = Convert.ToHexStringLower(
            System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(folder["in/a.csv"]))
        );
        Assert.Equal(new SourceFile("in/a.csv", "native table, CSV", hash, 18, 1), Assert.Single(reading.Sources));
        Assert.StartsWith(
            "README.md: it is a document",
            await Reading.Refusal(Reading.OfPaths(folder["in"], folder["README.md"]))
        );
    }

    [Theory]
    [InlineData("bridges.csv", "id,return_period_soffit_yr,foundation_depth_m\nA,100,2\n")]
    [InlineData("storm.csv", "id,route,chance_of_ponding\nA,EV6,0.1\n")]
    [InlineData("unrecorded_crossings.csv", "lat,lon,road,road_class,seen_in,area_km2\n60,10,,,,0.01\n")]
    public async Task A_report_folder_among_the_inputs_adds_nothing_to_a_culvert(string name, string text)
    {
        using var folder = new TempFolder();
        folder.Write("a.csv", "id,diameter_m,lat,lon\nA,1,60,10\n");
        folder.Write("out/run.json", "{}");
        folder.Write($"out/{name}", text);

        Assert.Equal("A: diameter_m=1 lat=60 lon=10", (await Reading.OfPaths(folder.Path)).Text);
    }

    [Fact]
    public async Task Files_of_one_name_are_told_apart_whatever_their_order()
    {
        using var folder = new TempFolder();

        var reading = await Reading.OfPaths(
            folder.Write("south/a.csv", "id\nS\n"),
            folder.Write("north/a.csv", "id\nN\n")
        );

        Assert.Equal(["north/a.csv", "south/a.csv"], reading.Sources.Select(source => source.Name));
    }
}
