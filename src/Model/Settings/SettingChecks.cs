using System.Collections;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace RiskPipeline.Model.Settings;

/// <summary>One number among the settings, with the range and the standing that are declared for it.</summary>
public sealed record SettingNumber(string Key, double Value, RangeAttribute? Range = null, Standing? Standing = null);

/// <summary>
/// Each number's range is its <see cref="RangeAttribute"/>, or that of the section or table that holds it. A record's
/// own <c>Problems</c> has only the rules that a range cannot state.
/// </summary>
public static class SettingChecks
{
    /// <summary>One sentence for each number, at any depth, that lies outside its range.</summary>
    public static IEnumerable<string> OutOfRange(object settings) =>
        from number in Numbers("", settings)
        where number.Range is not null
        let range = number.Range!
        from problem in Within(number.Key, number.Value, AsNumber(range.Minimum), AsNumber(range.Maximum))
        select problem;

    /// <summary>The numbers of a section, at any depth, that are as they were built in.</summary>
    public static IEnumerable<SettingNumber> AtDefault<T>(string key, T section)
        where T : notnull, new() =>
        Numbers(key, section)
            .Zip(Numbers(key, new T()))
            .Where(pair => pair.First.Value == pair.Second.Value)
            .Select(pair => pair.First);

    /// <summary>One sentence if the value is NaN or outside the closed range, and otherwise nothing.</summary>
    public static IEnumerable<string> Within(string key, double value, double low, double high) =>
        value >= low && value <= high
            ? []
            : [string.Create(CultureInfo.InvariantCulture, $"{key} is {value}, but must lie between {low} and {high}")];

    public static IEnumerable<string> Unless(bool holds, string problem) => holds ? [] : [problem];

    private static string KeyOf(string prefix, PropertyInfo property)
    {
        var name = property.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name
            ?? JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name);
        return prefix == "" ? name : $"{prefix}.{name}";
    }

    private static double AsNumber(object? number) => Convert.ToDouble(number, CultureInfo.InvariantCulture);

    private static IEnumerable<SettingNumber> Numbers(string key, object? value) =>
        value switch
        {
            double or int or long => [new(key, AsNumber(value))],
            IReadOnlyDictionary<string, double> rows => rows.SelectMany(row => Numbers($"{key}.{row.Key}", row.Value)),

            // Tables from files check themselves, and can be long.
            null
            or string
            or Enum
            or bool
            or IDictionary
            or IEnumerable<Methods.Gauge>
            or IEnumerable<Methods.IdfTable> => [],
            IEnumerable items => items.Cast<object?>().SelectMany(item => Numbers(key, item)),
            _ => from property in value.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance)
            where property.CanWrite && !property.IsDefined(typeof(JsonIgnoreAttribute))
            let range = property.GetCustomAttribute<RangeAttribute>()
            let standing = property.GetCustomAttribute<StandingAttribute>()?.Standing
            from number in Numbers(KeyOf(key, property), property.GetValue(value))
            select new SettingNumber(number.Key, number.Value, number.Range ?? range, number.Standing ?? standing),
        };
}
