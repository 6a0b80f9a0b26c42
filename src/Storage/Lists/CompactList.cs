using System.Data.Common;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Formats;
using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Storage.Lists;

/// <summary>
/// Writes a large run's list, in rank order, in a third of the room that <c>list</c> takes. Figures are packed, a
/// repeated text is stored once, and a row that the run's base has too is not stored at all.
/// Give a value for each of <see cref="Columns"/>, then for each of <see cref="ScenarioColumns"/> in each scenario, and
/// then end the row.
/// </summary>
public sealed class CompactList : IDisposable
{
    private const int RowsPerFlush = 5000;

    // Lists are filtered by these, so they stand in the row itself.
    private static readonly string[] PlainTexts = ["id", "route", "priority", "action"];

    private readonly long runId;
    private readonly BufferedRows rows;
    private readonly BufferedRows figures;
    private readonly ListTexts texts;
    private readonly SharedRows shared;
    private readonly bool[] isPlain;

    // A text stands in the values as its hash, so that they alone tell one row from another.
    private readonly List<long> values = [];
    private readonly string?[] rowTexts;
    private Task flushing = Task.CompletedTask;
    private int rank;

    internal CompactList(Database database, DbConnection connection, long runId)
    {
        this.runId = runId;
        Columns = [.. connection.ColumnsOf("list_rows").Except(["run_id", "rank"])];
        ScenarioColumns = [.. connection.ColumnsOf(ListFigures.Table).Except(["place"])];
        rows = new(database, connection, "list_rows", ["run_id", "rank", .. Columns]);
        figures = new(database, connection, ListFigures.Table, ["place", .. ScenarioColumns]);
        texts = new(database, connection, runId);
        shared = new(database, connection, runId);
        isPlain = [.. Columns.Select(PlainTexts.Contains)];
        rowTexts = new string?[Columns.Count];
    }

    public IReadOnlyList<string> Columns { get; }

    public IReadOnlyList<string> ScenarioColumns { get; }

    public void Whole(long? value) => values.Add(value ?? BufferedRows.Null);

    /// <param name="value">A finite one.</param>
    /// <param name="digits">The significant digits to keep.</param>
    public void Number(double? value, int digits) =>
        values.Add(value is { } number ? DecimalFigure.Pack(number, digits) : BufferedRows.Null);

    public void Text(string? value)
    {
        rowTexts[values.Count] = value;
        values.Add(value is null ? BufferedRows.Null : ListTexts.Hash(value));
    }

    public void EndRow()
    {
        rank++;
        var row = CollectionsMarshal.AsSpan(values);
        if (!shared.TryShare(rank, XxHash3.HashToUInt64(MemoryMarshal.AsBytes(row))))
        {
            AddRow(row[..Columns.Count]);
            AddFigures(row[Columns.Count..]);
        }

        values.Clear();
        if (rank % RowsPerFlush == 0)
        {
            Flush();
        }
    }

    /// <summary>Without this call, rows may be lacking.</summary>
    public void Complete()
    {
        Flush();
        flushing.GetAwaiter().GetResult();
        shared.Complete(rank);
    }

    /// <summary>Waits for the rows on their way, which use a connection that its owner closes next.</summary>
    public void Dispose() => flushing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();

    private void AddRow(ReadOnlySpan<long> row)
    {
        rows.Add([runId, rank]);
        for (var column = 0; column < row.Length; column++)
        {
            if (isPlain[column])
            {
                rows.Add(rowTexts[column]);
                continue;
            }

            rows.Add(rowTexts[column] is { } text ? texts.NumberOf(text, row[column]) : row[column]);
        }
    }

    private void AddFigures(ReadOnlySpan<long> scenarios)
    {
        var width = ScenarioColumns.Count;
        for (var position = 0; position < scenarios.Length / width; position++)
        {
            var scenario = scenarios.Slice(position * width, width);

            // The views read an absent row as nulls.
            if (scenario.ContainsAnyExcept(BufferedRows.Null))
            {
                figures.Add(ListFigures.Place(runId, rank, position));
                figures.Add(scenario);
            }
        }
    }

    // The database takes as long to store rows as this thread takes to make them, so it gets a thread of its own.
    private void Flush()
    {
        flushing.GetAwaiter().GetResult();
        BufferedRows[] tables = [rows, figures, texts.Rows, shared.Pointers];
        var writes = Array.ConvertAll(tables, table => table.Take());
        flushing = Task.Factory.StartNew(
            () => Array.ForEach(writes, write => write()),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }
}
