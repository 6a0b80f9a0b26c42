using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Reporting.Web.Culverts;
using RiskPipeline.Reporting.Web.Runs;
using RiskPipeline.Reporting.Web.Safety;

namespace RiskPipeline.Reporting.Web.Pages;

internal static class StormPages
{
    private const long MostUploadBytes = 20 << 20;

    public static void Map(IEndpointRouteBuilder app)
    {
        app.MapGet("/storms", (HttpContext http, PageWriter pages) => pages.Write<StormsPage>(new(http)));
        app.MapPost("/storms", AskAsync)
            .RequireAuthorization(TokenHandler.Runner)
            .WithMetadata(new RequestSizeLimitAttribute(MostUploadBytes));
        app.MapGet(
            "/storms/{storm:long}",
            (long storm, HttpContext http, StormOrders orders, RunCache runs, PageWriter pages) =>
            {
                var run = orders.Open(storm).Run;
                return pages.Write<ServedStorm>(new(http) { Run = run, Open = runs.Open(run) });
            }
        );
    }

    private static async Task<IResult> AskAsync(HttpContext http, StormOrders orders, PageWriter pages)
    {
        var form = await http.Request.FormAsync();
        using var folder = new ScratchFolder();
        try
        {
            var stored = await orders.PlaceAsync(Read(form), await SaveAsync(form.Files, folder));
            return Results.Redirect($"/storms/{stored.Id}");
        }
        catch (RefusalException refusal)
        {
            return pages.Write<StormsPage>(new(http) { Refusal = refusal });
        }
    }

    private static RunRequest Read(IFormCollection form)
    {
        var years = StormColumns.ReturnPeriodYr;
        return new()
        {
            RequestId = form[RerunFields.RequestId].ToString(),
            Scope = new()
            {
                Routes = form[RerunFields.Routes]
                    .ToString()
                    .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
            },
            Storm = new()
            {
                ReturnPeriodYr = form[years.Name].Trimmed() is { } text
                    ? Requests.Number(text, years.Name, years.Label, years.Possible)
                    : null,
            },
        };
    }

    /// <summary>A file's own name is only for messages.</summary>
    private static async Task<List<(string Name, string Path)>> SaveAsync(
        IFormFileCollection files,
        ScratchFolder folder
    )
    {
        List<(string, string)> saved = [];
        foreach (var file in files)
        {
            var path = Path.Combine(folder.Path, $"{saved.Count}");
            await using var copy = File.Create(path);
            await file.CopyToAsync(copy);
            saved.Add((file.FileName, path));
        }

        return saved;
    }
}
