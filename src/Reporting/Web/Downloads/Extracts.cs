using RiskPipeline.Reporting.Files;
using RiskPipeline.Reporting.Web.Lists;
using RiskPipeline.Reporting.Web.Runs;

namespace RiskPipeline.Reporting.Web.Downloads;

/// <summary>The rows that match a filter, as a file. One is written at a time, and none is kept.</summary>
internal static class Extracts
{
    public static readonly string[] Names = ["priorities.xlsx", "priorities.gpkg"];

    private static readonly SemaphoreSlim Writing = new(1);

    public static async Task<IResult> SendAsync(string run, string name, HttpContext http, RunCache runs, Store store)
    {
        http.Request.Query.RefuseOthers(ListFilter.Keys);
        if (!Names.Contains(name))
        {
            throw new RefusalException(404, $"Part of a list is given as {string.Join(" or ", Names)}.");
        }

        var open = runs.Open(run);
        var ranks = open.Find(http.Request.Query);
        var format = ReportFolder.FormatOf(name);
        await Writing.WaitAsync(http.RequestAborted);
        try
        {
            var path = ScratchFolder.FileFor(http.Response, name);
            var extract = new ListExtract(store, ReadersLanguage.SettingsFor(http));
            await extract.WriteAsync(open.Run, ranks, open.Index.IdAt, format, path, http.RequestAborted);
            return Results.File(File.OpenRead(path), Download.MediaTypeOf(name), name);
        }
        finally
        {
            Writing.Release();
        }
    }
}
