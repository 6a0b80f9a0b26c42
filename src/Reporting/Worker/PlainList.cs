using System.Buffers;
using System.Text;
using System.Text.Json;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Wording;
using RiskPipeline.Storage.Lists;

namespace RiskPipeline.Reporting.Worker;

/// <summary>Fills the store's <c>list</c> table, which has a small run's figures in full.</summary>
internal static class PlainList
{
    // The current_scenarios view reads these by position. The capacities are the same in every scenario.
    private static readonly TableColumn<ScenarioRow>[] PerScenario =
    [
        .. ScenarioTable.Table.Columns.SkipWhile(column => column.Name != "return_period_flood_yr"),
    ];

    public static void Write(Report report, ListWriter list)
    {
        var columns = PriorityTable
            .Table.Columns.IntersectBy(report.Store.Queries.Columns(), column => column.Name)
            .ToArray();
        var scenarios = report.Inputs.Method.AllScenarios().Count;
        var bytes = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { SkipValidation = true });
        using var rows = list.OpenRows(["run_id", .. columns.Select(column => column.Name), "scenarios"]);
        foreach (var row in report.Rows)
        {
            rows.Write(report.Run.Id);
            foreach (var column in columns)
            {
                rows.Write(column.Kind, column.Read(row));
            }

            rows.Write(ScenarioJson(row, scenarios, json, bytes));
        }

        rows.Complete();
    }

    /// <summary>An array of figures per scenario.</summary>
    private static string ScenarioJson(ListRow row, int scenarios, Utf8JsonWriter json, ArrayBufferWriter<byte> bytes)
    {
        bytes.ResetWrittenCount();
        json.Reset();
        json.WriteStartArray();
        for (var scenario = 0; scenario < scenarios; scenario++)
        {
            WriteFigures(new ScenarioRow(row.Culvert, scenario), json);
        }

        json.WriteEndArray();
        json.Flush();
        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    /// <summary>Nulls at the end are left out, since SQL reads beyond an array's end as null.</summary>
    private static void WriteFigures(ScenarioRow row, Utf8JsonWriter json)
    {
        Span<byte> digits = stackalloc byte[NumberText.MostBytes];
        var nullsOwed = 0;
        json.WriteStartArray();
        foreach (var column in PerScenario)
        {
            if (column.Read(row).Number is not { } number)
            {
                nullsOwed++;
                continue;
            }

            for (; nullsOwed > 0; nullsOwed--)
            {
                json.WriteNullValue();
            }

            json.WriteRawValue(digits[..NumberText.Write(number, column.Digits, digits)], skipInputValidation: true);
        }

        json.WriteEndArray();
    }
}
