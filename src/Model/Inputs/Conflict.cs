using System.Globalization;

namespace RiskPipeline.Model.Inputs;

/// <summary>The values that equally good sources give for one column: an item of <c>conflicting_values</c>.</summary>
public sealed record Conflict(Column Column, IReadOnlyList<double> Values)
{
    public static List<Conflict> In(CulvertRecord record) => Parse(record.Text(HistoryColumns.Conflicts));

    public static List<Conflict> Parse(string? text) =>
        [.. (text?.Split(' ') ?? []).Select(ParseOne).OfType<Conflict>()];

    public static string Spell(IEnumerable<Conflict> conflicts) =>
        string.Join(
            ' ',
            conflicts.Select(one => $"{one.Column.Name}={string.Join('|', one.Values.Select(one.Column.Spell))}")
        );

    /// <summary>Whether a column's values can each be tried in turn.</summary>
    public static bool CanHold(Column column) =>
        column.Kind is ColumnKind.Number or ColumnKind.Whole or ColumnKind.Choice;

    private static Conflict? ParseOne(string item) =>
        item.Split('=') is [var name, var values] && Columns.ByName(name) is { } column && CanHold(column)
            ? new(column, [.. values.Split('|').Select(value => Value(column, value)).OfType<double>()])
            : null;

    private static double? Value(Column column, string text)
    {
        if (column.Kind == ColumnKind.Choice)
        {
            return column.IndexOf(text);
        }

        return double.TryParse(text, CultureInfo.InvariantCulture, out var number) && column.Possible.Contains(number)
            ? number
            : null;
    }
}
