using System.Text;
using RiskPipeline.Engineering;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Wording;
using RiskPipeline.Storage.Lists;

namespace RiskPipeline.Reporting.Worker;

/// <summary>Fills the store's <c>list</c> table, behind the views for GIS and BI. Its texts are in English.</summary>
internal static class StoredList
{
    // The current_scenarios view reads these by position. The capacities are the same in every scenario.
    private static readonly TableColumn<ScenarioRow>[] PerScenario =
    [
        .. ScenarioTable.Results[2..],
        .. ScenarioTable.Risks,
    ];

    public static void Write(Report report, ListWriter list)
    {
        var scenarios = report.Inputs.Method.AllScenarios().Count;
        var json = new byte[2 + (scenarios * (PerScenario.Length + 1) * NumberText.MostBytes)];
        using var rows = list.OpenRows(["run_id", .. PriorityTable.Stored.Select(column => column.Name), "scenarios"]);
        foreach (var row in report.Rows.Select(row => row.In(Language.En)))
        {
            rows.Write(report.Run.Id);
            foreach (var column in PriorityTable.Stored)
            {
                rows.Write(column.Kind, column.Read(row));
            }

            rows.Write(row.Culvert.Core.Scenarios.Length == 0 ? null : ScenarioJson(row, json));
        }

        rows.Complete();
    }

    /// <summary>An array of figures per scenario, without its trailing nulls.</summary>
    private static string ScenarioJson(ListRow row, byte[] json)
    {
        var used = 0;
        for (var scenario = 0; scenario < row.Culvert.Core.Scenarios.Length; scenario++)
        {
            json[used++] = (byte)(scenario == 0 ? '[' : ',');
            json[used++] = (byte)'[';
            var end = used;
            foreach (var column in PerScenario)
            {
                if (column.Read(new ScenarioRow(row.Culvert, scenario)).Number is { } number)
                {
                    end = used += NumberText.Write(number, column.Digits, json.AsSpan(used));
                }
                else
                {
                    "null"u8.CopyTo(json.AsSpan(used));
                    used += 4;
                }

                json[used++] = (byte)',';
            }

            used = end;
            json[used++] = (byte)']';
        }

        json[used++] = (byte)']';
        return Encoding.ASCII.GetString(json, 0, used);
    }
}
