using RiskPipeline.Reporting.Lists;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Reporting.Lists.ListRow>;

namespace RiskPipeline.Reporting.Tables;

/// <summary><c>survey.csv</c>.</summary>
internal static class SurveyTable
{
    public static Table<ListRow> Table { get; } = new("survey", new("Survey", "Kartlegging"), _ => [], [Text("id", row => row.Culvert.Site.Id)]);
}
