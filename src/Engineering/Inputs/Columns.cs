using RiskPipeline.Engineering.Embankments;
using RiskPipeline.Engineering.Floods;
using RiskPipeline.Engineering.Losses;

namespace RiskPipeline.Engineering.Inputs;

/// <summary>Every input column but <c>id</c>, which belongs to the record itself.</summary>
public static class Columns
{
    public static IReadOnlyList<Column> All { get; } =
        [.. CoreColumns.All, .. FloodColumns.All, .. LossColumns.All, .. EmbankmentColumns.All];

    private static readonly Dictionary<string, Column> Names = All.ToDictionary(column => column.Name, StringComparer.Ordinal);
    private static readonly Dictionary<int, Column> Ids = All.ToDictionary(column => (int)column.Id);

    public static Column ById(byte id) => Ids[id];

    public static Column? ByName(string name) => Names.GetValueOrDefault(name);
}
