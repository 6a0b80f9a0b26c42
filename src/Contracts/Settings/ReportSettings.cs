namespace RiskPipeline.Contracts.Settings;

/// <summary>The <c>[report]</c> settings.</summary>
public sealed record ReportSettings
{
    /// <summary>A URL template for the map's background. Null draws none, and the report needs no network.</summary>
    public string? TileUrl { get; init; }

    internal IEnumerable<string> Problems() => TileUrl is "" ? ["report.tile_url is empty"] : [];
}
