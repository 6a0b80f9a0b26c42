using System.Text;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Ingest.Tests.Native;

public class SavedFormTests
{
    private const string Clean =
        "id,route,shape,height_m,aadt,inspected,area_km2\n007,Bjørnås,box,1.2,12500,2024-06-30,1.234\nB,Ærlia,pipe,0.6,,,\n";
    private const string Expected =
        "007: aadt=12500 area_km2=1.234 height_m=1.2 inspected=2024-06-30 route=Bjørnås shape=box\nB: height_m=0.6 route=Ærlia shape=pipe";

    private static readonly Dictionary<string, string> Forms = new()
    {
        ["clean"] = Clean,
        ["semicolons"] = Clean.Replace(',', ';'),
        ["tabs"] = Clean.Replace(',', '\t'),
        ["decimal commas"] = Clean.Replace(',', ';').Replace('.', ','),
        ["quoted decimal commas"] = Clean
            .Replace("1.234", "\"1,234\"")
            .Replace("1.2", "\"1,2\"")
            .Replace("0.6", "\"0,6\""),
        ["spaces in thousands"] = Clean.Replace("12500", "12 500"),
        ["hard spaces in thousands"] = Clean.Replace("12500", "12\u00A0500"),
        ["commas in thousands"] = Clean.Replace("12500", "\"12,500\""),
        ["title rows"] = "Stikkrenner, Dovrebanen; 2024\nEksportert av:,KN\n\n" + Clean,
        ["a sep line"] = "sep=;\n" + Clean.Replace(',', ';'),
        ["empty rows"] = Clean.Replace("\n", "\n\n,,,,,,\n  \n"),
        ["empty columns"] = "," + Clean.Replace("\n", ",,\n,").TrimEnd(','),
        ["Windows line ends"] = Clean.Replace("\n", "\r\n"),
        ["Macintosh line ends"] = Clean.Replace('\n', '\r'),
        ["no last line end"] = Clean.TrimEnd(),
        ["any case"] = Clean.Replace("id,route,shape,height_m", "ID,Route,SHAPE,Height_M").Replace("box", "BOX"),
        ["stray spaces"] = Clean.Replace(",", " , ").Replace("Ærlia", "\"Ærlia\u00A0\""),
        ["Norwegian"] = Clean
            .Replace("route,shape,height_m,aadt,inspected,area_km2", "Veg,Form,Høyde (m),ÅDT,Inspisert,Areal [km2]")
            .Replace("box", "Rektangulær")
            .Replace("pipe", "rør"),
        ["units in cells"] = Clean.Replace("1.234", "123.4 ha").Replace("1.2", "1200 mm").Replace("0.6", "60cm"),
        ["a row of units"] = Clean
            .Replace("height_m", "height")
            .Replace("area_km2\n", "area\n,,,cm,,,km2\n")
            .Replace("1.2,", "120,")
            .Replace("0.6", "60"),
        ["words for unknown"] = Clean.Replace(",,,\n", ",-,ukjent,N/A\n"),
        ["an id as a formula"] = Clean.Replace("007", "=\"007\""),
        ["a repeated header"] = Clean.Replace("\nB", $"\n{Clean.Split('\n')[0]}\nB"),
        ["a comment"] = Clean + "# end\n",
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public async Task A_saved_form_reads_as_the_clean_file(string form)
    {
        var reading = await Reading.OfTexts(Forms[form]);

        Assert.Equal(Expected, reading.Text);
        Assert.Empty(reading.Findings);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", true)]
    [InlineData("windows-1252", false)]
    public async Task An_encoding_reads_as_the_clean_file(string name, bool hasMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);

        Assert.Equal(
            Expected,
            (
                await Reading.OfBytes([
                    .. hasMark ? encoding.GetPreamble() : [],
                    .. encoding.GetBytes(Forms["Norwegian"]),
                ])
            ).Text
        );
    }

    [Fact]
    public async Task A_code_page_is_found_however_late_it_shows_and_can_be_set()
    {
        var bytes = Encoding.Latin1.GetBytes(
            "id,route\n"
                + string.Concat(Enumerable.Range(0, 300).Select(i => $"{i},EV6{new string(' ', 500)}\n"))
                + "Z,Røa\n"
        );

        Assert.Equal("route=Røa", Reading.Spell((await Reading.OfBytes(bytes))["Z"]));
        Assert.Equal(
            "route=Rřa",
            Reading.Spell((await Reading.OfBytes(bytes, new() { Encoding = "windows-1250" }))["Z"])
        );
    }

    [Theory]
    [InlineData("ibm850")]
    [InlineData("macintosh")]
    [InlineData("utf-8")]
    public async Task No_observation_is_lost_where_the_letters_are_garbled(string name)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.UTF8;
        byte[] bytes =
        [
            .. encoding.GetBytes("id;Form;Høyde (m);Tilstopping i innløpet (%);note\nA;Rektangulær;1;90;"),
            0xE5,
            10,
        ];

        Assert.Equal("A: blocked_inlet_pct=90 height_m=1 shape=box", (await Reading.OfBytes(bytes)).Text);
    }

