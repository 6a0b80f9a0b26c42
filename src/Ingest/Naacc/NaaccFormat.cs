using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Naacc;

/// <summary>Surveys of the North Atlantic Aquatic Connectivity Collaborative: one row per barrel, in feet.</summary>
internal sealed class NaaccFormat : ITableFormat
{
    public int Score(HeadedTable table) =>
        table.IndexOf("Survey_Id") >= 0 && table.IndexOf("Inlet_Width|Inlet_Height") >= 0 ? ITableFormat.Certain : 0;

    public void Read(HeadedTable table, Source source)
    {
        source.Format = $"NAACC survey, {table.Raw.Container}";
        var reader = new NaaccReader(table, source);
        foreach (var row in table.Records())
        {
            reader.Read(row);
        }
    }
}
