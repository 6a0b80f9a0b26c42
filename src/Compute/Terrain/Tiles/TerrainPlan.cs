using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Tiles;

/// <summary>The output of the stage's first item.</summary>
/// <param name="Tiles">Those that any file touches, from north to south.</param>
/// <param name="SiteHashes">For each tile, the content that holds the sites that bear on it.</param>
[MemoryPackable]
internal sealed partial record TerrainPlan(Tile[] Tiles, string[] SiteHashes);

/// <summary>The keys of a routed tile's contents.</summary>
/// <param name="Relief">For a grid of directions, a picture of its streams.</param>
[MemoryPackable]
internal sealed partial record RouteKeys(string Drainage, string Border, string Crossings, string Relief);

/// <summary>The stage's items in the order of their rounds. Each name begins the keys of its items.</summary>
internal static class Steps
{
    public const string Route = "route";
    public const string Spill = "spill";
    public const string Sum = "sum";
    public const string Inflow = "inflow";
    public const string Survey = "survey";
    public const string Summary = TerrainSummary.Key;
    public const string Values = "values";

    /// <param name="number">Of a tile in the plan, or of a batch.</param>
    public static string Key(string step, int number) => FormattableString.Invariant($"{step}/{number:D7}");
}
