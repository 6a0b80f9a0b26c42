using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Text.Json.Serialization;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Settings;

/// <summary>Whose codes a land-cover grid holds.</summary>
public enum LandCoverLegend
{
    Worldcover,
    Nlcd,
    Ar5,
}

/// <summary>The <c>[terrain]</c> settings.</summary>
public sealed record TerrainSettings
{
    /// <summary>
    /// Tiles begin at multiples of this, so that coarser pictures and samples do not depend on their size.
    /// </summary>
    public const int TileStep = 64;

    /// <summary>
    /// How far a culvert may be moved to its stream, up to 100 cells. Without it, that is 5 m on cells of 2 m or less,
    /// and otherwise 20 m or 1.5 cells if that is more. With 0, each culvert takes its own cell, and no fill is sought
    /// or opened, as in a plain GIS analysis.
    /// </summary>
    [Range(0.0, 500)]
    public double? SnapM { get; init; }

    /// <summary>One regional runoff, assumed for culverts that have none.</summary>
    [Range(0.5, 500)]
    [JsonPropertyName("runoff_l_s_km2")]
    public double? RunoffLSKm2 { get; init; }

    /// <summary>
    /// The longest cut through a dam that has no recorded culvert, up to 100 cells. With 0, such dams only fill and
    /// spill.
    /// </summary>
    [Range(0.0, 200)]
    public double BreachM { get; init; } = 50;

    /// <summary>Whose codes the land-cover grid holds. Without it, the file's name decides.</summary>
    public LandCoverLegend? LandCoverLegend { get; init; }

    /// <summary>Codes from 0 to 255 with their classes of land cover, beside or in place of the legend's.</summary>
    public IReadOnlyDictionary<string, string> LandCoverCodes { get; init; } = new Dictionary<string, string>();

    /// <summary>
    /// The side of one work item in cells: a multiple of 64, up to 8192. It sets the memory that a worker needs, and
    /// never changes a result.
    /// </summary>
    [Range(TileStep, 8192)]
    public int TileCells { get; init; } = 2048;

    public IEnumerable<string> Problems()
    {
        if (TileCells % TileStep != 0)
        {
            yield return $"terrain.tile_cells must be a multiple of {TileStep}";
        }

        var classes = TerrainColumns.LandCover.Select(share => share.Class).ToList();
        foreach (var (code, name) in LandCoverCodes)
        {
            if (!byte.TryParse(code, CultureInfo.InvariantCulture, out _))
            {
                yield return $"terrain.land_cover_codes: '{code}' is not a code from 0 to 255";
            }

            if (!classes.Contains(name))
            {
                yield return $"terrain.land_cover_codes: '{name}' is not one of {string.Join(", ", classes)}";
            }
        }
    }
}
