using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using RiskPipeline.Model;
using RiskPipeline.Model.Settings;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Host.Tests.Manual;

internal static class SettingReference
{
    private const int LongestDefault = 120;

    private const string Introduction = """
        # Settings

        This page is generated from the code. [Change the settings](../settings.md) says how to give them. A default that is *assumed* has no source, one that is *recalled* has not been checked against its source, and a *placeholder* is from no price list.

        """;

    /// <summary>They are read from files and stored with a run, and nobody writes them as settings.</summary>
    private static readonly Type[] FromFiles = [typeof(Gauge), typeof(FloodEquation)];

    public static string Page()
    {
        var page = new StringBuilder(Introduction);
        Section(
            page,
            "Top level",
            "Write these before the first section.",
            "",
            [.. KeysOf(typeof(MethodSettings)), .. KeysOf(typeof(PipelineSettings))]
        );
        return page.ToString();
    }

    public static string Number(double number) =>
        number.ToString(
            number != 0 && Math.Abs(number) is < 1e-4 or >= 1e6 ? "0.###e0" : "0.######",
            CultureInfo.InvariantCulture
        );

    private static void Section(StringBuilder page, string title, string summary, string prefix, List<Key> keys)
    {
        var values = keys.FindAll(key => key.Group is null);
        if (values.Count > 0)
        {
            page.Append(CultureInfo.InvariantCulture, $"\n## {title}\n\n{(summary == "" ? "" : $"{summary}\n\n")}");
            page.Append("| Key | Default | Values | Meaning |\n|---|---|---|---|\n");
            values.ForEach(key =>
                page.Append(
                    CultureInfo.InvariantCulture,
                    $"| `{key.Json.Name}` | {Default(key)} | {Values(key)} | {Meaning(key)} |\n"
                )
            );
        }

        foreach (var key in keys.Where(key => key.Group is not null && !FromFiles.Contains(key.Group)))
        {
            var name = prefix + key.Json.Name;
            var heading = key.Type.Kind == JsonTypeInfoKind.Enumerable ? $"`[[{name}]]`" : $"`[{name}]`";
            var own = Summaries.Of(key.Property);
            var defaults = key.Type.Kind == JsonTypeInfoKind.Object ? key.Default : null;
            Section(
                page,
                heading,
                own == "" ? AfterName(Summaries.Of(key.Group!)) : own,
                $"{name}.",
                KeysOf(key.Group!, defaults).ConvertAll(inner => inner with { SharedRange = key.Range })
            );
        }
    }

    /// <summary>A section's summary begins with the name that its heading already gives.</summary>
    private static string AfterName(string summary)
    {
        var isNamed =
            summary.StartsWith("The `", StringComparison.Ordinal)
            || summary.StartsWith("One `", StringComparison.Ordinal);
        var rest = isNamed ? summary[(summary.IndexOfAny([':', '.'], summary.IndexOf('`', 5)) + 1)..].Trim() : summary;
        return rest == "" ? "" : char.ToUpperInvariant(rest[0]) + rest[1..];
    }

    private static List<Key> KeysOf(Type type, object? defaults = null)
    {
        defaults ??= type.GetConstructor([])?.Invoke(null);
        return
        [
            .. JsonShape
                .Keys(TypeOf(type))
                .Select(key => new Key(key, defaults is null ? null : key.Get?.Invoke(defaults))),
        ];
    }

    private static JsonTypeInfo TypeOf(Type type) => JsonShape.TypeOf(type, SettingsJson.Options);

    private static string Default(Key key)
    {
        if (key.Json.IsRequired || key.Json.AssociatedParameter is { HasDefaultValue: false, IsNullable: false })
        {
            return "Required";
        }

        var text = key.Default is double number
            ? Number(number)
            : JsonSerializer.Serialize(key.Default, SettingsJson.Options);
        return text switch
        {
            "null" or "[]" or "{}" or "\"\"" => "",
            { Length: > LongestDefault } => "Built in",
            _ =>
                $"`{text.Replace("\":", "\" = ", StringComparison.Ordinal).Replace(",", ", ", StringComparison.Ordinal)}`",
        };
    }

    private static string Values(Key key)
    {
        if (key.Range is { } range)
        {
            return $"{Number(Convert.ToDouble(range.Minimum, CultureInfo.InvariantCulture))} to {Number(Convert.ToDouble(range.Maximum, CultureInfo.InvariantCulture))}";
        }

        var type = key.Type.Kind == JsonTypeInfoKind.Enumerable ? TypeOf(key.Type.ElementType!) : key.Type;
        return type.Type.IsEnum
            ? string.Join(
                ", ",
                Enum.GetValues(type.Type)
                    .Cast<object>()
                    .Select(value => JsonSerializer.Serialize(value, type).Replace('"', '`'))
            )
            : "";
    }

    private static string Meaning(Key key)
    {
        var standing = key.Property.GetCustomAttribute<StandingAttribute>()?.Standing;
        return $"{Summaries.Of(key.Property)} {(standing is null or Standing.Sourced ? "" : $"*{standing}.*")}".Trim();
    }

    private sealed record Key(JsonPropertyInfo Json, object? Default)
    {
        public PropertyInfo Property => (PropertyInfo)Json.AttributeProvider!;

        public RangeAttribute? SharedRange { get; init; }

        public RangeAttribute? Range => Property.GetCustomAttribute<RangeAttribute>() ?? SharedRange;

        public JsonTypeInfo Type => TypeOf(Json.PropertyType);

        /// <summary>The type of the section or list of sections that it opens. Null for a value.</summary>
        public Type? Group =>
            Type.Kind switch
            {
                JsonTypeInfoKind.Object => Type.Type,
                JsonTypeInfoKind.Enumerable when TypeOf(Type.ElementType!).Kind == JsonTypeInfoKind.Object =>
                    Type.ElementType,
                _ => null,
            };
    }
}
