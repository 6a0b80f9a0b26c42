using RiskPipeline.Reporting.Reports;

namespace RiskPipeline.Reporting.Tables;

/// <summary>One table of a report, defined once for every format.</summary>
internal interface ITable
{
    /// <summary>The file's name without its ending.</summary>
    string Name { get; }

    Phrase Title { get; }

    IReadOnlyList<Heading> Headings { get; }

    /// <summary>The rows' cells. The array is reused from row to row.</summary>
    IEnumerable<TableCell[]> Read(Report report);
}

internal sealed record Table<TRow>(
    string Name,
    Phrase Title,
    Func<Report, IEnumerable<TRow>> Rows,
    TableColumn<TRow>[] Columns
) : ITable
{
    public IReadOnlyList<Heading> Headings => Columns;

    public TableColumn<TRow> Column(string name) => Columns.Single(column => column.Name == name);

    public IEnumerable<TableCell[]> Read(Report report) => Columns.CellsOf(Rows(report));
}

internal static class TableColumns
{
    /// <summary>The array is reused from row to row.</summary>
    public static IEnumerable<TableCell[]> CellsOf<TRow>(this TableColumn<TRow>[] columns, IEnumerable<TRow> rows)
    {
        var cells = new TableCell[columns.Length];
        var readers = Array.ConvertAll(columns, column => column.Read);
        foreach (var row in rows)
        {
            var filled = cells.AsSpan();
            for (var i = 0; i < readers.Length; i++)
            {
                filled[i] = readers[i](row);
            }

            yield return cells;
        }
    }
}
