using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Ingest.Tests.Nvdb;

public class ConditionAndTrafficTests
{
    public const string Grades = """
        OBJ.VEGOBJEKT-ID;OBJ.TYPE-ID;REL.FORELDER;EGS.REGISTRERINGSDATO.10529;EGS.TG SAMLET.10636;EGS.TG KAPASITET.10631;EGS.TG SKADE.10620
        11;878;79:1;2019-05-01;3;3;
        12;878;79:1;2022-05-01;1;0;
        13;878;79:1;2024-05-01;8;9;8
        14;878;79:2;2020-05-01;9;3;2
        15;878;79:99;2020-05-01;1;;
        16;878;5:1;2020-05-01;3;;

        """;

    public const string Traffic = """
        nvdbId;objekttype;ÅDT, total;År, gjelder for;stedfestinger;vegsystemreferanser
        21;540;900;2020;0.0-0.5@1885;
        22;540;700;2023;0.6-0.9@4,0.01-0.02@1885;
        23;540;12 000;2023;;EV6 S1D1 m0-50
        24;540;5;2023;0.5-1.0@1885;EV6 S2D1 m0-50

        """;

    private static readonly string Culverts = System.Text.Encoding.UTF8.GetString(
        NvdbForms.Write("API v4", NvdbForms.Samples[..2])
    );

    [Fact]
    public async Task The_newest_real_grade_joins_its_parent()
    {
        var reading = await Reading.OfTexts(Culverts, Grades);

        Assert.Matches("condition=1 .*inspected=2022-05-01 .*problem=none", Reading.Spell(reading["1"]));
        Assert.Matches("condition=3 .*problem=collapse capacity", Reading.Spell(reading["2"]));
        Assert.Equal(
            new()
            {
                Listed = 2,
                Joined = 4,
                Unmatched = 2,
            },
            reading.Counts
        );
    }

    [Theory]
    [InlineData("helt tett", "2018-01-01", 100.0)]
    [InlineData("Halv tett i innløp", "2018-01-01", 50.0)]
    [InlineData("ikke helt tett", "2018-01-01", null)]
    [InlineData("helt tett", "2022-01-01", null)]
    public async Task A_note_of_blockage_stands_until_the_next_inspection(
        string note,
        string otherDay,
        double? expected
    )
    {
        static string Damage(string day, int state, string text) =>
            $$$"""
                {"id": 5, "metadata": {"type": {"id": 761}}, "relasjoner": {"foreldre": [{"type": {"id": 79}, "vegobjekter": [1]}]},
                 "egenskaper": [{"id": 8777, "verdi": "{{{day}}}"}, {"id": 7596, "enum_id": {{{state}}}}, {"id": 7859, "verdi": "{{{text}}}"}]}
                """;

        var reading = await Reading.OfTexts(Culverts, Damage("2020-01-01", 9891, note) + Damage(otherDay, 9890, ""));

        Assert.Equal(
            (expected, otherDay[3] == '8' ? 2 : 0),
            (reading["1"].Number(CoreColumns.BlockedInletPct), reading["1"].Number(CoreColumns.Condition))
        );
    }

    [Fact]
    public async Task Traffic_joins_by_link_position_or_else_by_road_reference()
    {
        var reading = await Reading.OfTexts(Culverts, Traffic);

        Assert.Equal([700, 12_000], reading.Culverts.Select(culvert => culvert.Number(CoreColumns.Aadt)));
        Assert.Equal((3, 1), (reading.Counts.Joined, reading.Counts.Unmatched));
    }
}
