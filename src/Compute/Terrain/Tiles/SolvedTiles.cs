using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Compute.Terrain.Routing;
using RiskPipeline.Compute.Terrain.Summing;
using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Compute.Terrain.Tiles;

/// <summary>Reads what a run's earlier rounds have left for each tile, by its number in the plan.</summary>
/// <remarks>Two threads may each read a value once. A failure, as in an outage of the store, is not kept.</remarks>
internal sealed class SolvedTiles(Workspace workspace)
{
    public TerrainPlan Plan => field ??= Output<TerrainPlan>(WorkItem.FirstKey);

    public string[] OutflowHashes => field ??= Output<string[]>(Steps.Spill);

    public string[] InflowHashes => field ??= Output<string[]>(Steps.Inflow);

    private Dictionary<Tile, int> Numbers =>
        field ??= Plan.Tiles.Index().ToDictionary(tile => tile.Item, tile => tile.Index);

    /// <summary>Null for a tile that no file touches.</summary>
    public int? NumberOf(Tile tile) => Numbers.TryGetValue(tile, out var number) ? number : null;

    public RouteKeys RouteKeys(int number) => Output<RouteKeys>(Steps.Key(Steps.Route, number));

    public string SumsKey(int number) => Output<string>(Steps.Key(Steps.Sum, number));

    public string SurveyKey(int number) => Output<string>(Steps.Key(Steps.Survey, number));

    /// <summary>The tile's directions with its open basins let out too.</summary>
    public (TileFlow Flow, TileDrainage Drainage, TileOutflows Outflows) Spilled(Tile tile)
    {
        var drainage = workspace.Load<TileDrainage>(RouteKeys(Numbers[tile]).Drainage);
        var outflows = workspace.Load<TileOutflows>(OutflowHashes[Numbers[tile]]);
        var flow = TileFlow.Unpack(drainage.Flow);
        Array.ForEach(outflows.Spills, flow.SpillOver);
        return (flow, drainage, outflows);
    }

    public (TileSums Sums, TileInflows Inflows) Sums(Tile tile) =>
        (workspace.Load<TileSums>(SumsKey(Numbers[tile])), workspace.Load<TileInflows>(InflowHashes[Numbers[tile]]));

    public TileCrossings Crossings(Tile tile) =>
        NumberOf(tile) is { } number ? workspace.Load<TileCrossings>(RouteKeys(number).Crossings) : new([], []);

    private T Output<T>(string key) => Workspace.Unpack<T>(workspace.Output(key));
}
