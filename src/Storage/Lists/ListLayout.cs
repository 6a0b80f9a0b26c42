namespace RiskPipeline.Storage.Lists;

/// <param name="Digits">The significant digits of a number. Zero for a whole number and for a text.</param>
public sealed record ListColumn(string Name, bool IsText, int Digits)
{
    /// <summary>
    /// A figure that it usually repeats, and is then not stored again. The guess may be wrong, but a released column's
    /// must never change.
    /// </summary>
    public Twin? Twin { get; init; }
}

/// <param name="Column">One of the scenarios' columns, which has no twin in the row that is meant.</param>
/// <param name="IsToday">Whether it stands in the first scenario's row, and not in the same row.</param>
public sealed record Twin(string Column, bool IsToday);

/// <param name="Number">NaN for a text and for nothing.</param>
public readonly record struct ListCell(double Number, string? Text);

/// <summary>
/// What SQL can read of a result: a row of the list, and a row for each scenario. The tables and views follow from it.
/// A column may be added to a later release, but none may go or change its type.
/// </summary>
/// <param name="Columns">All but the rank, which belongs to a run.</param>
/// <param name="ScenarioColumns">All but the id and the scenario's name.</param>
public sealed record ListLayout(IReadOnlyList<ListColumn> Columns, IReadOnlyList<ListColumn> ScenarioColumns);
