using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;
using RiskPipeline.Model;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Gis;
using RiskPipeline.Reporting.Json;
using RiskPipeline.Reporting.Tables;

namespace RiskPipeline.Reporting.Web.Api;

/// <summary>What types do not tell <c>/openapi.json</c>: the list's columns, queries and tokens.</summary>
internal static class ApiDescription
{
    private static readonly Type[] OfRequest =
    [
        typeof(RunRequest),
        typeof(RunScope),
        typeof(Scenario),
        typeof(ScenarioRule),
        typeof(StormRequest),
        typeof(StormRow),
    ];

    public static void AddTo(IServiceCollection services) =>
        services
            .ConfigureHttpJsonOptions(http =>
            {
                var json = http.SerializerOptions;
                json.PropertyNamingPolicy = SettingsJson.Options.PropertyNamingPolicy;
                json.Encoder = SettingsJson.Options.Encoder;
                json.Converters.Add(SettingsJson.Options.Converters[0]);
                json.NumberHandling = JsonNumberHandling.Strict;
                json.TypeInfoResolver = json.TypeInfoResolver!.WithAddedModifier(SpellAsMessage);
            })
            .AddOpenApi(api => api.AddDocumentTransformer(IntroduceAsync).AddSchemaTransformer(AddColumnsAsync));

    public static RouteHandlerBuilder Named(this RouteHandlerBuilder endpoint, string name, string summary) =>
        endpoint.WithName(name).WithSummary(summary);

    public static RouteHandlerBuilder WithQuery(this RouteHandlerBuilder endpoint, params OpenApiParameter[] query) =>
        endpoint.AddOpenApiOperationTransformer(
            (operation, _, _) =>
            {
                operation.Parameters = [.. operation.Parameters ?? [], .. query];
                return Task.CompletedTask;
            }
        );

    public static OpenApiParameter Parameter(string name, string about, JsonSchemaType type = JsonSchemaType.String) =>
        new()
        {
            Name = name,
            In = ParameterLocation.Query,
            Description = about,
            Schema = new OpenApiSchema { Type = type },
        };

    /// <summary>A request is the broker's message, whose keys are in camel case.</summary>
    private static void SpellAsMessage(JsonTypeInfo type)
    {
        foreach (var property in OfRequest.Contains(type.Type) ? type.Properties : [])
        {
            property.Name = JsonNamingPolicy.CamelCase.ConvertName(((MemberInfo)property.AttributeProvider!).Name);
        }
    }

    private static Task IntroduceAsync(
        OpenApiDocument document,
        OpenApiDocumentTransformerContext context,
        CancellationToken cancellation
    )
    {
        document.Info = new()
        {
            Title = Product.Name,
            Version = Product.Version,
            Description =
                "Culverts ranked by their risk of failing in a flood. Keys are the column names of the CSV files, "
                + "and null means no result. {run} is a run's id, or 'current' for the current list.",
        };

        // Behind a proxy, the server does not know its own scheme.
        document.Servers = [];
        document.AddComponent<IOpenApiSecurityScheme>(
            "token",
            new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" }
        );
        document.Security = [new() { [new("token", document)] = [] }, []];
        return Task.CompletedTask;
    }

    private static Task AddColumnsAsync(
        OpenApiSchema schema,
        OpenApiSchemaTransformerContext context,
        CancellationToken cancellation
    )
    {
        // The generator reads nullability from setters, which a reply does not have.
        if (context.JsonPropertyInfo is { IsGetNullable: false })
        {
            schema.Type &= ~JsonSchemaType.Null;
        }

        foreach (var member in context.JsonTypeInfo.Properties.Where(IsNullableObject))
        {
            schema.Properties![member.Name] = new OpenApiSchema
            {
                OneOf = [new OpenApiSchema { Type = JsonSchemaType.Null }, schema.Properties[member.Name]],
            };
        }

        var type = context.JsonTypeInfo.Type;
        foreach (var column in type == typeof(ListedRow) || type == typeof(CulvertDetails) ? PriorityLayer.Fields : [])
        {
            schema.Properties ??= new Dictionary<string, IOpenApiSchema>();
            schema.Properties[column.Name] = new OpenApiSchema
            {
                Type = JsonSchemaType.Null | TypeOf(column.Kind),
                Description =
                    column.Unit == "" ? null : $"In {column.Unit.Replace(Heading.Money, "the run's currency")}",
            };
        }

        return Task.CompletedTask;
    }

    private static bool IsNullableObject(JsonPropertyInfo member) =>
        member is { IsGetNullable: true, Set: null, Get: not null }
        && member.Options.GetTypeInfo(member.PropertyType).Kind == JsonTypeInfoKind.Object;

    private static JsonSchemaType TypeOf(CellKind kind) =>
        kind switch
        {
            CellKind.Text => JsonSchemaType.String,
            CellKind.Whole => JsonSchemaType.Integer,
            _ => JsonSchemaType.Number,
        };
}
