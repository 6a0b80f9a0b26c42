namespace RiskPipeline.Contracts.Runs;

public enum Severity
{
    /// <summary>A row with no usable id.</summary>
    Rejected,

    /// <summary>A record that is not a culvert in service.</summary>
    Excluded,

    /// <summary>An impossible or unreadable value. Its culvert stays listed and is never <c>ok</c>.</summary>
    Error,
    Warning,
}

/// <summary>Something wrong or doubtful in the input: a row of <c>findings.csv</c>.</summary>
/// <param name="Row">The line in a text table, the row in a sheet, or the record's number from 1.</param>
public sealed record Finding(string File, int? Row, string? Id, string? Column, Severity Severity, string Message);
