using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Tests.Native;

public class RailwayTests
{
    public const string Table = """
        Bane;Km;Type;Materiale;Diameter;Bredde;Høyde;Overdekning;Lengde;Fall;Innløp;Rist
        Dovrebanen;486,25;Rør;Betong;Ø600;;;2,5;18;20;Frontmur;Ja
        Dovrebanen;487,125;Stikkrenne;Naturstein;0,6x0,8;;;1;12;2 %;;Nei
        Dovrebanen;488;Hvelv;Stein;;1,5;2;;;;;

        """;

    [Fact]
    public async Task A_railway_table_reads_with_no_settings()
    {
        var reading = await Reading.OfTexts(Table);

        Assert.Equal(
            """
            Dovrebanen km 486.250: chainage_km=486.25 cover_m=2.5 diameter_m=0.6 inlet=headwall length_m=18 material=concrete network=rail rack=yes route=Dovrebanen shape=pipe slope=0.02
            Dovrebanen km 487.125: chainage_km=487.125 cover_m=1 height_m=0.8 length_m=12 material=stone network=rail rack=no route=Dovrebanen shape=box slope=0.02 width_m=0.6
            Dovrebanen km 488.000: chainage_km=488 height_m=2 material=stone network=rail route=Dovrebanen shape=arch width_m=1.5
            """,
            reading.Text
        );
        Assert.Equal(
            [Origin.Assumed, Origin.Recorded],
            reading.Culverts.Take(2).Select(culvert => culvert.Find(CoreColumns.Slope)!.Value.Origin)
        );
        Assert.Equal("slope", reading.Says("‰ was assumed").Column);
    }

    [Fact]
    public async Task A_total_under_the_lines_is_no_culvert() =>
        Assert.Equal(
            new() { Listed = 3, Rejected = 1 },
            (await Reading.OfTexts(Table + "Sum;1461,375;;;;1,5;2;3,5;30;;;\n")).Counts
        );

    [Fact]
    public async Task A_column_in_centimetres_is_not_taken_for_millimetres() =>
        Assert.Equal("A: diameter_m=!\nB: diameter_m=!", (await Reading.OfTexts("id;diameter\nA;120\nB;60\n")).Text);

    [Fact]
    public async Task A_mapping_adapts_any_table()
    {
        var mapping = new TableMapping
        {
            Files = "a.*",
            Columns =
            [
                new() { Header = "Anlegg", Column = "id" },
                new()
                {
                    Header = "Mål",
                    Column = "size",
                    Unit = "cm",
                },
                new()
                {
                    Header = "Kode",
                    Column = "material",
                    Values = new Dictionary<string, string> { ["B"] = "concrete", ["99"] = "" },
                },
                new() { Header = "Høyde", Column = "ignore" },
            ],
            Constants = new Dictionary<string, string> { ["network"] = "rail" },
        };

        var reading = await Reading.OfTexts(
            new InputSettings { Mappings = [mapping] },
            "Anlegg;Mål;Kode;Høyde\nK1;60;b;412\nK2;60x90;99;415\n"
        );

        Assert.Equal(
            "K1: diameter_m=0.6 material=concrete network=rail\nK2: height_m=0.9 network=rail shape=box width_m=0.6",
            reading.Text
        );
        Assert.Empty(reading.Findings);
    }

    [Fact]
    public async Task A_mapping_with_a_unit_that_does_not_fit_is_refused() =>
        Assert.Contains(
            "takes: m, mm",
            await Reading.Refusal(
                Reading.OfTexts(
                    new InputSettings
                    {
                        Mappings =
                        [
                            new()
                            {
                                Columns =
                                [
                                    new()
                                    {
                                        Header = "D",
                                        Column = "diameter_m",
                                        Unit = "ha",
                                    },
                                ],
                            },
                        ],
                    },
                    "id,D\nA,1\n"
                )
            )
        );
}
