using RiskPipeline.Model.Phrasing;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Storage.Lists;

namespace RiskPipeline.Reporting.Worker;

/// <summary>Stores a run's list, behind the views for GIS and BI. Its texts are in English.</summary>
internal static class StoredList
{
    // The views take the list's figures of the design scenario from the scenario at this position.
    private static readonly TableColumn<ListRow> DesignPosition = ColumnOf<ListRow>.Whole("design_position", row =>
        row.Culvert.Core.DesignIndex
    );

    public static void Write(Report report, ListWriter list)
    {
        var rows = report.Rows.Select(row => row.In(Language.En));
        using var compact = list.OpenCompact();
        if (compact is not null)
        {
            WriteCompact(rows, report.Inputs.Method.AllScenarios().Count, compact);
            return;
        }

        PlainList.Write(report with { Rows = rows }, list);
    }

    private static void WriteCompact(IEnumerable<ListRow> rows, int scenarios, CompactList list)
    {
        var columns = Named(list.Columns, [.. PriorityTable.Table.Columns, DesignPosition]);
        var perScenario = Named(list.ScenarioColumns, ScenarioTable.Table.Columns);
        foreach (var row in rows)
        {
            Add(row, columns, list);
            for (var scenario = 0; scenario < scenarios; scenario++)
            {
                Add(new ScenarioRow(row.Culvert, scenario), perScenario, list);
            }

            list.EndRow();
        }

        list.Complete();
    }

    private static TableColumn<TRow>[] Named<TRow>(IEnumerable<string> names, TableColumn<TRow>[] columns) =>
        [.. names.Select(name => columns.Single(column => column.Name == name))];

    private static void Add<TRow>(TRow row, TableColumn<TRow>[] columns, CompactList list)
    {
        foreach (var column in columns)
        {
            var cell = column.Read(row);
            switch (column.Kind)
            {
                case CellKind.Text:
                    list.Text(cell.Text);
                    break;
                case CellKind.Whole:
                    list.Whole((long?)cell.Number);
                    break;
                default:
                    list.Number(cell.Number, column.Digits);
                    break;
            }
        }
    }
}
