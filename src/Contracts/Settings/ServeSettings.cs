namespace RiskPipeline.Contracts.Settings;

/// <summary>The <c>[serve]</c> settings.</summary>
public sealed record ServeSettings
{
    public string Urls { get; init; } = "http://127.0.0.1:5080";

    internal IEnumerable<string> Problems() => Urls is "" ? ["serve.urls is empty"] : [];
}
