using System.Text;
using RiskPipeline.Compute.Methods.Assessments;
using RiskPipeline.Reporting.Html.Overview;
using RiskPipeline.Reporting.Html.Sheets;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Reports;

namespace RiskPipeline.Reporting.Html;

/// <summary><c>report.html</c>: the top of the list, then as many full sheets as there is room for.</summary>
internal static class HtmlReport
{
    public const int MostRows = 5000;

    // In a large network each sheet may mean reading another batch, besides recomputing its curves.
    private const int MostSheetsOfLargeList = 100;
    private const int MostSheets = 2000;
    private const int MostPageBytes = 7_000_000;
    private const int MostBytes = 9_500_000;

    public static void Write(Report report, string path)
    {
        List<ListRow> rows = [.. report.Rows.Take(MostRows)];

        // The page must wait for the summary of the whole list. A large list's few sheets are made meanwhile.
        var sheets = report.Run.Culverts > MostRows ? Sheets(report, rows).ToList() : Sheets(report, rows);
        var page = Page(report, rows);
        while (page.Length > MostPageBytes && rows.Count > 1)
        {
            rows = rows[..(rows.Count * 2 / 3)];
            page = Page(report, rows);
        }

        // The script comes last, and must find the sheets before it.
        var script = page.AsSpan().LastIndexOf("<script>"u8);
        var room = MostBytes - page.Length;
        using var file = File.Create(path);
        file.Write(page.AsSpan(..script));
        foreach (var sheet in sheets.Take(rows.Count).TakeWhile(sheet => (room -= sheet.Length) >= 0))
        {
            file.Write(sheet);
        }

        file.Write(page.AsSpan(script..));
    }

    private static PageContext ContextOf(Report report, List<ListRow> rows)
    {
        var ranks = rows.ToDictionary(row => row.Culvert.Site.Id, row => row.Rank);
        return new(report.Language, report.Inputs.Method, report.Settings, report)
        {
            CulvertLink = id => ranks.TryGetValue(id, out var rank) ? $"#culvert-{rank}" : null,
            ListLink = filter => $"#list?{filter}",
        };
    }

    private static byte[] Page(Report report, List<ListRow> rows)
    {
        var parameters = new Dictionary<string, object?>
        {
            [nameof(ReportPage.Rows)] = rows,
            [nameof(ReportPage.Coverage)] = Coverage.Of(report.Store, report.Run),
        };
        return Encoding.UTF8.GetBytes(Markup.Of<ReportPage>(ContextOf(report, rows), parameters));
    }

    /// <summary>In a template, a sheet costs the browser nothing until it is opened.</summary>
    private static IEnumerable<byte[]> Sheets(Report report, List<ListRow> rows)
    {
        var first = rows.Take(report.Run.Culverts > MostRows ? MostSheetsOfLargeList : MostSheets)
            .Where(row => row.Culvert.Error is null)
            .ToList();
        var records = report.Store.Snapshots.Find(report.Run.Id, first.Select(row => row.Culvert.Site.Id));
        var assessor = new Assessor(report.Inputs.Method, report.Inputs.Day);
        var context = ContextOf(report, rows);
        foreach (var row in first)
        {
            var parameters = new Dictionary<string, object?>
            {
                [nameof(CulvertSheet.Profile)] = StoredProfile.Of(assessor, records[row.Culvert.Site.Id], row.Culvert),
                [nameof(CulvertSheet.Rank)] = row.Rank,
            };
            var sheet = Markup.Of<CulvertSheet>(context, parameters);
            yield return Encoding.UTF8.GetBytes($"""<template id="sheet-{row.Rank}">{sheet}</template>""");
        }
    }
}
