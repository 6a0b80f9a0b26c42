using RiskPipeline.Compute.Terrain.Catchments;
using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Compute.Terrain.Routing;
using RiskPipeline.Compute.Terrain.Summing;
using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Compute.Terrain.Stage;

/// <summary>Reads what a run's earlier rounds have left for each tile, by its number in the plan.</summary>
internal sealed class SolvedTiles : ISolvedTiles
{
    private readonly Workspace workspace;
    private readonly Dictionary<Tile, int> numbers;
    private readonly Lazy<string[]> outflowHashes;
    private readonly Lazy<string[]> inflowHashes;

    public SolvedTiles(Workspace workspace)
    {
        this.workspace = workspace;
        Plan = Output<TerrainPlan>(WorkItem.FirstKey);
        numbers = Plan.Tiles.Index().ToDictionary(tile => tile.Item, tile => tile.Index);

        // In this mode a failure, such as an outage of the store, is not remembered.
        outflowHashes = new(() => Output<string[]>(Steps.Spill), LazyThreadSafetyMode.PublicationOnly);
        inflowHashes = new(() => Output<string[]>(Steps.Inflow), LazyThreadSafetyMode.PublicationOnly);
    }

    public TerrainPlan Plan { get; }

    /// <summary>Null for a tile that no file touches.</summary>
    public int? NumberOf(Tile tile) => numbers.TryGetValue(tile, out var number) ? number : null;

    public RouteKeys RouteKeys(int number) => Output<RouteKeys>(Steps.Key(Steps.Route, number));

    public string OutflowsHash(int number) => outflowHashes.Value[number];

    public string SumsKey(int number) => Output<string>(Steps.Key(Steps.Sum, number));

    public string InflowsHash(int number) => inflowHashes.Value[number];

    public string SurveyKey(int number) => Output<string>(Steps.Key(Steps.Survey, number));

    /// <summary>The tile's directions with its open basins let out too.</summary>
    public (TileFlow Flow, TileDrainage Drainage, TileOutflows Outflows) Spilled(int number)
    {
        var drainage = workspace.Load<TileDrainage>(RouteKeys(number).Drainage);
        var outflows = workspace.Load<TileOutflows>(OutflowsHash(number));
        var flow = TileFlow.Unpack(drainage.Flow);
        Array.ForEach(outflows.Spills, flow.SpillOver);
        return (flow, drainage, outflows);
    }

    public (TileFlow Flow, Step[] Entries) Flow(Tile tile)
    {
        var (flow, _, outflows) = Spilled(numbers[tile]);
        return (flow, outflows.Entries);
    }

    public (TileSums Sums, TileInflows Inflows) Sums(Tile tile) =>
        (workspace.Load<TileSums>(SumsKey(numbers[tile])), workspace.Load<TileInflows>(InflowsHash(numbers[tile])));

    public TileCrossings Crossings(Tile tile) =>
        NumberOf(tile) is { } number ? workspace.Load<TileCrossings>(RouteKeys(number).Crossings) : new([], []);

    private T Output<T>(string key) => Workspace.Unpack<T>(workspace.Output(key));
}
