namespace RiskPipeline.Reporting.Tables;

internal static class ReportTables
{
    private static readonly ITable[] OfFullRun =
    [
        RouteTable.Table,
        RequirementTable.Table,
        MeasureTable.Table,
        CheckTable.Table,
        SurveyTable.Table,
    ];

    /// <summary>The tables that a run of this depth has.</summary>
    public static IReadOnlyList<ITable> At(Depth depth) =>
        [PriorityTable.Table, ScenarioTable.Table, .. depth == Depth.Full ? OfFullRun : [], FindingTable.Table];
}
