using RiskPipeline.Reporting.Reports;

namespace RiskPipeline.Reporting.Tables;

/// <summary>One table of a report, defined once for every format.</summary>
internal interface ITable
{
    /// <summary>The file's name without its ending.</summary>
    string Name { get; }

    Phrase Title { get; }

    IReadOnlyList<Heading> Headings { get; }

    /// <summary>
    /// Whether it reads <see cref="Report.Rows"/> once and never <see cref="Report.Summary"/>, and so can share a pass.
    /// A table that does not follow the list must not read its rows.
    /// </summary>
    bool FollowsList { get; }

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

    public bool FollowsList { get; init; }

    public IEnumerable<TableCell[]> Read(Report report)
    {
        var cells = new TableCell[Columns.Length];
        var readers = Array.ConvertAll(Columns, column => column.Read);
        return Rows(report)
            .Select(row =>
            {
                var filled = cells.AsSpan();
                for (var i = 0; i < readers.Length; i++)
                {
                    filled[i] = readers[i](row);
                }

                return cells;
            });
    }
}
