using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using RiskPipeline.Model.Runs;
using RiskPipeline.Reporting.Web.Assets;
using RiskPipeline.Reporting.Web.Culverts;
using RiskPipeline.Reporting.Web.Runs;
using RiskPipeline.Reporting.Web.Safety;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Web.Pages;

internal static class PageEndpoints
{
    public static void Map(IEndpointRouteBuilder app)
    {
        app.MapGet(Asset.Styles.Path, Asset.Styles.Send).AllowAnonymous();
        app.MapGet(Asset.Script.Path, Asset.Script.Send).AllowAnonymous();
        app.MapGet("/", (HttpContext http, Store store, RunCache runs, PageWriter pages) =>
            store.Runs.Current() is null
                ? pages.WriteAsync<RunsPage>(new(http))
                : OfRunAsync<SummaryPage>(RunCache.Current, http, runs, pages)
        );
        app.MapGet("/runs", (HttpContext http, PageWriter pages) => pages.WriteAsync<RunsPage>(new(http)));
        app.MapPost("/runs", RequestRunAsync);
        app.MapGet("/runs/{run}", OfRunAsync<SummaryPage>);
        app.MapGet("/runs/{run}/list", OfRunAsync<ListPage>);
        app.MapGet("/runs/{run}/culvert", OfRunAsync<CulvertPage>);
        app.MapGet("/runs/{run}/routes", OfRunAsync<RoutesPage>);
        app.MapGet("/runs/{run}/risk", OfRunAsync<RiskPage>);
        app.MapGet("/runs/{run}/data", OfRunAsync<DataPage>);
        app.MapGet("/runs/{run}/files", OfRunAsync<FilesPage>);
        app.MapGet("/sign-in", (HttpContext http, Tokens tokens, PageWriter pages) =>
                tokens.AreRequired ? pages.WriteAsync<SignInPage>(new(http)) : Task.FromResult(Results.Redirect("/"))
            )
            .AllowAnonymous();
        app.MapPost("/sign-in", SignIn.StartAsync).AllowAnonymous();
        app.MapPost("/sign-out", SignIn.End).AllowAnonymous();
    }

    public static Task<IResult> RefusalAsync(HttpContext http, PageWriter pages, RefusalException refusal) =>
        refusal.Status == StatusCodes.Status401Unauthorized
            ? pages.WriteAsync<SignInPage>(new(http) { Refusal = refusal })
            : pages.WriteAsync<RefusalPage>(new(http) { Refusal = refusal });

    /// <summary>Until a run is complete, each of its pages shows how far it has come.</summary>
    private static Task<IResult> OfRunAsync<TPage>(string run, HttpContext http, RunCache runs, PageWriter pages)
        where TPage : ServedComponent
    {
        var found = runs.Find(run);
        return found.State == RunState.Complete
            ? pages.WriteAsync<TPage>(new(http) { Run = found, Open = runs.Open(found) })
            : pages.WriteAsync<ProgressPage>(new(http) { Run = found });
    }

    private static async Task<IResult> RequestRunAsync(HttpContext http, RunOrders orders, PageWriter pages)
    {
        var form = await http.Request.FormAsync();
        try
        {
            var run = await orders.PlaceAsync(RerunFields.Read(form));
            return Results.Redirect($"/runs/{run.Id}");
        }
        catch (RefusalException refusal)
        {
            return await pages.WriteAsync<RunsPage>(new(http) { Refusal = refusal });
        }
    }
}
