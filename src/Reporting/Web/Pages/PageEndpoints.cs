using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using RiskPipeline.Reporting.Web.Assets;
using RiskPipeline.Reporting.Web.Runs;
using RiskPipeline.Reporting.Web.Safety;

namespace RiskPipeline.Reporting.Web.Pages;

internal static class PageEndpoints
{
    private const long MostUploadBytes = 20 << 20;

    public static void Map(IEndpointRouteBuilder site)
    {
        var app = site.MapGroup("").ExcludeFromDescription();
        app.MapGet(Asset.Styles.Path, Asset.Styles.Send).AllowAnonymous();
        app.MapGet(Asset.Script.Path, Asset.Script.Send).AllowAnonymous();
        app.MapGet("/", (HttpContext http, Store store) =>
            store.Runs.Current() is { } current
                ? new PageRequest(http, current).Show<SummaryPage>()
                : Show<RunsPage>(http)
        );
        app.MapGet("/runs", Show<RunsPage>);
        app.MapPost("/runs", RequestRunAsync).RequireAuthorization(TokenHandler.Runner);
        app.MapGet("/runs/{run}", OfRun<SummaryPage>);
        app.MapGet("/runs/{run}/list", OfRun<ListPage>);
        app.MapGet("/runs/{run}/culvert", OfRun<CulvertPage>);
        app.MapGet("/runs/{run}/routes", OfRun<RoutesPage>);
        app.MapGet("/runs/{run}/risk", OfRun<RiskPage>);
        app.MapGet("/runs/{run}/data", OfRun<DataPage>);
        app.MapGet("/runs/{run}/files", OfRun<FilesPage>);
        app.MapGet("/storms", Show<StormsPage>);
        app.MapPost("/storms", RequestStormAsync)
            .RequireAuthorization(TokenHandler.Runner)
            .WithMetadata(new RequestSizeLimitAttribute(MostUploadBytes));
        app.MapGet("/storms/{storm:long}", (long storm, HttpContext http, StormOrders orders) =>
            new PageRequest(http, orders.Open(storm).Run).Show<ServedStorm>()
        );
        app.MapGet("/sign-in", (HttpContext http, ServeSettings settings) =>
                settings.HasTokens() ? Show<SignInPage>(http) : Results.Redirect("/")
            )
            .AllowAnonymous();
        app.MapPost("/sign-in", SignIn.StartAsync).AllowAnonymous();
        app.MapPost("/language", ReadersLanguage.ChooseAsync).AllowAnonymous();
        app.MapPost("/sign-out", SignIn.End).AllowAnonymous();
    }

    public static IResult Refusal(HttpContext http, RefusalException refusal)
    {
        var request = new PageRequest(http) { Refusal = refusal };
        return refusal.Status == StatusCodes.Status401Unauthorized
            ? request.Show<SignInPage>()
            : request.Show<RefusalPage>();
    }

    private static IResult Show<TPage>(HttpContext http)
        where TPage : ServedComponent => new PageRequest(http).Show<TPage>();

    /// <summary>Until a run is complete, each of its pages shows how far it has come.</summary>
    private static IResult OfRun<TPage>(string run, HttpContext http, RunCache runs)
        where TPage : ServedComponent
    {
        var request = new PageRequest(http, runs.Find(run));
        return request.Open is null ? request.Show<ProgressPage>() : request.Show<TPage>();
    }

    private static Task<IResult> RequestRunAsync(HttpContext http, RunOrders orders) =>
        SubmitAsync<RunsPage>(http, async form =>
        {
            var run = await orders.PlaceAsync(OrderFields.ReadRerun(form, orders.Method()));
            return $"/runs/{run.Id}";
        });

    private static Task<IResult> RequestStormAsync(HttpContext http, StormOrders orders) =>
        SubmitAsync<StormsPage>(http, async form =>
        {
            using var folder = new ScratchFolder();
            var storm = await orders.PlaceAsync(OrderFields.ReadStorm(form), await folder.SaveAsync(form.Files));
            return $"/storms/{storm.Id}";
        });

    /// <summary>Leads to the address of what a form ordered. A refused one is shown again, with the cause.</summary>
    private static async Task<IResult> SubmitAsync<TPage>(HttpContext http, Func<IFormCollection, Task<string>> order)
        where TPage : ServedComponent
    {
        var form = await http.Request.FormAsync();
        try
        {
            return Results.Redirect(await order(form));
        }
        catch (RefusalException refusal)
        {
            return new PageRequest(http) { Refusal = refusal }.Show<TPage>();
        }
    }
}
