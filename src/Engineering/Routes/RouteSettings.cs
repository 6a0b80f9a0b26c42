namespace RiskPipeline.Engineering.Routes;

/// <summary>The <c>[routes]</c> settings.</summary>
public sealed record RouteSettings
{
    internal IEnumerable<string> Problems() => this is null ? [""] : [];
}
