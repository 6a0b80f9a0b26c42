namespace RiskPipeline.Model.Runs;

/// <summary>The day on which culverts are assessed.</summary>
/// <param name="OldInspectionYr">After how long a culvert is due for another inspection.</param>
public sealed record RunDay(DateOnly Date, double OldInspectionYr);
