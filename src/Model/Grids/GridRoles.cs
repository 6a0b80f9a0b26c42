using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Grids;

/// <summary>What a grid can stand for.</summary>
public static class GridRoles
{
    public const string Terrain = "terrain";
    public const string FlowDirection = "flow_direction";
    public const string LandCover = "land_cover";
    public const string Lakes = "lakes";

    /// <summary>The catchment columns whose mean over the catchment a grid can give.</summary>
    public static IReadOnlyList<string> Means { get; } =
    [
        "runoff_l_s_km2",
        "curve_number",
        "runoff_coefficient",
        "catchment_slope",
        .. Columns.All.Select(column => column.Name).Where(IsRainDepth),
    ];

    public static IReadOnlyList<string> All { get; } = [Terrain, FlowDirection, LandCover, Lakes, .. Means];

    /// <summary>Whether catchments are traced on such a grid.</summary>
    public static bool IsDrainage(string role) => role is Terrain or FlowDirection;

    private static bool IsRainDepth(string name) => name is ['p', >= '1' and <= '9', .., '_', 'm', 'm'];
}
