using System.Text.Json;
using System.Text.Json.Nodes;

namespace RiskPipeline.Reporting.Changes;

/// <summary>The keys of the settings in which two runs differ.</summary>
internal static class SettingChanges
{
    public static List<string> Between(RunInputs earlier, RunInputs now) =>
        [.. Differing("", Json(earlier.Method), Json(now.Method)), .. OfReading(earlier, now)];

    /// <summary>Those that decide what is read and derived. Of some sections a run keeps only a digest.</summary>
    public static IEnumerable<string> OfReading(RunInputs earlier, RunInputs now) =>
        [
            .. Differing("input", Json(earlier.Input), Json(now.Input)),
            .. Differing("terrain", Json(earlier.Terrain), Json(now.Terrain)),
            .. now
                .ReadWith.Where(pair => earlier.ReadWith.GetValueOrDefault(pair.Key, pair.Value) != pair.Value)
                .Select(pair => pair.Key)
                .Except(["input", "terrain", DecidingSettings.SourcesKey]),
        ];

    /// <summary>Rainfall tables and gauges are kept among the settings, but come with the files.</summary>
    public static bool IsTable(string key) => key is "floods.idf" or "floods.gauges";

    /// <summary>Whether only the files and the day set them apart.</summary>
    public static bool AreAlike(RunInputs earlier, RunInputs now) =>
        earlier.Build == now.Build && Between(earlier, now).TrueForAll(IsTable);

    private static JsonNode? Json<T>(T settings) => JsonSerializer.SerializeToNode(settings, SettingsJson.Options);

    private static IEnumerable<string> Differing(string key, JsonNode? before, JsonNode? after) =>
        (before, after) switch
        {
            (JsonObject old, JsonObject now) => old.Select(pair => pair.Key)
                .Union(now.Select(pair => pair.Key))
                .SelectMany(name => Differing(key.Length == 0 ? name : $"{key}.{name}", old[name], now[name])),
            _ => JsonNode.DeepEquals(before, after) ? [] : [key],
        };
}
