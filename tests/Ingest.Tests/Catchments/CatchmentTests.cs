using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Model.Settings.Methods;
using static RiskPipeline.Model.Inputs.FloodColumns;

namespace RiskPipeline.Ingest.Tests.Catchments;

public class CatchmentTests
{
    public const string Table = """
        culvert_id;_areal_km2;areal_km2;QN6190_lsk;effsjoPro;feltLen_km;heightMin;heightMax;n_Qm_6190;n_QCC6190;n_QM6190
        1;0;21;87;0;6.2;9;1365;26.28;65.8;89.53
        2;0;21;-999;-999;0;-999;-999;26.28;0;89.53

        """;

    // The culvert with id 1 must not get the catchment, whose own ID is 1.
    private const string Culverts =
        "id,diameter_m,easting,northing\n1,1,500000,7000000\nV4,3,32290,6724540\nV3,3,51411,6776266\n";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Nevina_joins_by_its_outlet_and_gives_its_own_flood_from_its_parameters(bool isZipped)
    {
        using var folder = new TempFolder();
        var nevina = TestFiles.Shared("real/nevina");
        System.IO.Compression.ZipFile.CreateFromDirectory(nevina, folder["nevina.zip"]);

        var reading = await Reading.OfPaths(
            folder.Write("culverts.csv", Culverts),
            isZipped ? folder["nevina.zip"] : nevina
        );

        Assert.Matches(
            "^area_km2=21 catchment_fall_m=1356 diameter_m=3 easting=32290 flow_length_m=6200 lake_pct=0.6 .* runoff_l_s_km2=87$",
            Reading.Spell(reading["V4"])
        );
        Assert.DoesNotContain("_m3s", reading.Text);
        Near.Absolute(
            65.8,
            new Assessor(new MethodSettings { Depth = Depth.Screening }).Assess(reading["V4"]).Core.AcceptedFloodM3s,
            0.02
        );
        Assert.Equal([null, 106.83, 21], reading.Culverts.Select(culvert => culvert.Number(AreaKm2)));
        Assert.Equal("V4", reading.Says("11 m away").Id);
    }

    [Fact]
    public async Task Every_catchment_of_the_national_table_is_accounted_for()
    {
        using var folder = new TempFolder();

        var reading = await Reading.OfPaths(folder.Write("culverts.csv", Culverts), TestFiles.Shared("real/nve"));

        Assert.Equal(new() { Listed = 3, Unmatched = 2970 }, reading.Counts);
    }

    [Fact]
    public async Task Floods_stand_in_only_for_parameters_that_were_not_computed() =>
        Assert.Equal(
            "1: area_km2=21 catchment_fall_m=1356 flow_length_m=6200 lake_pct=0 runoff_l_s_km2=87\n2: area_km2=21 q1000_m3s=89.53",
            (await Reading.OfTexts("id\n1\n2\n", Table)).Text
        );

    [Theory]
    [InlineData("area_km2", "runoff_l_s_km2")]
    [InlineData("areal_km2", "QN_lskm2")]
    public async Task GeoJson_outlets_join_by_position(string area, string runoff) =>
        Assert.Equal(
            "A: area_km2=2 diameter_m=1 lat=63 lon=10 runoff_l_s_km2=30",
            (
                await Reading.OfTexts(
                    "id,diameter_m,lat,lon\nA,1,63,10\n",
                    Containers.GeoJson(
                        [
                            [area, runoff],
                            [2, 30],
                        ],
                        (10.0005, 63)
                    )
                )
            ).Text
        );

    [Theory]
    [InlineData("area_km2", "runoff_l_s_km2")]
    [InlineData("areal_km2", "QN6190_lsk")]
    public async Task A_features_id_gives_way_to_its_outlet(string area, string runoff)
    {
        var reading = await Reading.OfTexts(
            "id,diameter_m,lat,lon\n1,1,61,10\n2,1,62,10\n",
            $$$"""
            {"features": [{"type": "Feature", "id": 1, "properties": {"{{{area}}}": 5, "{{{runoff}}}": 40},
              "geometry": {"type": "Point", "coordinates": [10, 62]}}]}
            """
        );

        Assert.Equal([null, 5], reading.Culverts.Select(culvert => culvert.Number(AreaKm2)));
    }

    [Fact]
    public async Task A_catchment_far_from_the_culvert_of_its_id_is_reported() =>
        Assert.Equal(
            "1",
            (
                await Reading.OfTexts(
                    "id,diameter_m,lat,lon\n1,1,61,10\n2,1,62,10\n",
                    "id,area_km2,lat,lon\n1,5,62,10\n2,5,62.0005,10\n"
                )
            )
                .Says("beyond")
                .Id
        );
}
