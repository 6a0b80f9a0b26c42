using RiskPipeline.Reporting.Wording;

namespace RiskPipeline.Host.Terminal;

/// <summary>
/// Aligned columns for a terminal or a log. A heading that starts with '>' sets its column to the right.
/// </summary>
internal sealed class TextTable(params string[] headings)
{
    public const string Nothing = "–";

    private readonly List<string[]> rows =
    [
        [.. headings.Select(heading => heading.TrimStart('>'))],
    ];

    public static string Number(double? value) => value is { } number ? Figures.Rounded(number) : Nothing;

    public static string Years(double? returnPeriodYr) => returnPeriodYr is { } years ? Figures.Years(years) : Nothing;

    /// <summary>Text from an export, without the control characters that could steer a terminal.</summary>
    public static string Safe(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;

    public static void PrintSafe(string line) => Console.WriteLine(Safe(line));

    public static string YesOrNo(bool isSo) => isSo ? "yes" : "no";

    /// <summary>Such as "a, b and 3 more".</summary>
    public static string FirstOf(IReadOnlyList<string> names, int most) =>
        string.Join(", ", names.Take(most)) + (names.Count > most ? $" and {names.Count - most:N0} more" : "");

    public static void PrintRows<TRow>(
        string? title,
        IEnumerable<TRow> rows,
        params (string Heading, Func<TRow, string?> Cell)[] columns
    )
    {
        var table = new TextTable([.. columns.Select(column => column.Heading)]);
        foreach (var row in rows)
        {
            table.Add([.. columns.Select(column => column.Cell(row))]);
        }

        table.Print(title);
    }

    public void Add(params string?[] cells) => rows.Add([.. cells.Select(cell => Safe(cell ?? Nothing))]);

    /// <summary>Prints the table after a blank line and its title, unless it has no rows.</summary>
    public void Print(string? title = null)
    {
        if (rows.Count == 1)
        {
            return;
        }

        Console.WriteLine(title is null ? "" : $"\n{title}");
        var widths = headings.Select((_, column) => rows.Max(row => row[column].Length)).ToList();
        foreach (var row in rows.Where(row => row.Any(cell => cell != "")))
        {
            var cells = row.Select(
                (cell, column) =>
                    headings[column].StartsWith('>') ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column])
            );
            Console.WriteLine(("  " + string.Join("  ", cells)).TrimEnd());
        }
    }
}
