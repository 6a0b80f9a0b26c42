using System.IO.Compression;
using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace RiskPipeline.Host.Tests.Findings;

public sealed partial class FindingReportTests : IDisposable
{
    private const string Culverts = """
        id,shape,diameter_m,cover_m,area_km2,runoff_l_s_km2,lake_pkt,material,inspected,overflows_to
        K1,pipe,0.6,1,mye,20,,concrete,2001-06-01,K1
        K2,pipe,600,1,0.2,20,,papp,2001-06-01,K9
        K3,pipe,0.6,1.5,250.5,20,,steel,,
        ,pipe,0.6,1,0.2,20,,,,

        """;

    private readonly TempFolder folder = new();

    public FindingReportTests()
    {
        folder.Write("in/a.csv", Culverts);
        folder.Write("in/b.csv", "id,cover_m,material\nK3,2.5,plastic\nK7,1,\n");
        folder.Write("in/c.sos", ".HODE\n");
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_run_made_in_English_is_reported_again_with_every_finding_in_Norwegian()
    {
        await RunAsync();
        var store = folder["en/riskpipeline.db"];
        (await Tool.RunAsync("report", "--store", store, "--out", folder["nb"], "--language", "nb")).Succeeded();

        var english = TestFiles.ReadCsv(folder["en/findings.csv"]);
        var norwegian = TestFiles.ReadCsv(folder["nb/findings.csv"]);
        string[] fields = ["file", "row", "id", "column", "severity"];
        Assert.StartsWith("file,row,id,column,severity,message", File.ReadAllText(folder["nb/findings.csv"]));
        Assert.Equal(
            english.SelectMany(row => fields.Select(field => row[field])),
            norwegian.SelectMany(row => fields.Select(field => row[field]))
        );
        var messages = norwegian.Select(row => row["message"]).ToList();
        Assert.Contains("Catchment area: 'mye' is not a number", english.Select(row => row["message"]));
        Assert.Contains("Feltareal: «mye» er ikke et tall", messages);
        Assert.Contains(
            "Overdekning: motstridende verdier: 1,5 m i a.csv rad 4 og 2,5 m i b.csv rad 2; stikkrenna vurderes med hver av dem. "
                + "Gi den riktige en dato, eller fjern den andre",
            messages
        );
        Assert.Contains(
            "Renner over til: «K9» er ikke en stikkrenne på listen, så overløpet følges ikke dit",
            messages
        );
        Assert.Equal(2, messages.Count(message => message.Contains("siste inspeksjon, 2001-06-01")));
        Assert.All(messages, message => Assert.Empty(Wording.EnglishIn(message)));
        Assert.All(english.Concat(norwegian), row => Assert.Empty(Wording.CodesIn(row["message"])));
        Assert.Subset(TextsOf(folder["nb/priorities.xlsx"]), messages.ToHashSet());

        var page = VisibleText(folder["nb/report.html"]);
        Assert.Contains("«mye» er ikke et tall.", page);
        Assert.DoesNotContain("is not a number", page);
        Assert.Empty(Wording.CodesIn(page));
        Assert.Empty(Wording.CodesIn(VisibleText(folder["en/report.html"])));
    }

    [Fact]
    public async Task A_rerun_keeps_both_languages()
    {
        await RunAsync();
        var store = folder["en/riskpipeline.db"];
        (await Tool.RunAsync("rerun", "--store", store, "--out", folder["nb"], "--language", "nb")).Succeeded();

        var file = Assert.Single(Directory.GetFiles(folder["nb"], "findings.csv", SearchOption.AllDirectories));
        var messages = TestFiles.ReadCsv(file).Select(row => row["message"]).ToList();
        Assert.Equal(TestFiles.ReadCsv(folder["en/findings.csv"]).Count, messages.Count);
        Assert.All(messages, message => Assert.Empty(Wording.EnglishIn(message)));
    }

    [Fact]
    public async Task A_released_run_shows_its_stored_English_in_a_Norwegian_report()
    {
        var fixture = TestFiles.InRepository("tests/Host.Tests/Fixtures/store-1.0.0.zip");
        await ZipFile.ExtractToDirectoryAsync(fixture, folder["then"], TestContext.Current.CancellationToken);

        var store = folder["then/riskpipeline.db"];
        (await Tool.RunAsync("report", "--store", store, "--out", folder["nb"], "--language", "nb")).Succeeded();

        var released = TestFiles.ReadCsv(folder["then/findings.csv"]).Select(row => row["message"]).ToList();
        Assert.Equal(released, TestFiles.ReadCsv(folder["nb/findings.csv"]).Select(row => row["message"]));
        Assert.Contains(released[0], VisibleText(folder["nb/report.html"]));
    }

    private static HashSet<string> TextsOf(string workbook)
    {
        using var zip = ZipFile.OpenRead(workbook);
        HashSet<string> texts = [];
        foreach (var entry in zip.Entries.Where(entry => entry.Name.EndsWith(".xml", StringComparison.Ordinal)))
        {
            using var part = entry.Open();
            var elements = XDocument.Load(part).Descendants();
            texts.UnionWith(elements.Where(element => element.Name.LocalName == "t").Select(text => text.Value));
        }

        return texts;
    }

    private static string VisibleText(string page) =>
        WebUtility.HtmlDecode(Markup().Replace(File.ReadAllText(page), " "));

    [GeneratedRegex("<(script|style).*?</\\1>|<[^>]*>", RegexOptions.Singleline)]
    private static partial Regex Markup();

    private async Task RunAsync() => (await Tool.RunAsync("run", folder["in"], "--out", folder["en"])).Succeeded();
}
