using RiskPipeline.Reporting.Lists;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Reporting.Lists.ListRow>;

namespace RiskPipeline.Reporting.Tables;

/// <summary><c>checks.csv</c>.</summary>
internal static class CheckTable
{
    public static Table<ListRow> Table { get; } = new("checks", new("Checks", "Kontroller"), _ => [], [Text("id", row => row.Culvert.Site.Id)]);
}
