using System.Globalization;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.OpenApi;
using RiskPipeline.Reporting.Json;
using RiskPipeline.Reporting.Web.Culverts;
using RiskPipeline.Reporting.Web.Downloads;
using RiskPipeline.Reporting.Web.Lists;
using RiskPipeline.Reporting.Web.Runs;
using RiskPipeline.Reporting.Web.Safety;
using static RiskPipeline.Reporting.Web.Api.ApiDescription;

namespace RiskPipeline.Reporting.Web.Api;

internal sealed record RunPage(int Offset, int Limit, IEnumerable<RunLine> Items);

internal sealed record ListedPage(string RunId, int Total, int Offset, int Limit, IEnumerable<ListedRow> Items);

/// <summary>A row of the list, whose table defines its keys.</summary>
internal sealed class ListedRow
{
    [JsonExtensionData]
    public Dictionary<string, object?> Cells { get; init; } = [];
}

internal static class ApiEndpoints
{
    private const int DefaultLimit = 100;
    private const int HighestLimit = 1000;

    private static readonly OpenApiParameter[] Paging =
    [
        Parameter("offset", "How many to skip", JsonSchemaType.Integer),
        Parameter(
            "limit",
            $"How many to return: {DefaultLimit} by default, and at most {HighestLimit}",
            JsonSchemaType.Integer
        ),
    ];

    private static readonly OpenApiParameter[] Listing =
    [
        Parameter("priority", $"Any of {string.Join(", ", ListFilter.PriorityWords)}, with commas between"),
        Parameter("action", $"Any of {string.Join(", ", ListFilter.ActionWords)}, with commas between"),
        Parameter("route", "A route's whole name, in any case"),
        Parameter("search", "Part of an id or a route, in any case"),
        Parameter("only", "The culverts of one count in the summary, such as not_assessed or missing:area_km2"),
        Parameter("box", "South, west, north and east, in degrees"),
        Parameter(ListOrder.Key, "A column's name, after a minus for descending order"),
    ];

    private static readonly OpenApiParameter[] Trying =
    [
        Parameter("id", "The culvert's id. It is required"),
        .. WhatIf.Fields.Select(field =>
            field.Words.Count > 0
                ? Parameter(field.Name, $"One of {string.Join(", ", field.Words)}")
                : Parameter(field.Name, $"{field.Label.English} {field.Unit}".Trim(), JsonSchemaType.Number)
        ),
    ];

    public static void Map(IEndpointRouteBuilder app)
    {
        app.MapOpenApi("/openapi.json");
        StormEndpoints.Map(app);
        var runs = app.MapGroup("/api/runs").WithTags("Runs").ProducesProblem(400).ProducesProblem(404);
        runs.MapGet("", Runs).Named("listRuns", "The runs, newest first").WithQuery(Paging);
        runs.MapPost("", RequestRunAsync)
            .Named("requestRun", "Request a run, or a storm. The same requestId returns the same one")
            .Produces<RunLine>(202)
            .Accepts<RunRequest>("application/json")
            .RequireAuthorization(TokenHandler.Runner);
        runs.MapGet("{run}", Run)
            .Named("getRun", "A run's progress, and as they become known its sources, settings and counts");
        runs.MapGet("{run}/culverts", Culverts)
            .Named("listCulverts", "A page of the list")
            .WithQuery([.. Listing, .. Paging]);
        runs.MapGet("{run}/culverts/{name}", Extracts.SendAsync)
            .Named("getExtract", $"The rows that match, as {string.Join(" or ", Extracts.Names)}")
            .WithQuery(Listing)
            .Produces<Stream>(200, "application/octet-stream");
        runs.MapGet("{run}/culvert", Culvert)
            .Named("getCulvert", "One culvert in full. With more than its id it is a what-if, which has no rank")
            .WithQuery(Trying)
            .Produces<CulvertDetails>();
        runs.MapGet("{run}/files/{name}", Download.SendAsync)
            .Named("getFile", $"A file of the run's report: {string.Join(", ", Download.Descriptions.Keys)}")
            .Produces<Stream>(200, "application/octet-stream");
    }

    private static RunPage Runs(HttpRequest request, Store store)
    {
        var (offset, limit) = PageOf(request.Query, []);
        return new(offset, limit, [.. store.Runs.List(limit, offset).Select(run => new RunLine(run))]);
    }

    private static async Task<IResult> RequestRunAsync(HttpRequest request, RunOrders orders, StormOrders storms)
    {
        if (!request.HasJsonContentType())
        {
            throw new RefusalException(415, "Send the request as application/json.");
        }

        // Read as the broker's message is, since model binding would take a misspelt scope for the whole network.
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        var parsed = RunRequestJson.Parse(body.ToArray());
        var asked = parsed.Request ?? throw new RefusalException(400, $"The request is unusable: {parsed.Problem}.");
        if (asked.Storm is not null)
        {
            return await StormEndpoints.PlaceAsync(asked, storms);
        }

        var run = await orders.PlaceAsync(asked);
        return TypedResults.Accepted($"/api/runs/{run.Id}", new RunLine(run));
    }

    private static RunInFull Run(string run, RunCache runs, Store store)
    {
        var found = runs.Find(run);
        var summary = found.State == RunState.Complete ? runs.Open(found).Summary : null;
        return new(found, store.Runs.Inputs(found.Id), summary);
    }

    private static ListedPage Culverts(string run, HttpRequest request, RunCache runs)
    {
        var (offset, limit) = PageOf(request.Query, ListFilter.Keys);
        var open = runs.Open(run);
        var ranks = open.Find(request.Query);
        var rows = open.StoredRows([.. ranks.Skip(offset).Take(limit)])
            .Select(cells => new ListedRow { Cells = cells });
        return new(open.Run.Id.ToString(CultureInfo.InvariantCulture), ranks.Count, offset, limit, [.. rows]);
    }

    private static IResult Culvert(string run, HttpRequest request, RunCache runs)
    {
        request.Query.RefuseOthers(["id", .. WhatIf.Fields.Select(field => field.Name)]);
        var open = runs.Open(run);
        var (profile, rank) = open.Culvert(request.Query["id"].Text());
        var json = WhatIf.Try(request.Query, open, profile) is { } trial
            ? ProfileJson.Of(trial.Profile, null, open.Inputs with { Method = trial.Method })
            : ProfileJson.Of(profile, rank, open.Inputs);
        return Results.Json(json);
    }

    private static (int Offset, int Limit) PageOf(IQueryCollection query, string[] otherKeys)
    {
        query.RefuseOthers(["offset", "limit", .. otherKeys]);
        return (query.Whole("offset", 0, int.MaxValue) ?? 0, query.Whole("limit", 1, HighestLimit) ?? DefaultLimit);
    }
}
