using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Ingest.Tests.Nvdb;

public partial class NvdbFormTests
{
    [Theory]
    [MemberData(nameof(NvdbForms.Names), MemberType = typeof(NvdbForms))]
    public async Task Each_form_gives_the_same_culverts(string form)
    {
        var reading = await Reading.OfBytes(NvdbForms.Write(form, NvdbForms.Samples));

        Assert.Equal(
            """
            1: built_year=1984 chainage_km=1.326 cover_m=1.5 diameter_m=0.6 exposed_to=sediment inlet=projecting lat=69.5718108 length_m=12.125 lon=30.0444136 material=steel network=road route=FV885 slope=0.015
            2: chainage_km=0.04 height_m=0.8 lat=61.5384566 lon=10.123716 network=road problem=collapse rack=yes route=EV6 shape=box width_m=1.2
            """,
            WithoutGrid(reading)
        );
        Assert.Equal((2, 2), (reading.Counts.Listed, reading.Counts.Excluded));
        Assert.Equal(
            ("3", Severity.Excluded, "4"),
            (reading.Says("underpass").Id, reading.Says("underpass").Severity, reading.Says("closed on 2021-03-01").Id)
        );
    }

    [Fact]
    public async Task Real_culverts_read_the_same_in_each_form()
    {
        var path = TestFiles.Shared("real/nvdb/79_2002_vardo.gml");
        var culverts = XDocument
            .Load(path)
            .Descendants()
            .Where(element => element.Name.LocalName == "StikkrenneKulvert")
            .Select(FromGml)
            .ToArray();
        var expected = WithoutGrid(await Reading.OfPaths(path));

        foreach (var form in NvdbForms.Writers.Keys)
        {
            Assert.Equal(expected, WithoutGrid(await Reading.OfBytes(NvdbForms.Write(form, culverts))));
        }
    }

    [Fact]
    public async Task Latitude_comes_first_in_degrees_and_the_length_along_the_road_is_not_the_barrel() =>
        Assert.Equal(
            "1: lat=63.1 lon=10.2 network=road region=Trøndelag",
            (
                await Reading.OfTexts(
                    "OBJ.VEGOBJEKT-ID;OBJ.TYPE-ID;LOK.LENGDE;LOK.FYLKE;LOK.FYLKESNUMMER;GEO.GEOMETRI\n1;79;5;x;50;POINT Z (63.1 10.2 4)\n"
                )
            ).Text
        );

    [Fact]
    public async Task The_newest_version_of_an_object_stands()
    {
        var reading = await Reading.OfTexts("nvdbId;versjon;Diameter, innvendig\n1;3;600\n1;2;800\n");

        Assert.Equal(("1: diameter_m=0.6 network=road", 1), (reading.Text, reading.Counts.Merged));
        Assert.Equal(3, reading.Says("version 2").Row);
    }

    [Fact]
    public async Task A_row_of_units_and_a_total_are_no_culverts() =>
        Assert.Equal(
            "1: diameter_m=0.6 network=road",
            (await Reading.OfTexts("OBJ.VEGOBJEKT-ID;EGS.DIAMETER (MM).3113\n;mm\n1;600\nTotal;600\n")).Text
        );

    [Fact]
    public async Task One_page_of_many_is_reported() =>
        Assert.Equal(
            "a.csv",
            (await Reading.OfTexts("""{"objekter": [{"id": 1}], "metadata": {"antall": 900, "returnert": 1}}"""))
                .Says("1 of the 900")
                .File
        );

    [Theory]
    [InlineData("old_904_first_rows.csv", "type 904")]
    [InlineData("v3_14.json", "type 14")]
    [InlineData("v3_95_page.json", "type 95")]
    public async Task Real_exports_of_other_types_are_not_taken_for_culverts(string name, string cause) =>
        Assert.Contains(cause, await Reading.Refusal(Reading.OfPaths(TestFiles.Shared($"real/nvdb-formats/{name}"))));

    [Fact]
    public async Task Real_exports_give_their_place_when_relabelled_as_culverts()
    {
        var json = File.ReadAllText(TestFiles.Shared("real/nvdb-formats/v3_14.json"));
        var csv = File.ReadAllText(TestFiles.Shared("real/nvdb-formats/old_904_first_rows.csv"));

        var reading = await Reading.OfTexts(Type14().Replace(json, "79"), csv.Replace("\"904\"", "\"79\""));

        Assert.Matches(
            "^chainage_km=1.326 .*lat=68.7.* region=Nordland route=FV919$",
            Reading.Spell(reading["218657887"])
        );
        Assert.Matches("lat=58.8.* region=Rogaland route=KV1746\\b", Reading.Spell(reading["835320765"]));
    }

    /// <summary>The forms label the same grid differently.</summary>
    private static string WithoutGrid(Reading reading) => Grid().Replace(reading.Text, "");

    private static RoadCulvert FromGml(XElement feature)
    {
        string? Text(string name) =>
            feature
                .Descendants()
                .FirstOrDefault(element => element.Name.LocalName.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?.Value;
        static double Number(string? text) => double.Parse(text!, CultureInfo.InvariantCulture);
        var points = (Text("pos") ?? Text("posList"))!.Split(' ').Select(Number).Chunk(3).ToList();
        double Middle(int axis) => (points.Min(point => point[axis]) + points.Max(point => point[axis])) / 2;
        var values = NvdbForms
            .Catalogue.Select(property =>
                (property.Id, property.Unit, Text: Text(string.Concat(property.Name.Where(char.IsLetter))))
            )
            .Where(value => value.Text is not null)
            .ToDictionary(
                value => value.Id,
                object (value) => value.Unit.Length > 0 ? Number(value.Text) : value.Text!
            );
        return new(
            (long)Number(Text("lokalId")),
            Text("vegkategori")!,
            (int)Number(Text("vegnummer")),
            (int)Number(Text("veglenkeMeterFra")),
            Middle(0),
            Middle(1),
            values
        );
    }

    [GeneratedRegex(@" (easting|northing|epsg)=\S+")]
    private static partial Regex Grid();

    [GeneratedRegex("(?<=\"id\" ?: ?)14\\b")]
    private static partial Regex Type14();
}
