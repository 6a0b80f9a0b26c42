using RiskPipeline.Reporting.Tables;

namespace RiskPipeline.Reporting.Gis;

/// <summary>The list as other programs meet it, in a GIS or through the API.</summary>
public static class PriorityLayer
{
    /// <summary>The columns of <c>priorities.csv</c>, with their types and units.</summary>
    public static IReadOnlyList<Heading> Fields => PriorityTable.Table.Headings;
}
