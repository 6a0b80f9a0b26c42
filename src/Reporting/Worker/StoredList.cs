using RiskPipeline.Model.Phrasing;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Runs;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Storage.Lists;

namespace RiskPipeline.Reporting.Worker;

/// <summary>What the views for GIS and BI show of a result: its rows of the list and of the scenarios, in English.</summary>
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

    public static ListLayout Layout { get; } = new([.. Columns.Select(Stored)], [.. ScenarioColumns.Select(Stored)]);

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

    private static ListColumn Stored(Heading column) => new(column.Name, column.Kind == CellKind.Text, column.Digits);

    private static void Add<TRow>(TRow row, TableColumn<TRow>[] columns, List<ListCell> cells)
    {
        foreach (var column in columns)
        {
            var cell = column.Read(row);
            cells.Add(new(cell.Number, cell.Text));
        }
    }
}
