using System.IO.Compression;
using System.Xml.Linq;
using RiskPipeline.Reporting.Tests.Workbooks;
using RiskPipeline.Reporting.Worklists;

namespace RiskPipeline.Reporting.Tests.Work;

public class WorklistTests
{
    private const string Blocked = $"{SmallReport.Box} blocked_inlet_pct=100";

    [Fact]
    public void It_lists_what_needs_a_visit_in_driving_order_ready_to_fill_in_and_print()
    {
        using var report = new SmallReport([
            Records.Of($"{Blocked} route=FV10 chainage_km=1", "fv10"),
            Records.Of($"{Blocked} route=FV9 chainage_km=12 lat=63.1 lon=10.25", "km12"),
            Records.Of("route=FV9 chainage_km=2.5", "=unmeasured"),
            Records.Of("route=FV9 chainage_km=3 shape=pipe diameter_m=1 cover_m=1", "desk-work"),
            Records.Of($"{Blocked} route=Skogveg lat=63.2 lon=10", "a-north"),
            Records.Of($"{Blocked} route=Skogveg lat=63.1 lon=10", "b-south"),
            Records.Of(Blocked, "no-route"),
        ]);

        var sheet = SheetOf(report.Write(Worklist.Write, "worklist.xlsx"));

        var rows = Rows(sheet);
        Assert.Equal(
            ["=unmeasured", "km12", "fv10", "b-south", "a-north", "no-route"],
            rows[3..].Select(row => row[2])
        );
        Assert.StartsWith("Survey. Measure size", rows[3][4]);
        Assert.Equal(("Clean", "1600x1800"), (rows[4][4], rows[4][6]));
        Assert.Contains("openstreetmap.org/?mlat=63.100000&mlon=10.250000", rows[4][7]);
        Assert.Equal(
            3,
            Named(sheet, "f").Count(formula => formula.Value.StartsWith("HYPERLINK(", StringComparison.Ordinal))
        );
        Assert.Equal(3, Named(sheet, "f").Count());
        Assert.All(rows[3..], row => Assert.Equal(new string[11].Select(_ => ""), row[8..19]));
        Assert.Equal(["Note", "New outlet lining", "Stone size or gabion thickness (m)"], rows[2][14..17]);
        Assert.Equal(("20000", "blocked_inlet_pct=100@"), (rows[4][19], rows[4][20]));
        Assert.Equal(6, Named(sheet, "dataValidation").Count(rule => (string?)rule.Attribute("type") == "list"));

        // Excel calls a workbook damaged where these are not in the schema's order.
        Assert.Equal(
            "sheetPr sheetViews cols sheetData autoFilter dataValidations pageMargins pageSetup headerFooter",
            string.Join(' ', sheet.Root!.Elements().Select(element => element.Name.LocalName))
        );
    }

    [Fact]
    public void A_long_list_keeps_the_highest_ranks_and_says_so()
    {
        using var report = new SmallReport(
            Enumerable.Range(1, 4).Select(rank => Records.Of($"{Blocked} chainage_km={10 - rank}", $"rank{rank}"))
        );

        var path = report.Write((all, file) => Worklist.Write(all, file, 2), "cut.xlsx");

        var rows = Rows(SheetOf(path));
        Assert.Contains("Only the 2 that rank highest", rows[0][0]);
        Assert.Equal(["rank2", "rank1"], rows[3..].Select(row => row[2]));
    }

    private static XDocument SheetOf(string path)
    {
        using var zip = ZipFile.OpenRead(path);
        using var part = zip.GetEntry("xl/worksheets/sheet1.xml")!.Open();
        return XDocument.Load(part);
    }

    private static IEnumerable<XElement> Named(XDocument sheet, string name) =>
        sheet.Descendants(sheet.Root!.Name.Namespace + name);

    private static List<List<string>> Rows(XDocument sheet) =>
        [.. Named(sheet, "row").Select(row => row.Elements().Select(cell => cell.Value).ToList())];
}
