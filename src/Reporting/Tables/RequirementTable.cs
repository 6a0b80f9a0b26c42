using RiskPipeline.Reporting.Lists;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Reporting.Lists.ListRow>;

namespace RiskPipeline.Reporting.Tables;

/// <summary><c>requirements.csv</c>.</summary>
internal static class RequirementTable
{
    public static Table<ListRow> Table { get; } = new("requirements", new("Requirements", "Krav"), _ => [], [Text("id", row => row.Culvert.Site.Id)]);
}
