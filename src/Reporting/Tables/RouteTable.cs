using RiskPipeline.Reporting.Lists;
using static RiskPipeline.Reporting.Tables.ColumnOf<RiskPipeline.Reporting.Lists.ListRow>;

namespace RiskPipeline.Reporting.Tables;

/// <summary><c>routes.csv</c>.</summary>
internal static class RouteTable
{
    public static Table<ListRow> Table { get; } = new("routes", new("Routes", "Strekninger"), _ => [], [Text("id", row => row.Culvert.Site.Id)]);
}
