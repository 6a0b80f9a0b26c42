using System.Globalization;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Testing;

internal static class Records
{
    /// <summary>
    /// A record from text such as "shape=box height_m=1.8 exposed_to=sediment+wood". A value of "!" is an invalid
    /// entry, and a later value replaces an earlier one.
    /// </summary>
    public static CulvertRecord Of(string cells, string id = "1") =>
        new(
            id,
            [
                .. cells
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Select(Parse)
                    .Reverse()
                    .DistinctBy(entry => entry.Column)
                    .Reverse(),
            ]
        );

    private static Entry Parse(string cell)
    {
        var (name, text) = (cell[..cell.IndexOf('=')], cell[(cell.IndexOf('=') + 1)..]);
        var column = Columns.ByName(name) ?? throw new ArgumentException($"No column is named {name}.");
        var words = column.Words.ToList();
        return column.Kind switch
        {
            _ when text == "!" => new(column, 0, text, Origin.Invalid),
            ColumnKind.Text or ColumnKind.Curve => new(column, 0, text),
            ColumnKind.Choice => new(column, words.Index().Single(word => word.Item == text).Index),
            ColumnKind.Choices => new(
                column,
                text == "none"
                    ? 0
                    : text.Split('+').Sum(part => 1 << words.Index().Single(word => word.Item == part).Index)
            ),
            ColumnKind.Date => new(column, DateOnly.Parse(text, CultureInfo.InvariantCulture).DayNumber),
            _ => new(column, double.Parse(text, CultureInfo.InvariantCulture)),
        };
    }
}
