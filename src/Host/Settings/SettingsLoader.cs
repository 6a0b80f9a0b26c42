using System.Collections;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using RiskPipeline.Ingest.Floods;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Host.Settings;

/// <summary>Settings from a TOML file, then <c>RISKPIPELINE_*</c> variables, then flags.</summary>
internal static class SettingsLoader
{
    public const string ConfigVariable = Prefix + "CONFIG";
    private const string Prefix = "RISKPIPELINE_";

    /// <param name="flags">By dotted key.</param>
    /// <exception cref="UnusableInputException">With every problem found.</exception>
    public static PipelineSettings Load(
        string? path,
        IDictionary environment,
        IReadOnlyList<KeyValuePair<string, string>> flags
    )
    {
        path ??= environment[ConfigVariable] as string;
        var variables = environment
            .Keys.Cast<string>()
            .Where(name =>
                name.StartsWith(Prefix, StringComparison.Ordinal)
                && name != ConfigVariable
                && environment[name] is not ""
            )
            .Order(StringComparer.Ordinal)
            .ToList();

        // Binding by reflection is a good part of a short command's time.
        if (path is null && variables.Count == 0 && flags.Count == 0)
        {
            return new PipelineSettings();
        }

        var root = path is null ? [] : SettingsFile.Read(path);
        foreach (var variable in variables)
        {
            if (KeyOf(variable) is { } key)
            {
                Set(root, key, (string)environment[variable]!);
            }
        }

        foreach (var (key, value) in flags)
        {
            Set(root, key, value);
        }

        return Bind(root);
    }

    /// <summary>Every key that takes a single value or a list, dotted.</summary>
    public static IEnumerable<string> Keys() => RootKeys().SelectMany(Leaves);

    private static IEnumerable<JsonPropertyInfo> RootKeys() =>
        [.. JsonShape.Keys(TypeOf(typeof(PipelineSettings))), .. JsonShape.Keys(TypeOf(typeof(MethodSettings)))];

    private static JsonTypeInfo TypeOf(Type type) => JsonShape.TypeOf(type, SettingsJson.Options);

    private static IEnumerable<string> Leaves(JsonPropertyInfo key) =>
        TypeOf(key.PropertyType) is { Kind: JsonTypeInfoKind.Object } group
            ? JsonShape.Keys(group).SelectMany(Leaves).Select(leaf => $"{key.Name}.{leaf}")
            : [key.Name];

    /// <summary>
    /// One or two underscores stand for a dot. Platforms set variables of their own under a service's name, so only a
    /// near miss is an error.
    /// </summary>
    private static string? KeyOf(string variable)
    {
        var keys = Keys().ToDictionary(key => Prefix + key.Replace('.', '_').ToUpperInvariant());
        var (nearest, edits) = Spelling.Nearest(variable.Replace("__", "_"), keys.Keys);
        if (edits == 0)
        {
            return keys[nearest];
        }

        var message = $"unknown variable {variable}; did you mean {nearest}?";
        if (edits <= Math.Max(2, (variable.Length - Prefix.Length) / 3) && variable != Prefix + "PORT")
        {
            throw new UnusableInputException(message);
        }

        Console.Error.WriteLine($"warning: {message}");
        return null;
    }

    private static void Set(JsonObject root, string key, string text)
    {
        var (group, keys, names) = (root, RootKeys(), key.Split('.'));
        foreach (var name in names[..^1])
        {
            keys = JsonShape.Keys(TypeOf(keys.First(known => known.Name == name).PropertyType));
            group = group[name] as JsonObject ?? (JsonObject)(group[name] = new JsonObject());
        }

        group[names[^1]] = Typed(text, TypeOf(keys.First(known => known.Name == names[^1]).PropertyType));
    }

    /// <summary>Text that does not fit its type stays text, for <see cref="JsonShape"/> to name.</summary>
    private static JsonNode Typed(string text, JsonTypeInfo type) =>
        type switch
        {
            { Kind: JsonTypeInfoKind.Enumerable } => new JsonArray([
                .. text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    .Select(item => Typed(item, TypeOf(type.ElementType!))),
            ]),
            _ when type.Type == typeof(bool) && bool.TryParse(text, out var flag) => flag,
            { Type.IsPrimitive: true }
                when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                    && double.IsFinite(number) => number,
            _ => text,
        };

    private static PipelineSettings Bind(JsonObject root)
    {
        // The file is flat, but the method's settings are stored with each run and the rest must never be.
        var methodKeys = JsonShape.Keys(TypeOf(typeof(MethodSettings))).Select(key => key.Name).ToHashSet();
        var known = RootKeys().Select(key => key.Name).ToList();
        JsonElement Part(bool isMethod) =>
            JsonElement.Parse(
                new JsonObject(
                    root.Where(item => methodKeys.Contains(Spelling.Nearest(item.Key, known).Name) == isMethod)
                        .Select(item => KeyValuePair.Create(item.Key, item.Value?.DeepClone()))
                ).ToJsonString()
            );
        var (method, rest) = (Part(isMethod: true), Part(isMethod: false));
        Refuse([
            .. JsonShape.Problems(method, TypeOf(typeof(MethodSettings)), "setting"),
            .. JsonShape.Problems(rest, TypeOf(typeof(PipelineSettings)), "setting"),
        ]);
        var settings = rest.Deserialize<PipelineSettings>(SettingsJson.Options)! with
        {
            Method = method.Deserialize<MethodSettings>(SettingsJson.Options)!,
        };
        Refuse([.. settings.Problems()]);
        return EquationTables.Load(settings);
    }

    private static void Refuse(List<string> problems)
    {
        if (problems.Count > 0)
        {
            throw new UnusableInputException(
                problems is [var only] ? only : string.Join("\n  ", ["the settings are unusable:", .. problems])
            );
        }
    }
}
