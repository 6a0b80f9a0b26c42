using System.Globalization;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Model.Worklists;

/// <summary>
/// The work that a row of a work list orders, with the values that the culvert has after it. They come back as a
/// record once the crew says that it did that work.
/// </summary>
public sealed record OrderedWork(WorkKind Work, IReadOnlyList<Entry> Values)
{
    /// <summary>Such as "replaced diameter_m=1.2 material=0". A choice is its stored number.</summary>
    public string Spell() =>
        string.Join(
            ' ',
            Values
                .Select(value => FormattableString.Invariant($"{value.Column.Name}={value.Number}"))
                .Prepend(WorkColumns.WorkDone.Words[(int)Work])
        );

    /// <summary>Null for anything that the program cannot have written.</summary>
    public static OrderedWork? Parse(string text)
    {
        var items = text.Split(' ');
        var values = items.Skip(1).Select(ParseValue).ToList();
        return WorkColumns.WorkDone.IndexOf(items[0]) is { } work && !values.Contains(null)
            ? new((WorkKind)work, [.. values.OfType<Entry>()])
            : null;
    }

    private static Entry? ParseValue(string item)
    {
        if (
            item.Split('=') is not [var name, var text]
            || Columns.ByName(name) is not { } column
            || !double.TryParse(text, CultureInfo.InvariantCulture, out var number)
        )
        {
            return null;
        }

        var isPossible = column.Kind switch
        {
            ColumnKind.Number or ColumnKind.Whole => column.Possible.Contains(number),
            ColumnKind.Choice => number >= 0 && number < column.Words.Count,
            ColumnKind.Choices => number >= 0 && number < 1 << column.Words.Count,
            _ => false,
        };
        return isPossible ? new Entry(column, number) : null;
    }
}
