using RiskPipeline.Model.Inputs;
using static RiskPipeline.Model.Inputs.CoreColumns;

namespace RiskPipeline.Ingest.Tests.Nvdb;

public class OtherGmlTests
{
    [Fact]
    public async Task The_catalogues_short_codes_are_read_and_a_culvert_names_its_condition_records()
    {
        var reading = await Reading.OfTexts(
            Gml(
                """
                <TilstandSkadePunkt gml:id="vegvesen.no.nvdb.70_0"><tilstand>tb</tilstand></TilstandSkadePunkt>
                <TilstandSkadePunkt gml:id="vegvesen.no.nvdb.71_0"><tilstand>ok</tilstand></TilstandSkadePunkt>
                <TilstandSkadePunkt gml:id="vegvesen.no.nvdb.72_0"><tilstand>ok</tilstand></TilstandSkadePunkt>
                """
            ),
            Gml(
                """
                <StikkrenneKulvert gml:id="vegvesen.no.nvdb.1"><tverrsnittsform>s</tverrsnittsform>
                  <materialtype>s</materialtype><typeInnløp>åpnf</typeInnløp><diameterInnvendig>800</diameterInnvendig>
                  <høydePassasje>600</høydePassasje><antallTininger>2</antallTininger>
                  <gjennomløpForElvBekk>j</gjennomløpForElvBekk>
                  <assosiertTilstandSkadePunkt xlink:href="a.gml#vegvesen.no.nvdb.70_0"/></StikkrenneKulvert>
                <StikkrenneKulvert gml:id="vegvesen.no.nvdb.2"><bruksområde>l</bruksområde></StikkrenneKulvert>
                """
            )
        );

        Assert.Equal(
            "1: blocked_barrel_pct=25 condition=2 diameter_m=0.8 exposed_to=icing inlet=headwall material=steel "
                + "network=road shape=pipe watercourse=yes",
            reading.Text
        );
        Assert.Equal(
            new()
            {
                Listed = 1,
                Excluded = 1,
                Joined = 1,
                Unmatched = 2,
            },
            reading.Counts
        );
        reading.Says("names no culvert as its parent");
    }

    [Fact]
    public async Task Only_the_main_road_takes_its_traffic()
    {
        var reading = await Reading.OfTexts(
            "nvdbId,objekttype,vref\n1,79,EV6 S76D1 m1234\n2,79,EV6 S76D1 m1234 SD1 m45\n3,79,EP6 S76D1 m1234\n",
            "nvdbId;objekttype;vref;ÅDT, total\n9;540;EV6 S76D1 m0-2000;30000\n"
        );

        Assert.Equal(
            [("EV6", 1.234, 30_000), ("EV6", 1.234, null), ("EP6", 1.234, null)],
            reading.Culverts.Select(culvert => (culvert.Text(Route), culvert.Number(ChainageKm), culvert.Number(Aadt)))
        );
    }

    [Fact]
    public async Task Real_lines_and_real_traffic_reach_the_culverts_of_Ringebu()
    {
        var reading = await Reading.OfPaths(
            TestFiles.Shared("real/nvdb/79_0520_ringebu.gml"),
            TestFiles.Shared("real/network/540_midt-gudbrandsdal.gml.gz")
        );

        List<double> Derived(Column column) =>
            [
                .. reading
                    .Culverts.Where(culvert => culvert.Find(column)?.Origin == Origin.Derived)
                    .Select(culvert => culvert.Number(column) ?? 0)
                    .Order(),
            ];
        var lengths = Derived(LengthM);
        var slopes = Derived(Slope);
        var withTraffic = reading.Culverts.Count(culvert => culvert.Has(Aadt));
        TestContext.Current.TestOutputHelper?.WriteLine(
            $"{lengths.Count} lengths, {slopes.Count} slopes, {withTraffic} with traffic"
        );

        // The file has 1,275 lines. The medians were worked out apart from this program.
        Assert.InRange(lengths.Count, 1200, 1275);
        Near.Absolute(9, lengths[lengths.Count / 2], 0.5);
        Near.Absolute(0.073, slopes[slopes.Count / 2], 0.003);
        Assert.Equal(199, reading.Counts.Joined + reading.Counts.Unmatched);
        Assert.InRange(withTraffic, 1000, 2810);
    }

    private static string Gml(string features) =>
        "<gml:FeatureCollection xmlns:gml='http://www.opengis.net/gml/3.2' xmlns:xlink='http://www.w3.org/1999/xlink'>"
        + $"{features}</gml:FeatureCollection>";
}
