namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>The byte that starts a stored number. Any other value of that byte is the whole number itself.</summary>
internal static class NumberTag
{
    public const byte LargestSmall = 253;

    /// <summary>Eight bytes follow, little-endian.</summary>
    public const byte Double = 254;

    public const byte Null = 255;
}
