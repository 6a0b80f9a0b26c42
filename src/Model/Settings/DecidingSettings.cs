using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace RiskPipeline.Model.Settings;

/// <summary>
/// The top-level keys of the settings that can change a list, each with a digest of its value. Two processes compare
/// digests to learn whether they would make the same list, without sending the settings themselves.
/// </summary>
public static class DecidingSettings
{
    public const string SourcesKey = "sources";

    // Every other key counts, so a new section of the settings is covered without being named here.
    private static readonly string[] Operational =
    [
        "broker",
        "store",
        "out",
        "formats",
        "language",
        "schedule",
        "workers",
        "retention",
        "report",
        "serve",
    ];

    /// <summary>
    /// Those that decide how files become a snapshot: <c>sources</c>, <c>input</c>, <c>terrain</c> and so on.
    /// </summary>
    public static Dictionary<string, string> OfReading(PipelineSettings settings) =>
        Digests(settings).ExceptBy(Operational, pair => pair.Key).ToDictionary();

    /// <summary>Those, and the keys of the methods.</summary>
    public static Dictionary<string, string> Of(PipelineSettings settings) =>
        OfReading(settings).Concat(Digests(settings.Method)).ToDictionary();

    /// <summary>The keys whose values are not the defaults.</summary>
    public static IEnumerable<string> Changed(PipelineSettings settings) =>
        Of(settings).Except(Of(new PipelineSettings())).Select(pair => pair.Key);

    private static IEnumerable<KeyValuePair<string, string>> Digests<T>(T settings) =>
        JsonSerializer
            .SerializeToNode(settings, SettingsJson.Options)!
            .AsObject()
            .Select(pair => KeyValuePair.Create(pair.Key, Digest(pair.Value)));

    private static string Digest(JsonNode? value)
    {
        // The same source or grid lies at another path on another machine.
        foreach (var entry in (value as JsonArray ?? []).OfType<JsonObject>())
        {
            entry.Remove("path");
        }

        var json = value?.ToJsonString() ?? "null";
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(json)), 0, 8);
    }
}
