using System.ComponentModel.DataAnnotations;
using RiskPipeline.Model.Grids;

namespace RiskPipeline.Model.Settings;

/// <summary>One <c>[[grids]]</c> entry: a grid, and what it stands for.</summary>
public sealed record GridSettings
{
    /// <summary>
    /// What the cells hold: terrain, flow_direction, land_cover, lakes, or a catchment column such as runoff_l_s_km2.
    /// Each role is given once.
    /// </summary>
    public required string Role { get; init; }

    /// <summary>A file, or a folder of tiles.</summary>
    public required string Path { get; init; }

    /// <summary>Multiplies the cells. For terrain it replaces the unit of height that the file states.</summary>
    [Range(1e-9, 1e9)]
    public double? Scale { get; init; }

    /// <summary>The coordinate system of files that name none, or one that is not known.</summary>
    [Range(1024, 999_999)]
    public int? Epsg { get; init; }

    /// <summary>A further value that means no data. With it, zeros and tiles of one height count as ground.</summary>
    public double? Nodata { get; init; }

    /// <summary>
    /// An ArcGIS ImageServer to fetch terrain from. The path is then the folder that keeps the tiles.
    /// </summary>
    public ImageServerSettings? ImageServer { get; init; }

    public static IEnumerable<string> Problems(IReadOnlyList<GridSettings> grids) =>
        [
            .. grids.SelectMany(grid => grid.Problems()),
            .. grids
                .CountBy(grid => grid.Role)
                .Where(role => role.Value > 1)
                .Select(role => $"two grids have the role '{role.Key}': put their files in one folder, and name that"),
            .. SettingChecks.Unless(
                grids.Select(grid => grid.Role).Distinct().Count(GridRoles.IsDrainage) < 2,
                "grids may have the role 'terrain' or 'flow_direction', but not both"
            ),
        ];

    private IEnumerable<string> Problems() =>
        [
            .. SettingChecks.Unless(
                GridRoles.All.Contains(Role),
                $"grids.role is '{Role}', which is not a role; did you mean "
                    + $"'{Spelling.Nearest(Role, GridRoles.All).Name}'?"
            ),
            .. SettingChecks.Unless(
                ImageServer is null || (Role == GridRoles.Terrain && Epsg is not null),
                "a grid with an image_server needs the role 'terrain', and the epsg to fetch it in"
            ),
            .. ImageServer?.Problems() ?? [],
        ];
}
