using RiskPipeline.Model.Phrasing;

namespace RiskPipeline.Model.Runs;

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
/// <param name="Message">In English.</param>
/// <remarks>The pipeline makes its findings by <see cref="Of"/>, which takes both languages.</remarks>
public sealed record Finding(string File, int? Row, string? Id, string? Column, Severity Severity, string Message)
{
    /// <summary>Null in a finding of version 1.0.0, which had only English.</summary>
    public string? NorwegianMessage { get; init; }

    public static Finding Of(string file, int? row, string? id, string? column, Severity severity, Phrase message) =>
        new(file, row, id, column, severity, message.English) { NorwegianMessage = message.Norwegian };

    /// <summary>A warning about a file as a whole.</summary>
    public static Finding OfFile(string file, Phrase message) => Of(file, null, null, null, Severity.Warning, message);
}
