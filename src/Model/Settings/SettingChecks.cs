using System.Collections;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace RiskPipeline.Model.Settings;

/// <summary>
/// Each number's range is its <see cref="RangeAttribute"/>, or that of the section or table that holds it. A record's
/// own <c>Problems</c> has only the rules that a range cannot state.
/// </summary>
public static class SettingChecks
{
    /// <summary>One sentence for each number, at any depth, that lies outside its range.</summary>
    public static IEnumerable<string> OutOfRange(object settings) =>
        from number in Numbers("", settings, null)
        where number.Range is not null
        from problem in Within(number.Key, number.Value, AsNumber(number.Range.Minimum), AsNumber(number.Range.Maximum))
        select problem;

    /// <summary>The keys of a section's numbers that are as they were built in.</summary>
    public static IEnumerable<string> AtDefault<T>(string key, T section)
        where T : notnull, new() =>
        Numbers(key, section, null)
            .Zip(Numbers(key, new T(), null))
            .Where(pair => pair.First.Value == pair.Second.Value)
            .Select(pair => pair.First.Key);

    /// <summary>One sentence if the value is NaN or outside the closed range, and otherwise nothing.</summary>
    public static IEnumerable<string> Within(string key, double value, double low, double high) =>
        value >= low && value <= high
            ? []
            : [string.Create(CultureInfo.InvariantCulture, $"{key} is {value}, but must lie between {low} and {high}")];

    public static IEnumerable<string> Unless(bool holds, string problem) => holds ? [] : [problem];

    internal static string KeyOf(string prefix, PropertyInfo property)
    {
        var name = property.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name
            ?? JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name);
        return prefix == "" ? name : $"{prefix}.{name}";
    }

    internal static double AsNumber(object? number) => Convert.ToDouble(number, CultureInfo.InvariantCulture);

    private static IEnumerable<(string Key, double Value, RangeAttribute? Range)> Numbers(
        string key,
        object? value,
        RangeAttribute? range
    ) =>
        value switch
        {
            double or int or long => [(key, AsNumber(value), range)],
            IReadOnlyDictionary<string, double> table => table.Select(row => ($"{key}.{row.Key}", row.Value, range)),

            // Tables from files check themselves, and can be long.
            null
            or string
            or Enum
            or bool
            or IDictionary
            or IEnumerable<Methods.Gauge>
            or IEnumerable<Methods.IdfTable> => [],
            IEnumerable items => items.Cast<object?>().SelectMany(item => Numbers(key, item, range)),
            _ => from property in value.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance)
            where property.CanWrite && !property.IsDefined(typeof(JsonIgnoreAttribute))
            from number in Numbers(
                KeyOf(key, property),
                property.GetValue(value),
                property.GetCustomAttribute<RangeAttribute>() ?? range
            )
            select number,
        };
}
