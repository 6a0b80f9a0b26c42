using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings;
using RiskPipeline.Reporting.Json;
using RiskPipeline.Reporting.Web.Culverts;
using RiskPipeline.Reporting.Web.Downloads;
using RiskPipeline.Reporting.Web.Lists;
using RiskPipeline.Reporting.Web.Runs;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Web.Api;

/// <summary>The JSON API. <see cref="ApiDescription"/> describes it.</summary>
internal static class ApiEndpoints
{
    public const int DefaultLimit = 100;
    public const int HighestLimit = 1000;

    private static readonly string[] PagingKeys = ["offset", "limit"];

    public static void Map(IEndpointRouteBuilder app)
    {
        app.MapGet("/openapi.json", (Store store) => Json(ApiDescription.Of(store.Queries.Columns())));
        app.MapGet("/api/runs", Runs);
        app.MapPost("/api/runs", RequestRunAsync);
        app.MapGet("/api/runs/{run}", Run);
        app.MapGet("/api/runs/{run}/culverts", Culverts);
        app.MapGet("/api/runs/{run}/culverts/{name}", Extracts.SendAsync);
        app.MapGet("/api/runs/{run}/culvert", Culvert);
        app.MapGet("/api/runs/{run}/files/{name}", Download.SendAsync);
    }

    private static IResult Runs(HttpRequest request, Store store)
    {
        var (offset, limit) = Paging(request.Query, []);
        return Json(
            new()
            {
                ["offset"] = offset,
                ["limit"] = limit,
                ["items"] = new JsonArray([.. store.Runs.List(limit, offset).Select(RunJson.Of)]),
            }
        );
    }

    private static async Task<IResult> RequestRunAsync(HttpRequest request, RunOrders orders)
    {
        if (!request.HasJsonContentType())
        {
            throw new RefusalException(415, "Send the request as application/json.");
        }

        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        var parsed = RunRequestJson.Parse(body.ToArray());
        var run = await orders.PlaceAsync(
            parsed.Request ?? throw new RefusalException(400, $"The request is unusable: {parsed.Problem}.")
        );
        request.HttpContext.Response.Headers.Location = $"/api/runs/{run.Id}";
        return Json(RunJson.Of(run), StatusCodes.Status202Accepted);
    }

    private static IResult Run(string run, RunCache runs, Store store)
    {
        var found = runs.Find(run);
        var summary = found.State == RunState.Complete ? runs.Open(found).Summary : null;
        return Json(RunJson.Of(found, store.Runs.Inputs(found.Id), summary));
    }

    private static IResult Culverts(string run, HttpRequest request, RunCache runs)
    {
        var (offset, limit) = Paging(request.Query, [.. ListFilter.Keys, ListOrder.Key]);
        var open = runs.Open(run);
        var match = open.Find(
            ListFilter.From(request.Query),
            ListOrder.From(request.Query, open.SortColumns),
            offset,
            limit
        );
        return Json(
            new()
            {
                ["run_id"] = open.Run.Id.ToString(CultureInfo.InvariantCulture),
                ["total"] = match.Total,
                ["offset"] = offset,
                ["limit"] = limit,
                ["items"] = new JsonArray([.. open.Rows.Stored(match.Ranks)]),
            }
        );
    }

    private static IResult Culvert(string run, HttpRequest request, RunCache runs)
    {
        request.Query.RefuseOthers(["id", .. WhatIf.Fields.Select(field => field.Name)]);
        var open = runs.Open(run);
        var (profile, rank) = open.Culvert(request.Query["id"].Text());
        return Json(
            WhatIf.Try(request.Query, open, profile.Record, Language.En) is { } trial
                ? ProfileJson.Of(trial.Profile, null, open.Inputs with { Method = trial.Method })
                : ProfileJson.Of(profile, rank, open.Inputs)
        );
    }

    private static (int Offset, int Limit) Paging(IQueryCollection query, string[] otherKeys)
    {
        query.RefuseOthers([.. PagingKeys, .. otherKeys]);
        return (query.Whole("offset", 0, int.MaxValue) ?? 0, query.Whole("limit", 1, HighestLimit) ?? DefaultLimit);
    }

    private static IResult Json(JsonObject json, int status = StatusCodes.Status200OK) =>
        Results.Json(json, SettingsJson.Options, statusCode: status);
}
