using RiskPipeline.Reporting.Lists;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Reporting.Lists.ListRow>;

namespace RiskPipeline.Reporting.Tables;

/// <summary><c>measures.csv</c>.</summary>
internal static class MeasureTable
{
    public static Table<ListRow> Table { get; } = new("measures", new("Measures", "Tiltak"), _ => [], [Text("id", row => row.Culvert.Site.Id)]);
}
