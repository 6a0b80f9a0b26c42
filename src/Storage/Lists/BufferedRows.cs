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

    private Chunk filling = new([], []);
    private Chunk spare = new([], []);

    public void Add(long value) => filling.Values.Add(value);

    public void Add(ReadOnlySpan<long> several) => filling.Values.AddRange(several);

    public void Add(string? text)
    {
        filling.Values.Add(TextMark);
        filling.Texts.Enqueue(text);
    }

    /// <summary>Takes the whole rows added so far, and gives what writes them. That must end before the next call.</summary>
    public Action Take()
    {
        var taken = filling;
        filling = spare;
        spare = taken;
        return () => Write(taken);
    }

    private void Write(Chunk chunk)
    {
        var (values, texts) = chunk;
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

    private sealed record Chunk(List<long> Values, Queue<string?> Texts);
}
