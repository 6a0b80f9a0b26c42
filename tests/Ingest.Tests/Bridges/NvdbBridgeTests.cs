using System.Text;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Ingest.Tests.Bridges;

public class NvdbBridgeTests
{
    // No official export of type 60 was at hand. These follow the forms of type 79, with the catalogue's names and ids.
    private const string Vegkart = """
        OBJ.VEGOBJEKT-ID;OBJ.TYPE-ID;EGS.BRUKATEGORI.1263;EGS.BYGGVERKSTYPE.9182;EGS.LENGDE (M).1313;EGS.LENGSTE SPENN (M).1971;EGS.MATERIALTYPE.1404;EGS.BYGGEÅR.10278
        7;60;Vegbru;Hvelvbru (561);14,5;4;Stein;1931

        """;

    private const string Json = """
        {"objekter": [{"id": 7, "metadata": {"type": {"id": 60}}, "egenskaper": [
          {"id": 1263, "verdi": "Vegbru", "enum_id": 7304}, {"id": 9182, "verdi": "Hvelvbru (561)"},
          {"id": 1313, "verdi": 14.5}, {"id": 1971, "verdi": 4}, {"id": 1404, "verdi": "Stein"},
          {"id": 10278, "verdi": 1931}, {"id": 11317, "verdi": "Trafikkert "}]}]}
        """;

    private const string Gml = """
        <gml:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2"><gml:featureMember><Bru>
          <lokalId>7</lokalId><brukategori>vegbru</brukategori><byggverkstype>561</byggverkstype><lengde>14.5</lengde>
          <lengsteSpenn>4</lengsteSpenn><materialtype>stein</materialtype><byggeår>1931</byggeår>
        </Bru></gml:featureMember></gml:FeatureCollection>
        """;

    [Theory]
    [InlineData(Vegkart)]
    [InlineData(Json)]
    [InlineData(Gml)]
    public async Task Every_form_gives_the_same_bridge(string text)
    {
        var reading = await Reading.OfBytes(Encoding.UTF8.GetBytes(text));

        Assert.Equal(
            "7: bridge_length_m=14.5 bridge_year=1931 deck_anchored=yes kind=bridge longest_span_m=4 material=stone "
                + "network=road",
            reading.Text
        );
        reading.Says("does not say what a bridge crosses");
    }

    [Fact]
    public async Task The_real_extract_lists_each_object_once_and_no_ferry_quay()
    {
        var reading = await Reading.OfPaths(TestFiles.Shared("real/bridges/nvdb-60-bru-2022.csv"));

        Assert.Equal((193, 5), (reading.Counts.Read, reading.Counts.Excluded));
        Assert.Equal(176, reading.Counts.Listed);
        Assert.DoesNotContain(reading.Findings, finding => finding.Severity is Severity.Error or Severity.Rejected);
        Assert.All(reading.Culverts, record => Assert.InRange(record.Number(CoreColumns.Lat) ?? 0, 57, 72));
        Assert.Contains(reading.Culverts, record => BridgeColumns.KindOf(record) == CrossingKind.Culvert);
        Assert.Equal("FV1194", reading["272296871"].Text(CoreColumns.Route));
        Assert.Equal(8.35, reading["272296871"].Number(BridgeColumns.BridgeLengthM));
    }

    [Fact]
    public async Task The_owner_can_say_that_a_bridge_crosses_no_water()
    {
        var reading = await Reading.OfTexts(Vegkart, "id,watercourse\n7,no\nditch,no\n", "id,diameter_m\nditch,0.4\n");

        Assert.Equal("ditch", Assert.Single(reading.Culverts).Id);
        Assert.Equal(Severity.Excluded, reading.Says("crosses no water").Severity);
        Assert.Equal((2, 1), (reading.Counts.Read, reading.Counts.Excluded));
    }

    [Fact]
    public async Task A_table_of_bridges_lists_them_beside_a_table_of_culverts()
    {
        var reading = await Reading.OfTexts("id,diameter_m\nc,0.4\n", "id,kind,bridge_soffit_m,slope\nb,bru,3,0.01\n");

        Assert.Equal("b: bridge_soffit_m=3 kind=bridge slope=0.01\nc: diameter_m=0.4", reading.Text);
    }

    [Fact]
    public async Task Another_word_under_kind_is_no_error()
    {
        var reading = await Reading.OfTexts("id,kind,diameter_m\nc,old stone box,0.4\n");

        Assert.Equal("c: diameter_m=0.4", reading.Text);
    }
}
