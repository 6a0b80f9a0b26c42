using System.Globalization;
using System.IO.Compression;
using System.Xml.Linq;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Reporting.Files;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Workbooks;

namespace RiskPipeline.Reporting.Tests.Workbooks;

public sealed class WorkbookTests
{
    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    [Fact]
    public void The_list_has_typed_cells_under_a_frozen_and_filtered_header()
    {
        using var report = new SmallReport([Records.Of(SmallReport.Box, "007"), Records.Of("", "bare")]);
        var sheet = Read(report.Write(new Workbook().Write, "a.xlsx"))["Priorities"];

        var rows = Rows(sheet);
        Assert.Equal(PriorityTable.Table.Headings.Select(heading => heading.Name).Order(), rows[0].Keys.Order());
        Assert.Equal(["rank", "id", "route", "chainage_km", "priority", "action"], rows[0].Keys.Take(6));
        Assert.Equal(["1", "2", "3"], sheet.Descendants(Main + "row").Select(row => (string?)row.Attribute("r")));
        Assert.Equal<object?>([1.0, "007", 1.8], [rows[0]["rank"], rows[0]["id"], rows[0]["height_m"]]);
        Near.Relative(
            report.Report.Rows.First().Culvert.Core.CapacityFloodM3s!.Value,
            (double)rows[0]["capacity_flood_m3s"]!,
            1e-6
        );
        Assert.Null(rows[1]["capacity_flood_m3s"]);
        Assert.Equal("C2", (string?)sheet.Descendants(Main + "pane").Single().Attribute("topLeftCell"));
        Assert.StartsWith("A1:", (string?)sheet.Descendants(Main + "autoFilter").Single().Attribute("ref"));
    }

    [Theory]
    [InlineData(Language.En, "Priorities Scenarios Routes Measures Findings Assumptions")]
    [InlineData(Language.Nb, "Prioriteringer Scenarioer Strekninger Tiltak Funn Forutsetninger")]
    public void Sheets_are_titled_in_the_language(Language language, string titles)
    {
        using var report = new SmallReport([Records.Of(SmallReport.Box)], language);

        Assert.Subset(
            Read(report.Write(new Workbook().Write, "a.xlsx")).Keys.ToHashSet(),
            titles.Split(' ').ToHashSet()
        );
    }

    [Fact]
    public void A_long_table_continues_on_further_sheets()
    {
        string[] ids = ["a", "b", "c", "d", "e"];
        using var report = new SmallReport(ids.Select(id => Records.Of(SmallReport.Box, id)));
        var book = Read(report.Write(new Workbook { MostCulverts = 5, RowsPerSheet = 4 }.Write, "a.xlsx"));

        Assert.Equal(
            ids,
            Rows(book["Priorities"]).Concat(Rows(book["Priorities 2"])).Select(row => (string?)row["id"])
        );
        Assert.Equal(
            [4, 4, 4, 4, 4],
            book.Where(sheet => sheet.Key.StartsWith("Scenarios", StringComparison.Ordinal))
                .Select(sheet => Rows(sheet.Value).Count)
        );
    }

    [Fact]
    public void A_long_list_is_cut_in_every_table_that_follows_it_and_says_so()
    {
        using var report = new SmallReport("abc".Select(id => Records.Of(SmallReport.Box, $"{id}")));

        var book = Read(report.Write(new Workbook { MostCulverts = 2, RowsPerSheet = 100 }.Write, "a.xlsx"));

        Assert.Equal(["Priorities", "First 2 only"], book.Keys.Take(2));
        Assert.Contains("the first 2 of 3 culverts", book["First 2 only"].Root!.Value);
        Assert.All(["Priorities", "Scenarios"], title =>
            Assert.Equal(["a", "b"], Rows(book[title]).Select(row => (string?)row["id"]).Distinct())
        );
    }

    [Theory]
    [InlineData("=1+1", "=1+1")]
    [InlineData("<b>x</b> & </script>", "<b>x</b> & </script>")]
    [InlineData(" blåbær 🌧 ", " blåbær 🌧 ")]
    [InlineData("a\0b\u001Bc\uFFFF", "a␀b␛c\uFFFD")]
    [InlineData("_x0041_", "_x005F_x0041_")]
    public void Text_stays_text(string id, string stored)
    {
        using var report = new SmallReport([Records.Of(SmallReport.Box, id)]);
        var book = Read(report.Write(new Workbook().Write, "a.xlsx"));

        Assert.Equal(stored, Rows(book["Priorities"])[0]["id"]);
        Assert.Empty(book.Values.Descendants(Main + "f"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("x")]
    public void A_text_too_long_for_a_cell_says_that_it_is_cut(string start)
    {
        var text = CellText.Of(start + string.Concat(Enumerable.Repeat("🌧", 20_000)), Language.En);

        Assert.InRange(text.Length, CellText.Longest - 1, CellText.Longest);
        Assert.EndsWith("🌧 … [cut: the CSV has it all]", text);
    }

    [Fact]
    public void Assumptions_count_what_stood_in_and_tell_defaults_from_choices()
    {
        using var report = new SmallReport(
            [
                Records.Of(SmallReport.Box, "a"),
                Records.Of(SmallReport.Box + " aadt=100 detour_km=5", "b"),
                Records.Of(SmallReport.Box + " accepted_yr=50", "c"),
            ],
            method: new() { DesignScenario = "both" }
        );
        var rows = Rows(Read(report.Write(new Workbook().Write, "a.xlsx"))["Assumptions"])
            .ToDictionary(row => (string)row["name"]!);

        Assert.Equal<object?>(
            [100.0, 200.0, 2.0],
            [rows["accepted_yr"]["value"], rows["accepted_yr"]["highest"], rows["accepted_yr"]["culverts"]]
        );
        Assert.Equal("Set for this run", rows["design_scenario"]["note"]);
        Assert.Equal("Default", rows["capacity_method"]["note"]);
        Assert.StartsWith("Placeholder", (string?)rows["economy.discount_rate_pct"]["note"]);
    }

    private static Dictionary<string, XDocument> Read(string path)
    {
        using var zip = ZipFile.OpenRead(path);
        XDocument Part(string name) =>
            XDocument.Load(zip.GetEntry($"xl/{name}.xml")!.Open(), LoadOptions.PreserveWhitespace);
        return Part("workbook")
            .Descendants(Main + "sheet")
            .Index()
            .ToDictionary(
                sheet => (string)sheet.Item.Attribute("name")!,
                sheet => Part($"worksheets/sheet{sheet.Index + 1}")
            );
    }

    private static List<Dictionary<string, object?>> Rows(XDocument sheet)
    {
        static object? Value(XElement cell) =>
            (string?)cell.Attribute("t") == "inlineStr" ? cell.Value
            : cell.Value == "" ? null
            : double.Parse(cell.Value, CultureInfo.InvariantCulture);
        var rows = sheet.Descendants(Main + "row").Select(row => row.Elements().Select(Value).ToList()).ToList();
        return [.. rows.Skip(1).Select(row => rows[0].Cast<string>().Zip(row).ToDictionary())];
    }
}
