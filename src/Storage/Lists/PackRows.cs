using System.Runtime.InteropServices;
using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Formats;

namespace RiskPipeline.Storage.Lists;

/// <summary>
/// The rows that SQL can read of one pack's results, on their way to the store. They are made before the store is
/// locked, so that writing them is all that other writers wait for.
/// </summary>
internal sealed class PackRows(Database database, ListLayout layout)
{
    private const long Null = long.MinValue;

    private readonly bool isPacked = ListSchema.IsPacked(database);
    private readonly CellForm[] columns = [.. layout.Columns.Select(column => CellForm.Of(column, layout))];
    private readonly CellForm[] scenarioColumns =
    [
        .. layout.ScenarioColumns.Select(column => CellForm.Of(column, layout)),
    ];
    private readonly Dictionary<string, int> textNumbers = [];
    private readonly List<(string Text, bool IsLookedUp)> texts = [];

    // Each row's key within the pack, and then its cells: a whole number, a packed figure or a text's number.
    private readonly RowBuffer rows = new(1 + layout.Columns.Count);
    private readonly RowBuffer scenarios = new(1 + layout.ScenarioColumns.Count);
    private int count;

    /// <summary>Removes some results' rows, within a transaction.</summary>
    /// <param name="results">Null for the whole pack.</param>
    public static void Remove(Database database, DbConnection connection, long pack, IEnumerable<long>? results)
    {
        string InPack(string key, int bits) => $"{key} >= {pack << bits} AND {key} < {(pack + 1) << bits}";
        foreach (var table in (ListTable[])[ListSchema.Rows, ListSchema.Scenarios])
        {
            var (_, key, bits) = table;
            var among = results is null ? "" : $"AND {key} >> {bits} IN ({string.Join(',', results)})";
            connection.Execute(
                $"DELETE FROM {table.StoredIn(database)} WHERE {InPack(key, ResultId.PositionBits + bits)} {among}"
            );
        }

        if (results is null && ListSchema.IsPacked(database))
        {
            connection.Execute($"DELETE FROM pack_texts WHERE {InPack("id", ListSchema.TextBits)}");
        }
    }

    /// <param name="cells">The next result's, in the layout's order: the list's, and then each scenario's.</param>
    public void Add(ReadOnlySpan<ListCell> cells)
    {
        var today = cells.Slice(columns.Length, scenarioColumns.Length);
        Fill(rows.Next(), count, columns, cells, today);
        var rest = cells[columns.Length..];
        for (var position = 0; !rest.IsEmpty; position++, rest = rest[scenarioColumns.Length..])
        {
            // The view reads an absent row as nulls.
            if (HasValue(rest[..scenarioColumns.Length]))
            {
                Fill(
                    scenarios.Next(),
                    (count << ListSchema.ScenarioBits) + position,
                    scenarioColumns,
                    rest,
                    position == 0 ? [] : today
                );
            }
        }

        count++;
    }

    public void Write(DbConnection connection, long pack)
    {
        Write(connection, ListSchema.Rows, pack, columns, rows);
        Write(connection, ListSchema.Scenarios, pack, scenarioColumns, scenarios);
        if (!isPacked)
        {
            return;
        }

        using var bulk = database.OpenBulk(connection, "pack_texts", ["id", "content"]);
        foreach (var (number, (text, _)) in texts.Index().Where(text => text.Item.IsLookedUp))
        {
            bulk.Write((pack << ListSchema.TextBits) + number);
            bulk.Write(text);
        }

        bulk.Complete();
    }

    private static bool HasValue(ReadOnlySpan<ListCell> cells)
    {
        foreach (var cell in cells)
        {
            if (cell.Text is not null || !double.IsNaN(cell.Number))
            {
                return true;
            }
        }

        return false;
    }

    /// <param name="today">The first scenario's cells. Empty for that row itself.</param>
    private void Fill(
        Span<long> row,
        long key,
        CellForm[] forms,
        ReadOnlySpan<ListCell> cells,
        ReadOnlySpan<ListCell> today
    )
    {
        row[0] = key;
        for (var i = 0; i < forms.Length; i++)
        {
            var form = forms[i];
            var twins = form.IsTwinToday ? today : cells;
            var twin = isPacked && form.Twin >= 0 && !twins.IsEmpty ? twins[form.Twin].Number : double.NaN;
            row[1 + i] = cells[i] switch
            {
                { Text: { } text } => NumberOf(text, !form.IsPlainText),
                { Number: double.NaN } => Null,
                { Number: var figure } when figure == twin => ListSchema.AsTwin,
                { Number: var whole } when form.Digits == 0 => (long)whole,
                { Number: var figure } => DecimalFigure.Pack(figure, form.Digits),
            };
        }
    }

    private int NumberOf(string text, bool isLookedUp)
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(textNumbers, text, out var isKnown);
        if (!isKnown)
        {
            number = texts.Count;
            texts.Add((text, false));
        }

        CollectionsMarshal.AsSpan(texts)[number].IsLookedUp |= isLookedUp;
        return number;
    }

    private void Write(DbConnection connection, ListTable table, long pack, CellForm[] forms, RowBuffer values)
    {
        var firstKey = ResultId.Of(pack, 0) << table.BitsBelowResult;
        string[] names = [table.Key, .. forms.Select(form => $"\"{form.Name}\"")];
        using var bulk = database.OpenBulk(connection, table.StoredIn(database), names);
        for (var index = 0; index < values.Count; index++)
        {
            var row = values[index];
            bulk.Write(firstKey + row[0]);
            for (var i = 0; i < forms.Length; i++)
            {
                Write(bulk, forms[i], row[1 + i]);
            }
        }

        bulk.Complete();
    }

    private void Write(BulkWriter bulk, CellForm form, long value)
    {
        if (value == Null)
        {
            bulk.Write(default(long?));
        }
        else if (isPacked ? form.IsPlainText : form.IsText)
        {
            bulk.Write(texts[(int)value].Text);
        }
        else if (isPacked || form.Digits == 0)
        {
            bulk.Write(value);
        }
        else
        {
            bulk.Write(DecimalFigure.Unpack(value));
        }
    }

    /// <summary>A column, with all that is asked for each cell worked out once.</summary>
    /// <param name="Twin">Its position among the scenarios' columns, or -1.</param>
    private sealed record CellForm(string Name, bool IsText, bool IsPlainText, int Digits, int Twin, bool IsTwinToday)
    {
        public static CellForm Of(ListColumn column, ListLayout layout) =>
            new(
                column.Name,
                column.IsText,
                ListSchema.IsPlainText(column),
                column.Digits,
                layout
                    .ScenarioColumns.ToList()
                    .FindIndex(other => other.Name == column.Twin?.Column && other.Digits == column.Digits),
                column.Twin?.IsToday == true
            );
    }

    /// <summary>Grows by blocks, since doubling a list would copy megabytes for each batch.</summary>
    private sealed class RowBuffer(int width)
    {
        private const int RowsPerBlock = 128;

        private readonly List<long[]> blocks = [];

        public int Count { get; private set; }

        public Span<long> this[int row] => blocks[row / RowsPerBlock].AsSpan(row % RowsPerBlock * width, width);

        public Span<long> Next()
        {
            if (Count % RowsPerBlock == 0)
            {
                blocks.Add(GC.AllocateUninitializedArray<long>(RowsPerBlock * width));
            }

            return this[Count++];
        }
    }
}
