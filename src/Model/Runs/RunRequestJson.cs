using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace RiskPipeline.Model.Runs;

/// <summary>
/// A request as read from plain JSON: the request, or else why it is refused and its id if that much was legible.
/// </summary>
public sealed record ParsedRequest(RunRequest? Request, string? RequestId, string? Problem);

/// <summary>Reads requests strictly: a misspelt scope would otherwise become a run of the whole network.</summary>
public static class RunRequestJson
{
    public const int MostBytes = 1 << 20;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        AllowDuplicateProperties = false,
        RespectNullableAnnotations = true,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    };

    public static string Write(RunRequest request) => JsonSerializer.Serialize(request, Options);

    public static ParsedRequest Parse(ReadOnlyMemory<byte> json)
    {
        if (json.Length > MostBytes)
        {
            return new(null, null, $"the message is larger than {MostBytes} bytes");
        }

        string? requestId = null;
        try
        {
            using var document = JsonDocument.Parse(json.Span.StartsWith(Encoding.UTF8.Preamble) ? json[3..] : json);
            var root = document.RootElement;
            if (root.ValueKind != JsonValueKind.Object)
            {
                return new(null, null, "the message must be a JSON object");
            }

            requestId =
                root.TryGetProperty("requestId", out var id) && id.ValueKind == JsonValueKind.String
                    ? id.GetString()
                    : null;
            List<string> problems = [.. JsonShape.Problems(root, Options.GetTypeInfo(typeof(RunRequest)), "field")];
            var request = problems.Count == 0 ? root.Deserialize<RunRequest>(Options) : null;
            problems.AddRange(request?.Problems() ?? []);
            return problems.Count == 0
                ? new(request, requestId, null)
                : new(null, requestId, string.Join("; ", problems.Take(10)));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return new(null, requestId, $"the message is not valid JSON: {error.Message}");
        }
    }
}