    [Fact]
    public async Task Other_cells_show_that_a_mark_parts_thousands() =>
        Assert.StartsWith(
            "A: easting=-32000 ",
            (await Reading.OfTexts("id;easting;northing\nA;-32.000;6.730.000\n")).Text
        );

    [Theory]
    [InlineData(DecimalMark.Auto, "!")]
    [InlineData(DecimalMark.Comma, "1234")]
    [InlineData(DecimalMark.Point, "1.234")]
    public async Task A_point_among_decimal_commas_is_ambiguous_until_the_settings_say(
        DecimalMark mark,
        string expected
    )
    {
        var reading = await Reading.OfTexts(
            new InputSettings { DecimalMark = mark },
            "id;area_km2;cover_m\nA;1.234;\nB;;0,5\n"
        );

        Assert.Equal($"area_km2={expected}", Reading.Spell(reading["A"]));
        Assert.Equal(
            mark == DecimalMark.Auto,
            reading.Findings.Exists(finding => finding.Message.Contains("input.decimal_mark"))
        );
    }

    [Theory]
    [InlineData("25/12/2023", "2024-02-01", false)]
    [InlineData("12/25/2023", "2024-01-02", false)]
    [InlineData("", "2024-01-01", true)]
    public async Task Other_rows_show_whether_the_day_comes_first(string other, string expected, bool warns)
    {
        var reading = await Reading.OfTexts($"id,inspected\nA,01/02/2024\nB,{other}\n");

        Assert.Equal(($"inspected={expected}", warns), (Reading.Spell(reading["A"]), reading.Findings.Count > 0));
    }

    [Fact]
    public async Task A_bad_value_is_reported_by_file_line_and_column_and_the_rest_goes_on()
    {
        var reading = await Reading.OfTexts(
            "Title\n\nid,diameter_m,note\nA,1,\"two\nlines\"\nB,600,24\" pipe\nC,0,6,x\nSum,3,\nD,0.5,\n"
        );

        Assert.Equal("A: diameter_m=1\nB: diameter_m=!\nC: diameter_m=!\nD: diameter_m=0.5", reading.Text);
        Assert.Equal(
            Finding.Of(
                "a.csv",
                6,
                "B",
                "diameter_m",
                Severity.Error,
                new(
                    "'600' is impossible: the value must lie between 0.1 and 30 m; it looks like millimetres",
                    "«600» er umulig: verdien må ligge mellom 0,1 og 30 m; det ser ut som millimeter"
                )
            ),
            reading.Says("looks like millimetres")
        );
        Assert.Equal((7, 8), (reading.Says("wrong columns").Row, reading.Says("a total").Row));
        Assert.EndsWith("note", reading.Says("not used").Message);
    }

    [Theory]
    [InlineData("A,1,5,\nB,1,2\n", "A: cover_m=! diameter_m=!")]
    [InlineData("A,1,5,\nB,1,2,\n", "A: cover_m=5 diameter_m=1")]
    public async Task A_bare_decimal_comma_is_told_from_a_trailing_delimiter(string rows, string expected) =>
        Assert.StartsWith(expected, (await Reading.OfTexts("id,diameter_m,cover_m\n" + rows)).Text);

    [Fact]
    public async Task A_misspelt_heading_gets_a_suggestion()
    {
        var finding = (await Reading.OfTexts("id,lake_pkt\nA,5\n")).Says("did you mean");

        Assert.EndsWith("lake share?", finding.Message);
        Assert.Equal("lake_pct", finding.Column);
    }
}
