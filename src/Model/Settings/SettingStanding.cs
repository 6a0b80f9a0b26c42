using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using System.Text.Json;

namespace RiskPipeline.Model.Settings;

/// <summary>How far a setting's default can be trusted.</summary>
public enum Standing
{
    /// <summary>Read in a source, or fitted to measurements.</summary>
    Sourced,

    /// <summary>A rule of this program, which no source gives.</summary>
    Assumed,

    /// <summary>Remembered from a source that could not be opened.</summary>
    Recalled,

    /// <summary>A price from no price list.</summary>
    Placeholder,
}

/// <summary>One number among the settings, with the standing of its default.</summary>
/// <param name="IsDefault">Whether the owner has left it as it was built in.</param>
public sealed record SettingStanding(string Key, double Value, Standing Standing, bool IsDefault)
{
    /// <summary>The numbers of a section that carry a <see cref="StandingAttribute"/>.</summary>
    public static IEnumerable<SettingStanding> Of<T>(string prefix, T section)
        where T : new()
    {
        var defaults = new T();
        return from property in typeof(T).GetProperties()
            let mark = property.GetCustomAttribute<StandingAttribute>()
            where mark is not null
            let value = NumberOf(property.GetValue(section))
            let isDefault = value == NumberOf(property.GetValue(defaults))
            select new SettingStanding(KeyOf(prefix, property), value, mark.Standing, isDefault);
    }

    /// <summary>One sentence for each number of a section that lies outside its <see cref="RangeAttribute"/>.</summary>
    public static IEnumerable<string> Problems<T>(string prefix, T section) =>
        from property in typeof(T).GetProperties()
        let range = property.GetCustomAttribute<RangeAttribute>()
        where range is not null
        from problem in SettingChecks.Within(
            KeyOf(prefix, property),
            NumberOf(property.GetValue(section)),
            NumberOf(range.Minimum),
            NumberOf(range.Maximum)
        )
        select problem;

    private static string KeyOf(string prefix, PropertyInfo property) =>
        $"{prefix}.{JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name)}";

    private static double NumberOf(object? number) => Convert.ToDouble(number, CultureInfo.InvariantCulture);
}

[AttributeUsage(AttributeTargets.Property)]
internal sealed class StandingAttribute(Standing standing) : Attribute
{
    public Standing Standing => standing;
}
