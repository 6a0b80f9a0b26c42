using System.IO.Compression;
using System.Xml.Linq;
using RiskPipeline.Cluster.Tests.Rig;
using RiskPipeline.Model.Results;
using RiskPipeline.Reporting.Changes;
using RiskPipeline.Reporting.Summaries;

namespace RiskPipeline.Cluster.Tests.Work;

public sealed class DailyRoundTests(TestServers servers)
{
    [Fact]
    public async Task What_a_crew_writes_in_the_work_list_reaches_the_current_list_and_its_changes()
    {
        await using var site = await Installation.OnAsync(servers);
        var exports = new Exports(site);
        exports.Edit("culverts.csv", text =>
            text.Replace("K2,FV30,2,63.02,10.4,pipe,1.6", "K2,FV30,2,63.02,10.4,pipe,0.3")
                .Replace("63.30,10.4,pipe,1.6", "63.30,10.4,pipe,")
                .Replace("63.40,10.4,pipe,1.6", "63.40,10.4,pipe,")
        );
        site.Variables["RISKPIPELINE_FORMATS"] = "csv,html,xlsx";
        site.Variables["RISKPIPELINE_LANGUAGE"] = "nb";
        site.Worker("all");
        await site.Client.AskAsync("monday");
        var before = File.ReadAllText(site.Folder["out/priorities.csv"]);
        Assert.Equal(["1", "1", "survey", "survey"], Priorities(site));

        File.Copy(site.Folder["out/worklist.xlsx"], exports["week-1.xlsx"]);
        Assert.Equal("ReportReady", (await site.Client.AskAsync("untouched")).Text("type"));
        Assert.Equal(before, File.ReadAllText(site.Folder["out/priorities.csv"]));
        Assert.Empty(TestFiles.ReadCsv(site.Folder["out/findings.csv"]));

        var today = $"{DateTime.UtcNow:dd.MM.yyyy}";
        FillIn(
            exports["week-1.xlsx"],
            [
                ("K1", "Dato for besøk", today),
                ("K1", "Utført arbeid", "rensket"),
                ("K2", "Dato for besøk", today),
                ("K2", "Utført arbeid", "skiftet ut"),
                ("K2", "Målt eller ny dimensjon (mm)", "1800"),
                ("K30", "Dato for besøk", today),
                ("K30", "Innløp tett når dere drar (%)", "100"),
                ("K40", "Dato for besøk", today),
                ("K40", "Målt eller ny dimensjon (mm)", "1600"),
            ]
        );
        Assert.Equal("ReportReady", (await site.Client.AskAsync("tuesday")).Text("type"));

        Assert.Equal(["ok", "ok", "1", "ok"], Priorities(site));
        Assert.Equal([1.8], site.Database.Query<double>("SELECT height_m FROM current_priorities WHERE id = 'K2'"));
        var changes = RunSummary.Load(site.Store, 3)!.Changes!;
        Assert.Equal(["K1", "K2", "K30", "K40"], changes.Culverts.Select(change => change.Id).Order());
        Assert.Equal(
            [
                ("K1", VisitKind.Cleaned, Priority.Ok),
                ("K2", VisitKind.Replaced, Priority.Ok),
                ("K30", VisitKind.Inspected, Priority.ActNow),
                ("K40", VisitKind.Inspected, Priority.Ok),
            ],
            changes.Work!.Culverts.Select(visit => (visit.Id, visit.Kind, visit.After))
        );
        Assert.Equal(2, changes.Work.NoLongerUrgent);
        Near.Relative(
            LossOfWorked(site, runId: 2) - LossOfWorked(site, runId: 3),
            changes.Work.AnnualLossRemoved,
            1e-3
        );
        Assert.Contains("forventet tap fjernet av arbeidet", File.ReadAllText(site.Folder["out/report.html"]));
    }

    private static List<string> Priorities(Installation site) =>
        site.Database.Query<string>(
            "SELECT priority FROM current_priorities WHERE id IN ('K1', 'K2', 'K30', 'K40') ORDER BY id"
        );

    private static double LossOfWorked(Installation site, int runId) =>
        site
            .Database.Query<double>(
                $"SELECT sum(expected_annual_loss) FROM ranks JOIN result_rows USING (result) WHERE run_id = {runId} AND id IN ('K1', 'K2')"
            )
            .Single();

    /// <summary>Types into the sheet's cells, and leaves the rest of the file as it was written.</summary>
    private static void FillIn(string path, (string Id, string Heading, string Text)[] entries)
    {
        using var zip = ZipFile.Open(path, ZipArchiveMode.Update);
        using var part = zip.GetEntry("xl/worksheets/sheet1.xml")!.Open();
        var sheet = XDocument.Load(part);
        var names = sheet.Root!.Name.Namespace;
        var rows = sheet.Descendants(names + "row").Select(row => row.Elements().ToList()).ToList();
        List<XElement> RowWith(string text) => rows.Single(row => row.Exists(cell => cell.Value == text));
        foreach (var (id, heading, text) in entries)
        {
            var cell = RowWith(id)[RowWith(heading).FindIndex(cell => cell.Value == heading)];
            cell.SetAttributeValue("t", "inlineStr");
            cell.ReplaceNodes(new XElement(names + "is", new XElement(names + "t", text)));
        }

        part.SetLength(0);
        sheet.Save(part);
    }
}
