using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using RiskPipeline.Reporting.Web.Assets;
using RiskPipeline.Reporting.Web.Culverts;
using RiskPipeline.Reporting.Web.Runs;
using RiskPipeline.Reporting.Web.Safety;

namespace RiskPipeline.Reporting.Web.Pages;

internal static class PageEndpoints
{
    public static void Map(IEndpointRouteBuilder site)
    {
        var app = site.MapGroup("").ExcludeFromDescription();
        app.MapGet(Asset.Styles.Path, Asset.Styles.Send).AllowAnonymous();
        app.MapGet(Asset.Script.Path, Asset.Script.Send).AllowAnonymous();
        app.MapGet("/", (HttpContext http, Store store, RunCache runs, PageWriter pages) =>
            store.Runs.Current() is null
                ? pages.Write<RunsPage>(new(http))
                : OfRun<SummaryPage>(RunCache.Current, http, runs, pages)
        );
        app.MapGet("/runs", (HttpContext http, PageWriter pages) => pages.Write<RunsPage>(new(http)));
        app.MapPost("/runs", RequestRunAsync).RequireAuthorization(TokenHandler.Runner);
        app.MapGet("/runs/{run}", OfRun<SummaryPage>);
        app.MapGet("/runs/{run}/list", OfRun<ListPage>);
        app.MapGet("/runs/{run}/culvert", OfRun<CulvertPage>);
        app.MapGet("/runs/{run}/routes", OfRun<RoutesPage>);
        app.MapGet("/runs/{run}/risk", OfRun<RiskPage>);
        app.MapGet("/runs/{run}/data", OfRun<DataPage>);
        app.MapGet("/runs/{run}/files", OfRun<FilesPage>);
        StormPages.Map(app);
        app.MapGet("/sign-in", (HttpContext http, ServeSettings settings, PageWriter pages) =>
                settings.HasTokens() ? pages.Write<SignInPage>(new(http)) : Results.Redirect("/")
            )
            .AllowAnonymous();
        app.MapPost("/sign-in", SignIn.StartAsync).AllowAnonymous();
        app.MapPost("/language", ReadersLanguage.ChooseAsync).AllowAnonymous();
        app.MapPost("/sign-out", SignIn.End).AllowAnonymous();
    }

    public static IResult Refusal(HttpContext http, PageWriter pages, RefusalException refusal) =>
        refusal.Status == StatusCodes.Status401Unauthorized
            ? pages.Write<SignInPage>(new(http) { Refusal = refusal })
            : pages.Write<RefusalPage>(new(http) { Refusal = refusal });

    /// <summary>Until a run is complete, each of its pages shows how far it has come.</summary>
    private static IResult OfRun<TPage>(string run, HttpContext http, RunCache runs, PageWriter pages)
        where TPage : ServedComponent
    {
        var found = runs.Find(run);
        return found.State == RunState.Complete
            ? pages.Write<TPage>(new(http) { Run = found, Open = runs.Open(found) })
            : pages.Write<ProgressPage>(new(http) { Run = found });
    }

    private static async Task<IResult> RequestRunAsync(HttpContext http, RunOrders orders, PageWriter pages)
    {
        var form = await http.Request.FormAsync();
        try
        {
            var run = await orders.PlaceAsync(RerunFields.Read(form, orders.Method()));
            return Results.Redirect($"/runs/{run.Id}");
        }
        catch (RefusalException refusal)
        {
            return pages.Write<RunsPage>(new(http) { Refusal = refusal });
        }
    }
}
