using System.Globalization;

namespace RiskPipeline.Host.Tests.Inputs;

/// <summary>
/// Invented rows in the forms of other owners' files, through the real command. Positions are GDAL's. A capacity or a
/// flood is what the same culvert gives in the native table's own columns.
/// </summary>
public sealed class CaseTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Theory]
    [InlineData(
        "01",
        "culverts.csv --config settings.toml",
        "A1 width_m=0.9144 height_m=0.6096 capacity_flood_m3s=0.9753784 return_period_flood_yr=5.801181 priority=1"
    )]
    [InlineData("02", ".", "K1 lat=60.5 lon=10.55")]
    [InlineData("03", "culverts.geojson", "K1 lat=61.5 lon=10.2", "x and y disagree with the geometry")]
    [InlineData("04", "crossings.csv", "P1 lat=53.932009 lon=-122.695383; P2 lat=54.513328 lon=-131.703428")]
    [InlineData(
        "05",
        "pipes.csv catchments.csv",
        "101 height_m=0.381 capacity_flood_m3s=0.1691231 priority=1 assumed~diameter_m"
    )]
    [InlineData("06", "culverts.csv", "A1 capacity_flood_m3s=3.775032 assumed~height_m")]
    [InlineData(
        "07",
        "survey.csv --strict",
        "1 lat=42.4 lon=-74.2 height_m=0.6096 capacity_flood_m3s=0.5476499; 2 lat=42.41 lon=-74.21 capacity_flood_m3s=1.509146"
    )]
    [InlineData(
        "08",
        "survey.csv --config settings.toml",
        "1 lat=42.4 lon=-74.2 height_m=0.6096 capacity_flood_m3s=0.5476499"
    )]
    [InlineData("09", "survey.csv", "2 height_m=0.9144 capacity_flood_m3s=1.509146", "survey 2 of the same crossing")]
    [InlineData(
        "10",
        "town.csv",
        "44.400000N*72.100000W height_m=0.4572 lat=44.4 lon=-72.1; 44.300000N*72.300000W height_m=0.6096"
    )]
    [InlineData("10", "drawn.shp", "0 lat= priority=survey", "the id does not tell the rows apart")]
    [InlineData(
        "10",
        "drawn.shp --config position.toml",
        "64.200000N*19.700000E lat=64.2 lon=19.7; 64.250000N*19.750000E lat=64.25; 64.300000N*19.800000E lon=19.8"
    )]
    [InlineData(
        "11",
        "culverts.csv rain.csv",
        "K1 flood_method=rational accepted_flood_m3s=3.175 return_period_flood_yr=2.453272 priority=1"
    )]
    [InlineData("12", "survey.gml", "s1 shape=pipe height_m=0.4 lat=61.506816 lon=10.174428")]
    [InlineData("13", "form.csv --strict", "P1 height_m=0.9")]
    [InlineData("23", ".", "C1 height_m=0.6", "D2,,excluded")]
    [InlineData("24", "survey.csv --config settings.toml", "2 lat=58.122975 lon=7.966109; 3 lat=58.1222 lon=7.971087")]
    [InlineData("29", "units-row.csv", "K1 priority=1")]
    [InlineData("29", "cover-heading.csv --strict", "K1 capacity_extreme_m3s=1.401991")]
    [InlineData("30", "assets.csv --config settings.toml", "A height_m=0.6", "a mapping leaves the row out")]
    public async Task A_case_lists_these_culverts(string number, string arguments, string culverts, string finding = "")
    {
        (
            await RunAsync(number, $"run {arguments} --capacity-method kalnes --formats csv --out {folder.Path}")
        ).Succeeded();

        var rows = TestFiles.ReadCsv(folder["priorities.csv"]).ToDictionary(row => row["id"].Replace(' ', '*'));
        var expected = culverts.Split("; ").Select(culvert => culvert.Split(' ')).ToList();
        Assert.Equal(expected.Select(words => words[0]).Order(), rows.Keys.Order());
        foreach (var words in expected)
        {
            Assert.All(words[1..], claim => Check(rows[words[0]], claim));
        }

        Assert.Contains(finding, File.ReadAllText(folder["findings.csv"]));
    }

    [Fact]
    public async Task A_SOSI_file_is_refused_by_name_with_the_export_to_make()
    {
        var outcome = await RunAsync("12", "check delivery.sos");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Matches("SOSI.*Vegkart", outcome.Error.ReplaceLineEndings(" "));
    }

    [Fact]
    public async Task What_check_prints_for_a_strange_table_is_a_settings_file_that_reads_it()
    {
        var table = folder.Write(
            "storm.csv",
            "Town storm drains\nCulvNum,StreetName,PipeDia,PipeMatl,Len_ft,GPS_Lat,GPS_Long,\"Who \"\"owns\"\"\"\n"
                + "C-1,Mill Rd,18,RCP,36,44.4,-72.1,Town\nC-2,Hill Rd,24,CMP,40,44.3,-72.3,State\n"
        );

        var refused = await Tool.RunAsync("check", table);
        var settings = folder.Write("settings.toml", refused.Out);
        (
            await Tool.RunAsync("run", table, "--config", settings, "--formats", "csv", "--out", folder["out"])
        ).Succeeded();

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("CHECK THE UNIT: 18 | 24", refused.Out);
        var row = TestFiles.ReadCsv(folder["out/priorities.csv"]).Single(row => row["id"] == "C-1");
        Assert.Equal(("Mill Rd", "0.4572", "44.4", "-72.1"), (row["route"], row["height_m"], row["lat"], row["lon"]));
    }

    [Theory]
    [InlineData(@"C:\Users\kari")]
    [InlineData(@"C:\temp\new")]
    public async Task A_Windows_path_in_double_quotes_gets_advice_on_quoting(string path)
    {
        var settings = folder.Write("settings.toml", $"[[sources]]\nname = \"a\"\npath = \"{path}\"\n");

        var outcome = await Tool.RunAsync("check", "--config", settings);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Matches("line 3.*single quotes", outcome.Error.ReplaceLineEndings(" "));
    }

    public void Dispose() => folder.Dispose();

    private static Task<Outcome> RunAsync(string number, string arguments)
    {
        var start = Tool.StartInfo(arguments.Split(' '));
        start.WorkingDirectory = Directory
            .GetDirectories(TestFiles.InRepository("tests/Host.Tests/Inputs/Cases"), $"{number}-*")
            .Single();
        return Tool.RunAsync(start);
    }

    /// <param name="claim">"column=value", or "column~part" for a text that holds the part.</param>
    private static void Check(Dictionary<string, string> row, string claim)
    {
        var parts = claim.Split('=', '~');
        if (claim.Contains('~'))
        {
            Assert.Contains(parts[1], row[parts[0]]);
        }
        else if (double.TryParse(parts[1], CultureInfo.InvariantCulture, out var number))
        {
            Near.Absolute(number, row.Number(parts[0]), 1e-6, claim);
        }
        else
        {
            Assert.Equal(parts[1], row[parts[0]]);
        }
    }
}
