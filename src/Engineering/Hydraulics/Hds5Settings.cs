namespace RiskPipeline.Engineering.Hydraulics;

/// <summary>The <c>[hds5]</c> settings.</summary>
public sealed record Hds5Settings
{
    internal IEnumerable<string> Problems() => this is null ? [""] : [];
}
