using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Ingest.Tests.Nvdb;

public class HistoryTests
{
    private const string Culvert = "id,diameter_m\n1,1\n";
    private const string Notes =
        "OBJ.VEGOBJEKT-ID;OBJ.TYPE-ID;REL.FORELDER;EGS.DATO.8777;EGS.TILSTAND.7596;EGS.TILLEGGSINFORMASJON.7859\n";
    private const string Grades =
        "OBJ.VEGOBJEKT-ID;OBJ.TYPE-ID;REL.FORELDER;EGS.DATO.10529;EGS.SAMLET.10636;EGS.KAPASITET.10631;"
        + "EGS.A.10620;EGS.B.10623;EGS.C.10627;EGS.D.10630\n";

    private const string Versions =
        "OBJ.VEGOBJEKT-ID;OBJ.TYPE-ID;OBJ.VERSJON;OBJ.SLUTTDATO;EGS.DIAMETER.3113\n9;79;1;;600\n";

    [Theory]
    [InlineData("helt tett", "Tiltaksbehov;fortsatt tett", "100")]
    [InlineData("helt tett", "Tiltaksbehov;", "100")]
    [InlineData("helt tett", "Ok;fortsatt tett", "100")]
    [InlineData("halv tett", "Tiltaksbehov;fortsatt tett", "!")]
    [InlineData("Innløp tett", "Tiltaksbehov;", "!")]
    [InlineData("Innløp tett", "Tiltaksbehov;halv tett", "50")]
    [InlineData("Innløp tett", "Ok;ikke tett", null)]
    [InlineData("helt tett", "Funksjonell;utett skjøt", null)]
    public async Task Only_a_later_good_grade_ends_a_noted_blockage(string note, string later, string? expected)
    {
        var reading = await Reading.OfTexts(
            Culvert,
            $"{Notes}5;761;79:1;2024-05-01;Tiltaksbehov;{note}\n6;761;79:1;2024-06-01;{later}\n"
        );

        Assert.StartsWith(expected is null ? "1: condition" : $"1: blocked_inlet_pct={expected} ", reading.Text);
        Assert.Equal(
            expected is null,
            reading.Findings.Exists(finding => finding.Message.Contains("2024-06-01 gave a good grade"))
        );
    }

    [Theory]
    [InlineData("collapse", 1, "collapse")]
    [InlineData("collapse capacity", 1, "collapse")]
    [InlineData("collapse", 3, "collapse capacity")]
    [InlineData("capacity", 0, "none")]
    public async Task A_capacity_grade_speaks_only_of_capacity(string problem, int grade, string expected) =>
        Assert.EndsWith(
            $"problem={expected}",
            (
                await Reading.OfTexts(
                    Culvert,
                    $"id,problem,inspected\n1,{problem},2024-05-01\n",
                    $"{Grades}5;878;79:1;2024-06-01;3;{grade};;;;\n"
                )
            ).Text
        );

    [Theory]
    [InlineData(3, "0;;;;", 3)]
    [InlineData(1, "2;;;;", 2)]
    [InlineData(3, "0;1;0;0;0", 1)]
    public async Task Only_a_full_set_of_part_grades_lowers_the_condition(int earlier, string parts, int expected)
    {
        var reading = await Reading.OfTexts(
            Culvert,
            $"{Grades}5;878;79:1;2023-06-01;{earlier};8;;;;\n6;878;79:1;2024-06-01;8;{parts}\n"
        );

        Assert.Equal(expected, reading["1"].Number(CoreColumns.Condition));
    }

    [Fact]
    public async Task The_newest_version_says_whether_an_object_is_closed()
    {
        var reading = await Reading.OfTexts(
            $"{Versions}1;79;1;;600\n1;79;2;06/30/2024;600\n2;79;1;2020-01-01;600\n2;79;2;;800\n",
            "id,area_km2\n1,1\n2,1\n"
        );

        Assert.Equal(["2", "9"], reading.Culverts.Select(culvert => culvert.Id));
        Assert.Equal(
            new()
            {
                Listed = 2,
                Excluded = 3,
                Joined = 1,
                Unmatched = 1,
            },
            reading.Counts
        );
    }

    [Fact]
    public async Task An_unreadable_end_date_is_reported() =>
        Assert.Equal("1", (await Reading.OfTexts($"{Versions}1;79;1;i fjor;600\n")).Says("'i fjor' is not a date").Id);
}
