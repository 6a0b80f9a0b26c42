namespace RiskPipeline.Engineering.Embankments;

/// <summary>The <c>[embankment]</c> settings.</summary>
public sealed record EmbankmentSettings
{
    internal IEnumerable<string> Problems() => this is null ? [""] : [];
}
