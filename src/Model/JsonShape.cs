using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace RiskPipeline.Model;

/// <summary>Holds JSON against the type it is to become, and says in a user's words where it does not fit.</summary>
public static class JsonShape
{
    /// <param name="noun">What the user calls a key: "setting" or "field".</param>
    public static IEnumerable<string> Problems(JsonElement json, JsonTypeInfo type, string noun) =>
        Problems(json, type, noun, "");

    /// <summary>The properties that can be given.</summary>
    public static IEnumerable<JsonPropertyInfo> Keys(JsonTypeInfo type) =>
        type.Properties.Where(property => property.Set is not null || property.AssociatedParameter is not null);

    /// <summary>The type of a value, seen through <see cref="Nullable{T}"/>.</summary>
    public static JsonTypeInfo TypeOf(Type type, JsonSerializerOptions options) =>
        options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);

    private static IEnumerable<string> Problems(JsonElement json, JsonTypeInfo type, string noun, string path) =>
        (type.Kind, json.ValueKind) switch
        {
            (JsonTypeInfoKind.Object, JsonValueKind.Object) => ObjectProblems(json, type, noun, path),
            (JsonTypeInfoKind.Dictionary, JsonValueKind.Object) => json.EnumerateObject()
                .SelectMany(item =>
                    Problems(item.Value, TypeOf(type.ElementType!, type.Options), noun, $"{path}.{item.Name}")
                ),
            (JsonTypeInfoKind.Enumerable, JsonValueKind.Array) => json.EnumerateArray()
                .SelectMany(item => Problems(item, TypeOf(type.ElementType!, type.Options), noun, path)),
            (JsonTypeInfoKind.None, not JsonValueKind.Null) when Fits(json, type) => [],

            // The value is left out of the message, since it may be a secret.
            _ => [$"{noun} '{path}' must be {Expected(type)}"],
        };

    private static IEnumerable<string> ObjectProblems(JsonElement json, JsonTypeInfo type, string noun, string path)
    {
        var prefix = path == "" ? "" : path + ".";
        var keys = Keys(type).ToDictionary(property => property.Name);
        IEnumerable<string> ProblemsOf(JsonProperty item)
        {
            if (!keys.TryGetValue(item.Name, out var key))
            {
                return [Unknown(prefix, item.Name[..Math.Min(item.Name.Length, 80)], keys.Keys, noun)];
            }

            var isUnset = item.Value.ValueKind == JsonValueKind.Null && key.IsSetNullable;
            return isUnset
                ? []
                : Problems(item.Value, TypeOf(key.PropertyType, type.Options), noun, prefix + item.Name);
        }

        return
        [
            .. json.EnumerateObject().SelectMany(ProblemsOf),
            .. keys
                .Values.Where(key =>
                    (key.IsRequired || key.AssociatedParameter is { HasDefaultValue: false, IsNullable: false })
                    && !json.TryGetProperty(key.Name, out _)
                )
                .Select(key => $"{noun} '{prefix}{key.Name}' is required"),
        ];
    }

    private static string Unknown(string prefix, string name, IEnumerable<string> known, string noun) =>
        $"unknown {noun} '{prefix}{name}'; did you mean '{prefix}{Spelling.Nearest(name, known).Name}'?";

    private static bool Fits(JsonElement json, JsonTypeInfo type)
    {
        try
        {
            return json.Deserialize(type) is not null;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static string Expected(JsonTypeInfo type) =>
        type switch
        {
            { Kind: JsonTypeInfoKind.Object or JsonTypeInfoKind.Dictionary } => "a group of keys and values",
            { Kind: JsonTypeInfoKind.Enumerable } => "a list",
            { Type.IsEnum: true } => "one of "
                + string.Join(
                    ", ",
                    Enum.GetValues(type.Type)
                        .Cast<object>()
                        .Select(value => JsonSerializer.Serialize(value, type).Trim('"'))
                ),
            _ => Type.GetTypeCode(type.Type) switch
            {
                TypeCode.Boolean => "true or false",
                TypeCode.Int32 or TypeCode.Int64 => "a whole number",
                TypeCode.Double => "a number",
                _ => "a text",
            },
        };
}
