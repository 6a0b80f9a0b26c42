using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Storage.Lists;

namespace RiskPipeline.Reporting.Worker;

/// <summary>What the views for GIS and BI show of a result: its list and scenario rows, in English.</summary>
public static class StoredList
{
    private static readonly TableColumn<ListRow>[] Columns =
    [
        .. PriorityTable.Table.Columns.Where(column => column.Name != "rank"),
    ];

    private static readonly TableColumn<ScenarioRow>[] ScenarioColumns =
    [
        .. ScenarioTable.Table.Columns.Where(column => column.Name is not ("id" or "scenario")),
    ];

    /// <summary>The columns that give a figure again under another name, and its name among the scenarios.</summary>
    private static readonly Dictionary<string, string> Synonyms = new()
    {
        ["capacity_m3s"] = "capacity_flood_m3s",
        ["capacity_flood_hds5_m3s"] = "capacity_flood_m3s",
        ["return_period_yr"] = "return_period_flood_yr",
        ["return_period_flood_hds5_yr"] = "return_period_flood_yr",
        ["return_period_road_yr"] = "return_period_extreme_yr",
        ["acceptable_blockage_pct"] = "acceptable_blockage_flood_pct",
    };

    public static ListLayout Layout { get; } =
        new([.. Columns.Select(InList)], [.. ScenarioColumns.Select(InScenario)]);

    /// <summary>Gives what adds a result's cells in the order of <see cref="Layout"/>.</summary>
    public static Action<Assessment, List<ListCell>> Renderer(RunInputs inputs)
    {
        var scenarios = inputs.Method.AllScenarios();
        return (culvert, cells) =>
        {
            Add(ListRow.Of(0, culvert, inputs, Language.En), Columns, cells);
            for (var i = 0; i < scenarios.Count; i++)
            {
                Add(new ScenarioRow(culvert, i, scenarios[i].Name), ScenarioColumns, cells);
            }
        };
    }

    private static ListColumn InList(Heading column)
    {
        var name = Synonyms.GetValueOrDefault(column.Name, column.Name);
        var isRepeated = column.Kind == CellKind.Number && ScenarioColumns.Any(other => other.Name == name);
        return Stored(column) with { Twin = isRepeated ? new(name, IsToday: true) : null };
    }

    private static ListColumn InScenario(Heading column) =>
        Stored(column) with
        {
            Twin = column.Name switch
            {
                "capacity_flood_m3s" or "capacity_extreme_m3s" => new(column.Name, IsToday: true),
                _ => Synonyms.TryGetValue(column.Name, out var name) ? new(name, IsToday: false) : null,
            },
        };

    private static ListColumn Stored(Heading column) => new(column.Name, column.Kind == CellKind.Text, column.Digits);

    private static void Add<TRow>(TRow row, TableColumn<TRow>[] columns, List<ListCell> cells)
    {
        foreach (var column in columns)
        {
            var cell = column.Read(row);
            cells.Add(new(cell.Number ?? double.NaN, cell.Text));
        }
    }
}
