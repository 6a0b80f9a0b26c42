namespace RiskPipeline.Reporting.Tables;

internal static class ReportTables
{
    /// <summary>The tables that a run of this depth has.</summary>
    public static IReadOnlyList<ITable> At(Depth depth) =>
        depth == Depth.Screening
            ? [PriorityTable.Table, ScenarioTable.Table, FindingTable.Table]
            :
            [
                PriorityTable.Table,
                ScenarioTable.Table,
                RouteTable.Table,
                RequirementTable.Table,
                MeasureTable.Table,
                CheckTable.Table,
                SurveyTable.Table,
                FindingTable.Table,
            ];
}
