using RiskPipeline.Reporting.Files;
using RiskPipeline.Reporting.Web.Lists;
using RiskPipeline.Reporting.Web.Runs;

namespace RiskPipeline.Reporting.Web.Downloads;

/// <summary>The rows that match a filter, as a file. One is written at a time, and none is kept.</summary>
internal sealed class Extracts(Store store, PipelineSettings settings) : IDisposable
{
    public static readonly string[] Names = ["priorities.xlsx", "priorities.gpkg"];

    private readonly SemaphoreSlim writing = new(1);

    public static Task<IResult> SendAsync(
        string run,
        string name,
        HttpRequest request,
        RunCache runs,
        Extracts extracts
    )
    {
        request.Query.RefuseOthers(ListFilter.Keys);
        if (!Names.Contains(name))
        {
            throw new RefusalException(404, $"Part of a list is given as {string.Join(" or ", Names)}.");
        }

        var open = runs.Open(run);
        return extracts.WriteAsync(
            open,
            open.Find(request.Query),
            Download.All.Single(file => file.Name == name),
            request.HttpContext
        );
    }

    public void Dispose() => writing.Dispose();

    private async Task<IResult> WriteAsync(OpenRun open, List<int> ranks, Download kind, HttpContext http)
    {
        await writing.WaitAsync(http.RequestAborted);
        try
        {
            var folder = new ScratchFolder();
            http.Response.RegisterForDispose(folder);
            var path = Path.Combine(folder.Path, kind.Name);
            var language = ReadersLanguage.Of(http.Request, settings.Language);
            await new ListExtract(store, settings with { Language = language }).WriteAsync(
                open.Run,
                ranks,
                open.Index.IdAt,
                kind.Format,
                path,
                http.RequestAborted
            );
            return Results.File(File.OpenRead(path), kind.MediaType, kind.Name);
        }
        finally
        {
            writing.Release();
        }
    }
}
