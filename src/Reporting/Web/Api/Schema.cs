using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Reporting.Web.Api;

/// <summary>The parts of JSON Schema 2020-12, which OpenAPI 3.1 uses.</summary>
internal static class Schema
{
    public static JsonObject Text => Of("string");

    public static JsonObject Number => Of("number");

    public static JsonObject Whole => Of("integer");

    public static JsonObject Flag => Of("boolean");

    public static JsonObject Time => Text.With("format", "date-time");

    public static JsonObject Named(string name) => new() { ["$ref"] = $"#/components/schemas/{name}" };

    public static JsonObject OneOf(IEnumerable<string> words) => Text.With("enum", Strings(words));

    public static JsonObject ListOf(JsonObject item) => Of("array").With("items", item);

    public static JsonObject MapOf(JsonObject value) => Of("object").With("additionalProperties", value);

    /// <summary>An object that has every one of these keys. Later versions may add more.</summary>
    public static JsonObject Record(params IEnumerable<(string Key, JsonObject Schema)> members) =>
        Optional(members).With("required", Strings(members.Select(member => member.Key)));

    public static JsonObject Optional(params IEnumerable<(string Key, JsonObject Schema)> members) =>
        Of("object")
            .With(
                "properties",
                new JsonObject(members.Select(member => KeyValuePair.Create(member.Key, (JsonNode?)member.Schema)))
            );

    /// <summary>The schema of a record as the serialiser writes it.</summary>
    public static JsonObject For<T>(JsonSerializerOptions? options = null)
    {
        var root = (options ?? SettingsJson.Options).GetJsonSchemaAsNode(
            typeof(T),
            new() { TreatNullObliviousAsNonNullable = true }
        );
        return Inlined(root, root)!.AsObject();
    }

    public static IEnumerable<(string, JsonObject)> Figures(params IEnumerable<string> keys) =>
        keys.Select(key => (key, Number.OrNull()));

    public static JsonObject OrNull(this JsonObject schema) =>
        schema.With("type", Strings([(string)schema["type"]!, "null"]));

    public static JsonObject About(this JsonObject schema, string description) =>
        schema.With("description", description);

    public static JsonObject Between(this JsonObject schema, double low, double high) =>
        schema.With("minimum", low).With("maximum", high);

    public static JsonObject With(this JsonObject json, string key, JsonNode? value)
    {
        json[key] = value;
        return json;
    }

    public static JsonArray Strings(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);

    private static JsonObject Of(string type) => new() { ["type"] = type };

    // The exporter refers to a repeated part by a pointer from its own root, which is not the root of the description.
    private static JsonNode? Inlined(JsonNode? node, JsonNode root) =>
        node switch
        {
            JsonObject json when json["$ref"] is { } pointer => Inlined(
                ((string)pointer!).Split('/').Skip(1).Aggregate(root, (parent, key) => parent[key]!),
                root
            ),
            JsonObject json => new JsonObject(
                json.Select(member => KeyValuePair.Create(member.Key, Inlined(member.Value, root)))
            ),
            _ => node?.DeepClone(),
        };
}
