using System.Data.Common;
using System.Runtime.InteropServices;
using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Storage.Lists;

/// <summary>
/// Rows of integers and texts on their way to a table. PostgreSQL takes one bulk write at a time, so the tables that
/// fill side by side take turns.
/// </summary>
internal sealed class BufferedRows(Database database, DbConnection connection, string table, string[] columns)
{
    public const long Null = long.MinValue;

    // Stands among the values for the next of the texts.
    private const long TextMark = Null + 1;

    private readonly List<long> values = [];
    private readonly Queue<string?> texts = [];

    public void Add(long value) => values.Add(value);

    public void Add(ReadOnlySpan<long> several) => values.AddRange(several);

    public void Add(string? text)
    {
        values.Add(TextMark);
        texts.Enqueue(text);
    }

    /// <summary>Call it between rows.</summary>
    public void Flush()
    {
        if (values.Count == 0)
        {
            return;
        }

        using var rows = database.OpenBulk(connection, table, columns);
        foreach (var value in CollectionsMarshal.AsSpan(values))
        {
            if (value == TextMark)
            {
                rows.Write(texts.Dequeue());
                continue;
            }

            rows.Write(value == Null ? null : value);
        }

        rows.Complete();
        values.Clear();
    }
}
