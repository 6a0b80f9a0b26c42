using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;

namespace RiskPipeline.Web.Tests.Served;

[Collection(nameof(Network))]
public sealed class DescriptionTests(Network network)
{
    [Fact]
    public async Task It_is_valid_OpenAPI()
    {
        var read = OpenApiDocument.Parse((await network.Open.SendAsync("/openapi.json")).Text, "json");

        Assert.Empty(read.Diagnostic!.Errors.Concat(read.Diagnostic.Warnings));
        Assert.Equal(8, read.Document!.Paths.Count);
    }

    [Theory]
    [InlineData("RunRequest", "requestId")]
    [InlineData("Scenario", "climatePct")]
    [InlineData("StormRequest", "returnPeriodYr")]
    [InlineData("StormRow", "rainMm")]
    public async Task A_request_is_described_with_the_keys_that_it_is_read_by(string schema, string key)
    {
        var description = await network.Open.GetAsync("/openapi.json");

        Assert.NotNull(description["components"]!["schemas"]![schema]!["properties"]![key]);
    }

    [Fact]
    public async Task Real_answers_have_the_described_keys_and_types_and_no_others()
    {
        var description = await network.Open.GetAsync("/openapi.json");
        var list = await network.Open.GetAsync("/api/runs/1/culverts?limit=1000");
        var culverts = list["items"]!
            .AsArray()
            .Where((_, index) => index % 4 == 0)
            .Select(row => Uri.EscapeDataString((string)row!["id"]!));
        (string Path, string Query)[] calls =
        [
            ("/api/runs", ""),
            ("/api/runs/{run}", ""),
            ("/api/runs/{run}/culverts", "?limit=1000"),
            ("/api/runs/{run}/culvert", "?id=plain&climate_pct=40"),
            .. culverts.Select(id => ("/api/runs/{run}/culvert", $"?id={id}")),
        ];
        foreach (var (path, query) in calls)
        {
            var schema = description["paths"]![path]!["get"]!["responses"]!["200"]!["content"]!["application/json"]![
                "schema"
            ]!;
            Assert.Empty(
                Misfits(await network.Open.GetAsync(path.Replace("{run}", "1") + query), schema, description, path)
            );
        }
    }

    /// <summary>Stricter than JSON Schema, which lets a key go undescribed.</summary>
    private static IEnumerable<string> Misfits(JsonNode? value, JsonNode? schema, JsonNode description, string path)
    {
        IEnumerable<string> Within(JsonNode? part, JsonNode? partSchema, string step) =>
            Misfits(part, partSchema, description, path + step);
        return (schema, value) switch
        {
            (null, _) => [$"{path} is not described"],
            _ when (string?)schema["$ref"] is { } name => Within(
                value,
                description["components"]!["schemas"]![name.Split('/')[^1]],
                ""
            ),
            _ when schema["oneOf"] is JsonArray choices => choices
                .Select(choice => Within(value, choice, "").ToList())
                .MinBy(misfits => misfits.Count)!,
            _ when schema.AsObject().Count == 0 || schema.ToJsonString() == """{"type":"object"}""" => [],
            _ when schema["enum"] is JsonArray words => words.Any(word => JsonNode.DeepEquals(word, value))
                ? []
                : [$"{path} is {value}"],
            _ when !TypesOf(value)
                    .Any(type => schema["type"]?.ToJsonString().Contains(type, StringComparison.Ordinal) == true) =>
            [
                $"{path} is {value?.ToJsonString()}",
            ],
            (_, JsonArray items) => items.SelectMany(item => Within(item, schema["items"], "[]")),
            (_, JsonObject members) =>
            [
                .. members.SelectMany(member =>
                    Within(
                        member.Value,
                        schema["properties"]?[member.Key] ?? schema["additionalProperties"],
                        $".{member.Key}"
                    )
                ),
                .. (schema["required"]?.AsArray() ?? [])
                    .Where(key => !members.ContainsKey((string)key!))
                    .Select(key => $"{path} lacks {key}"),
            ],
            _ => [],
        };
    }

    private static string[] TypesOf(JsonNode? value) =>
        value?.GetValueKind() switch
        {
            null => ["null"],
            JsonValueKind.True or JsonValueKind.False => ["boolean"],
            JsonValueKind.Number when double.IsInteger((double)value) => ["integer", "number"],
            var kind => [kind.Value.ToString().ToLowerInvariant()],
        };
}
