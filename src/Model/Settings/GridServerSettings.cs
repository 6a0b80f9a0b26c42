using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;

namespace RiskPipeline.Model.Settings;

/// <summary>The <c>[grids.image_server]</c> table: an ArcGIS ImageServer that cuts terrain on request.</summary>
public sealed record ImageServerSettings : ServiceSettings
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

    public IEnumerable<string> Problems() =>
        [
            .. AddressProblems("grids.image_server.url", Url),
            .. SettingChecks.Unless(
                TileCells % 8 == 0 || TileCells % 10 == 0,
                "grids.image_server.tile_cells must be a multiple of 8 or 10"
            ),
        ];
}
