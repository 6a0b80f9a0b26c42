using System.Text.Json;

namespace RiskPipeline.Ingest.Files;

/// <summary>Looks into JSON of any shape: what is absent, or of another kind, reads as nothing.</summary>
internal static class Json
{
    public static JsonElement Get(this JsonElement element, string name)
    {
        try
        {
            return element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var value)
                ? value
                : default;
        }
        catch (InvalidOperationException error)
        {
            throw new InvalidDataException("a name in its JSON is not valid Unicode", error);
        }
    }

    /// <summary>Nothing where the bytes are not JSON.</summary>
    public static JsonElement ParseOrNothing(byte[] bytes, JsonDocumentOptions options = default)
    {
        try
        {
            return JsonElement.Parse(bytes, options);
        }
        catch (JsonException)
        {
            return default;
        }
    }

    public static IEnumerable<JsonElement> Items(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Array ? element.EnumerateArray() : [];

    public static IEnumerable<JsonProperty> Properties(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Object ? element.EnumerateObject() : [];

    /// <summary>Some programs put their numbers in quotes.</summary>
    public static double? Number(this JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.Number when element.TryGetDouble(out var number) && double.IsFinite(number) => number,
            JsonValueKind.String
                when double.TryParse(element.Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                    && double.IsFinite(number) => number,
            _ => null,
        };

    public static string Text(this JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.Undefined or JsonValueKind.Null => "",
            JsonValueKind.Array => string.Join(' ', element.Items().Select(Text)),
            JsonValueKind.Number => element.GetRawText(),
            _ => Corrupt.Guard(element.ToString),
        };
}
