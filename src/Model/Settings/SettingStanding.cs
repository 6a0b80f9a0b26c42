using System.Reflection;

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
            let value = SettingChecks.AsNumber(property.GetValue(section))
            let isDefault = value == SettingChecks.AsNumber(property.GetValue(defaults))
            select new SettingStanding(SettingChecks.KeyOf(prefix, property), value, mark.Standing, isDefault);
    }
}

[AttributeUsage(AttributeTargets.Property)]
internal sealed class StandingAttribute(Standing standing) : Attribute
{
    public Standing Standing => standing;
}
