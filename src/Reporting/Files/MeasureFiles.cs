using System.Text.Json.Nodes;
using RiskPipeline.Model.Settings;
using RiskPipeline.Reporting.Csv;
using RiskPipeline.Reporting.Json;
using RiskPipeline.Reporting.Tables;

namespace RiskPipeline.Reporting.Files;

/// <summary>The measures that a plan funds, as CSV and JSON.</summary>
public static class MeasureFiles
{
    public static JsonObject Json(MeasureRow row) => RowJson.Of(MeasureTable.Table.Columns, row);

    /// <summary>Writes the rows whole or not at all, over any file of that name.</summary>
    public static void WriteCsv(string path, IEnumerable<MeasureRow> rows, CsvStyle style)
    {
        var staged = $"{path}.{Path.GetRandomFileName()}";
        try
        {
            CsvFile.Write(
                staged,
                MeasureTable.Table.Headings,
                rows.Select(row => Array.ConvertAll(MeasureTable.Table.Columns, column => column.Read(row))),
                style
            );
            File.Move(staged, path, overwrite: true);
        }
        finally
        {
            File.Delete(staged);
        }
    }
}
