namespace RiskPipeline.Engineering.Sizing;

/// <summary>The <c>[sizing]</c> settings.</summary>
public sealed record SizingSettings
{
    internal IEnumerable<string> Problems() => this is null ? [""] : [];
}
