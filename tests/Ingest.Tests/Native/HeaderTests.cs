using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Tests.Native;

public class HeaderTests
{
    private const string Culverts = "id,diameter_m\n1,1\n2,1\n";

    [Theory]
    [InlineData("id;diameter_mm\nA;600\nB;800\n\nid;diameter_mm;cover_m\nC;600;1\n", 1)]
    [InlineData("id;height_m;width_m;cover_m\nA;1;2;3\n\nid;cover_m;width_m;height_m\nC;3;2;0,5\n", 4)]
    [InlineData("Dovrebanen\nid;diameter_mm\nA;600\nRørosbanen\nid;diameter_mm;cover_m\nC;600;1\n", 2)]
    [InlineData("id;diameter_mm\nA;600\ndiameter_mm;id\n600;C\n", 3)]
    [InlineData("id;diameter_mm\nA;600\nid;diameter_mm;merknad\nC;600;ny\n", 3)]
    [InlineData("Bane;Km;Bredde;Høyde\nA;1;2;3\nBane;Km;Høyde;Bredde\nB;1;2;3\n", 3)]
    public async Task Stacked_tables_are_refused(string text, int line) =>
        Assert.Contains(
            $"more than one header, and the one on line {line} differs",
            await Reading.Refusal(Reading.OfTexts(text))
        );

    [Theory]
    [InlineData("id;diameter_mm\nA;600\nID;Diameter (mm)\nB;800\n")]
    [InlineData("Kulvert-ID;Diameter;Fylling\nid;diameter_mm;cover_m\nA;600;\nB;800;\n")]
    public async Task A_respelt_header_or_a_row_of_labels_is_no_second_table(string text) =>
        Assert.Equal("A: diameter_m=0.6\nB: diameter_m=0.8", (await Reading.OfTexts(text)).Text);

    [Theory]
    [InlineData("id,culvert_id,blocked_inlet_pct\n1,2,100\n")]
    [InlineData("ID,stikkrenne_id,blocked_inlet_pct\n1,2,100\n")]
    [InlineData("id,kulvert_id,arealEnh,QNormal6190_lskm2\n1,2,5,40\n")]
    public async Task A_joining_table_prefers_the_culverts_id_to_its_own(string text)
    {
        var reading = await Reading.OfTexts(Culverts, text);

        Assert.Equal(("diameter_m=1", 1), (Reading.Spell(reading["1"]), reading.Counts.Joined));
        Assert.Contains("_id' was taken", reading.Says("as the culvert's id").Message);
    }

    [Fact]
    public async Task A_type_heading_lists_no_culverts() =>
        Assert.Equal(
            new()
            {
                Listed = 2,
                Joined = 1,
                Unmatched = 1,
            },
            (await Reading.OfTexts(Culverts, "id,type,blocked_inlet_pct\n1,hovedinspeksjon,100\n99,rutine,0\n")).Counts
        );

    [Theory]
    [InlineData("Nord;Øst;Høyde", true)]
    [InlineData("Y;X;Høyde", true)]
    [InlineData("Nord;Øst;height_m", false)]
    public async Task A_bare_height_after_coordinates_is_an_elevation(string headings, bool isElevation)
    {
        var reading = await Reading.OfTexts($"id;Diameter (mm);{headings}\nB;400;6832466;240909;1,8\n");

        Assert.Equal(
            (isElevation, !isElevation),
            (reading.Findings.Exists(found => found.Message.Contains("elevation")), reading.Text.Contains("height_m"))
        );
    }

    [Theory]
    [InlineData("60x80")]
    [InlineData("Ø60")]
    public async Task Centimetres_within_a_size_cast_doubt_on_the_column(string size) =>
        Assert.EndsWith(
            "B: height_m=! shape=box width_m=!\nC: diameter_m=! shape=pipe",
            (await Reading.OfTexts($"id;Dimensjon\nA;{size}\nB;120x150\nC;Ø120\n")).Text
        );

    [Fact]
    public async Task An_object_type_in_words_is_not_Nvdbs() =>
        Assert.Equal(
            "KU-1: chainage_km=486.25 cover_m=2 diameter_m=0.6 length_m=12 network=rail route=Dovrebanen shape=pipe",
            (
                await Reading.OfTexts(
                    "Objekt-ID;Objekttype;Bane;Km;Diameter;Overdekning;Lengde\nKU-1;Stikkrenne;Dovrebanen;486,25;Ø600;2;12\n"
                )
            ).Text
        );

    [Fact]
    public async Task A_files_mapping_wins_over_the_look_of_an_export()
    {
        var settings = new InputSettings
        {
            Mappings =
            [
                new()
                {
                    Files = "a.csv",
                    Columns =
                    [
                        new()
                        {
                            Header = "Mål",
                            Column = "size",
                            Unit = "cm",
                        },
                    ],
                },
            ],
        };

        Assert.Equal(
            "K: diameter_m=0.6",
            (await Reading.OfTexts(settings, "Objekt-ID;Objekttype;Mål\nK;79;60\n")).Text
        );
    }

    [Theory]
    [InlineData("TG0", "0")]
    [InlineData("tg 2", "2")]
    [InlineData("TG3", "3")]
    [InlineData("Funksjonell", "1")]
    [InlineData("Tiltaksbehov", "2")]
    [InlineData("TG4", "!")]
    [InlineData("TG1-2", "!")]
    [InlineData("God", "!")]
    [InlineData("Mangler", "!")]
    public async Task A_condition_may_be_a_grade_or_a_sure_word(string cell, string expected) =>
        Assert.Equal($"A: condition={expected}", (await Reading.OfTexts($"id;Tilstand\nA;{cell}\n")).Text);

    [Fact]
    public async Task An_id_that_says_unknown_is_rejected()
    {
        var reading = await Reading.OfTexts($"{Culverts}unknown,1\nUkjent,1\n");

        Assert.Equal(new() { Listed = 2, Rejected = 2 }, reading.Counts);
        Assert.Equal(
            [4, 5],
            reading.Findings.Where(finding => finding.Severity == Severity.Rejected).Select(finding => finding.Row)
        );
    }
}
