namespace RiskPipeline.Model.Inputs;

/// <summary>Every input column but <c>id</c>, which belongs to the record itself.</summary>
public static class Columns
{
    /// <summary>Every id lies below this. It sizes the tables that go by id, and can be raised.</summary>
    public const int IdLimit = 320;

    public static IReadOnlyList<Column> All { get; } =
    [
        .. CoreColumns.All,
        .. FloodColumns.All,
        .. LossColumns.All,
        .. EmbankmentColumns.All,
        .. PlaceColumns.All,
        .. TerrainColumns.All,
        .. RoadColumns.All,
        .. WorkColumns.All,
        .. OverrideColumns.All,
        .. StormColumns.All,
        .. HistoryColumns.All,
        .. BridgeColumns.All,
        .. GateColumns.All,
    ];

    private static readonly Dictionary<string, Column> Names = All.ToDictionary(column => column.Name);
    private static readonly Column?[] Ids =
    [
        .. Enumerable.Range(0, IdLimit).Select(id => All.SingleOrDefault(column => column.Id == id)),
    ];

    public static Column ById(ushort id) => Ids[id] ?? throw new KeyNotFoundException($"No column has the id {id}.");

    public static Column? ByName(string name) => Names.GetValueOrDefault(name);
}
