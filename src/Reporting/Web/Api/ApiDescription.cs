using System.Text.Json.Nodes;
using RiskPipeline.Model;
using RiskPipeline.Reporting.Web.Culverts;
using RiskPipeline.Reporting.Web.Downloads;
using RiskPipeline.Reporting.Web.Lists;
using RiskPipeline.Reporting.Web.Runs;
using static RiskPipeline.Reporting.Web.Api.Schema;

namespace RiskPipeline.Reporting.Web.Api;

/// <summary>
/// The API in OpenAPI 3.1. The bodies are built from table definitions and not from types, so a generator would find
/// only "object".
/// </summary>
internal static class ApiDescription
{
    private const string JsonType = "application/json";

    public static JsonObject Of(IReadOnlyList<string> listColumns) =>
        new()
        {
            ["openapi"] = "3.1.0",
            ["info"] = new JsonObject
            {
                ["title"] = Product.Name,
                ["version"] = Product.Version,
                ["description"] =
                    "Culverts ranked by their risk of failing in a flood. Keys are the column names of the CSV files, and null means no result.",
            },
            ["security"] = new JsonArray(new JsonObject { ["token"] = new JsonArray() }, new JsonObject()),
            ["paths"] = Paths(),
            ["components"] = new JsonObject
            {
                ["securitySchemes"] = new JsonObject
                {
                    ["token"] = new JsonObject { ["type"] = "http", ["scheme"] = "bearer" }.About(
                        "Needed where the server has tokens"
                    ),
                },
                ["schemas"] = ApiSchemas.All(listColumns),
            },
        };

    private static JsonObject Paths() =>
        new()
        {
            ["/api/runs"] = Get("listRuns", "The runs, newest first", Body("RunPage"), Paging())
                .With(
                    "post",
                    Operation(
                            "requestRun",
                            "Request a run. The same requestId returns the same run",
                            "202",
                            Body("Run"),
                            []
                        )
                        .With("requestBody", new JsonObject { ["required"] = true, ["content"] = Body("RunRequest") })
                ),
            ["/api/runs/{run}"] = Get(
                "getRun",
                "A run's progress, and as they become known its sources, settings and counts",
                Body("RunInFull"),
                [RunKey()]
            ),
            ["/api/runs/{run}/culverts"] = Get(
                "listCulverts",
                "A page of the list, in rank order unless it is sorted",
                Body("ListPage"),
                [
                    RunKey(),
                    .. Filters(),
                    Query(ListOrder.Key, Text, "A column's name, after a minus for descending order"),
                    .. Paging(),
                ]
            ),
            ["/api/runs/{run}/culverts/{name}"] = Get(
                "getExtract",
                "The rows that match, as a workbook or a GeoPackage",
                Media(Download.All.Where(file => Extracts.Names.Contains(file.Name))),
                [RunKey(), InPath("name", OneOf(Extracts.Names), "The kind of file"), .. Filters()]
            ),
            ["/api/runs/{run}/culvert"] = Get(
                "getCulvert",
                "One culvert in full. With any parameter beside its id it is a what-if, which has no rank and is not stored",
                Body("Culvert"),
                [
                    RunKey(),
                    Query("id", Text, "The culvert's id").With("required", true),
                    .. WhatIf.Fields.Select(Parameter),
                ]
            ),
            ["/api/runs/{run}/files/{name}"] = Get(
                "getFile",
                "A file of the run's report, written when it is first asked for",
                Media(Download.All),
                [
                    RunKey(),
                    InPath("name", OneOf(Download.All.Select(file => file.Name)), "A run at screening depth has fewer"),
                ]
            ),
        };

    private static JsonObject Get(string id, string summary, JsonObject content, JsonObject[] parameters) =>
        new() { ["get"] = Operation(id, summary, "200", content, parameters) };

    private static JsonObject Operation(
        string id,
        string summary,
        string status,
        JsonObject content,
        JsonObject[] parameters
    ) =>
        new()
        {
            ["operationId"] = id,
            ["summary"] = summary,
            ["parameters"] = new JsonArray(parameters),
            ["responses"] = new JsonObject
            {
                [status] = new JsonObject { ["content"] = content }.About("Success"),
                ["default"] = new JsonObject { ["content"] = Body("Problem", "application/problem+json") }.About(
                    "A refusal or a failure, with its cause"
                ),
            },
        };

    private static JsonObject Body(string schema, string type = JsonType) =>
        new() { [type] = new JsonObject { ["schema"] = Named(schema) } };

    private static JsonObject Media(IEnumerable<Download> files) =>
        new(
            files
                .Select(file => file.MediaType)
                .Distinct()
                .Select(type => KeyValuePair.Create(type, (JsonNode?)new JsonObject()))
        );

    private static JsonObject[] Filters() =>
        [
            Query("priority", ListOf(OneOf(ListFilter.PriorityWords)), "Any of these"),
            Query("action", ListOf(OneOf(ListFilter.ActionWords)), "Any of these"),
            Query("route", Text, "A route's whole name, in any case"),
            Query("search", Text, "Part of an id or a route, in any case"),
        ];

    private static JsonObject[] Paging() =>
        [
            Query("offset", Whole.With("minimum", 0).With("default", 0), "How many to skip"),
            Query(
                "limit",
                Whole.Between(1, ApiEndpoints.HighestLimit).With("default", ApiEndpoints.DefaultLimit),
                "How many to return at most"
            ),
        ];

    private static JsonObject RunKey() =>
        InPath("run", Text, $"A run's id, or '{RunCache.Current}' for the newest complete run of the whole network");

    private static JsonObject Parameter(WhatIfField field) =>
        Query(
            field.Name,
            field.Words.Count > 0
                ? OneOf(field.Words)
                : (field.IsWhole ? Whole : Number).Between(field.Possible.Low, field.Possible.High),
            field.Label.English + (field.Unit == "" ? "" : $", in {field.Unit}")
        );

    private static JsonObject InPath(string name, JsonObject schema, string description) =>
        Query(name, schema, description).With("in", "path").With("required", true);

    private static JsonObject Query(string name, JsonObject schema, string description) =>
        new JsonObject
        {
            ["name"] = name,
            ["in"] = "query",
            ["schema"] = schema,
        }.About(description);
}
