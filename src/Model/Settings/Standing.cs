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

[AttributeUsage(AttributeTargets.Property)]
internal sealed class StandingAttribute(Standing standing) : Attribute
{
    public Standing Standing => standing;
}
