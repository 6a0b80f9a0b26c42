namespace RiskPipeline.Storage.Lists;

/// <param name="Digits">The significant digits of a number. Zero for a whole number and for a text.</param>
public sealed record ListColumn(string Name, bool IsText, int Digits);

/// <summary>A number, a text, or with neither nothing.</summary>
public readonly record struct ListCell(double? Number, string? Text);

/// <summary>
/// What SQL can read of a result: a row of the list, and a row for each scenario. The tables and views follow from it.
/// A column may be added to a later release, but none may go or change its type.
/// </summary>
/// <param name="Columns">All but the rank, which belongs to a run.</param>
/// <param name="ScenarioColumns">All but the id and the scenario's name.</param>
public sealed record ListLayout(IReadOnlyList<ListColumn> Columns, IReadOnlyList<ListColumn> ScenarioColumns);
