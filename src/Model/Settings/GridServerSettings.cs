using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;

namespace RiskPipeline.Model.Settings;

/// <summary>The <c>[grids.image_server]</c> table: an ArcGIS ImageServer that cuts terrain on request.</summary>
public sealed record ImageServerSettings
{
    /// <summary>The service's address, which ends in /ImageServer. Redirects are not followed.</summary>
    public required string Url { get; init; }

    /// <summary>
    /// The size of the cells to ask for. Use the service's own, since coarser cells can be metres off.
    /// </summary>
    [Range(0.25, 50)]
    public double CellM { get; init; } = 1;

    /// <summary>The side of one request in cells: a multiple of 8 or 10, from 100 to 4000.</summary>
    [Range(100, 4000)]
    public int TileCells { get; init; } = 1000;

    /// <summary>
    /// The most terrain to fetch. The run stops if the tiles around the culverts alone exceed it, and warns if only the
    /// catchments do.
    /// </summary>
    [Range(0.01, 10_000)]
    [JsonPropertyName("max_km2")]
    public double MaxKm2 { get; init; } = 1000;

    /// <summary>The most requests in a second.</summary>
    [Range(0.01, 40)]
    public double CallsPerSecond { get; init; } = 1;

    /// <summary>How long one attempt at one tile may take.</summary>
    [Range(0.1, 3600)]
    public double TimeoutS { get; init; } = 120;

    /// <summary>How often a request that failed is tried again, from 0 to 20.</summary>
    [Range(0, 20)]
    public int Retries { get; init; } = 5;

    /// <summary>The wait before the first retry. It doubles with each.</summary>
    [Range(0.0, 60)]
    public double RetryDelayS { get; init; } = 1;

    public IEnumerable<string> Problems()
    {
        const string Key = "grids.image_server";
        var isAddress =
            Uri.TryCreate(Url, UriKind.Absolute, out var url)
            && url is { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" };
        string[] address = isAddress ? [] : [$"{Key}.url must be an http or https address with no password or query"];
        string[] tile =
            TileCells % 8 == 0 || TileCells % 10 == 0 ? [] : [$"{Key}.tile_cells must be a multiple of 8 or 10"];
        return [.. address, .. tile];
    }
}
