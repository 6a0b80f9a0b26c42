using System.Data.Common;
using System.Runtime.InteropServices;
using Dapper;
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
    private readonly ListColumn[] columns = [.. layout.Columns];
    private readonly ListColumn[] scenarioColumns = [.. layout.ScenarioColumns];

    // With whether a row holds its number, and not the text itself.
    private readonly OrderedDictionary<string, bool> texts = [];

    // Each row's key within the pack, and then its cells: a whole number, a packed figure or a text's number.
    private readonly List<long> rows = [];
    private readonly List<long> scenarios = [];
    private int count;

    /// <summary>Removes some results' rows, within a transaction.</summary>
    /// <param name="results">Null for the whole pack.</param>
    public static void Remove(Database database, DbConnection connection, long pack, IEnumerable<long>? results)
    {
        string InPack(string key, int bits) => $"{key} >= {pack << bits} AND {key} < {(pack + 1) << bits}";
        string Among(string result) => results is null ? "" : $"AND {result} IN ({string.Join(',', results)})";
        connection.Execute(
            $"""
            DELETE FROM {ListSchema.TableOf(database, ListSchema.Rows)}
            WHERE {InPack("result", ResultId.PositionBits)} {Among("result")};
            DELETE FROM {ListSchema.TableOf(database, ListSchema.Scenarios)}
            WHERE {InPack("place", ResultId.PositionBits + ListSchema.ScenarioBits)} {Among(
                $"place >> {ListSchema.ScenarioBits}"
            )}
            """
        );
        if (results is null && ListSchema.IsPacked(database))
        {
            connection.Execute($"DELETE FROM pack_texts WHERE {InPack("id", ListSchema.TextBits)}");
        }
    }

    /// <param name="cells">The next result's, in the layout's order: the list's, and then each scenario's.</param>
    public void Add(ReadOnlySpan<ListCell> cells)
    {
        Add(rows, count, columns, cells[..columns.Length]);
        var rest = cells[columns.Length..];
        for (var position = 0; !rest.IsEmpty; position++, rest = rest[scenarioColumns.Length..])
        {
            // The view reads an absent row as nulls.
            if (rest[..scenarioColumns.Length].ContainsAnyExcept(default(ListCell)))
            {
                Add(scenarios, (count << ListSchema.ScenarioBits) + position, scenarioColumns, rest);
            }
        }

        count++;
    }

    public void Write(DbConnection connection, long pack)
    {
        var first = ResultId.Of(pack, 0);
        Write(connection, ListSchema.Rows, "result", first, columns, rows);
        Write(connection, ListSchema.Scenarios, "place", first << ListSchema.ScenarioBits, scenarioColumns, scenarios);
        if (!isPacked)
        {
            return;
        }

        using var bulk = database.OpenBulk(connection, "pack_texts", ["id", "content"]);
        foreach (var (number, (text, _)) in texts.Index().Where(text => text.Item.Value))
        {
            bulk.Write((pack << ListSchema.TextBits) + number);
            bulk.Write(text);
        }

        bulk.Complete();
    }

    private void Add(List<long> values, long key, ListColumn[] defined, ReadOnlySpan<ListCell> cells)
    {
        values.Add(key);
        for (var i = 0; i < defined.Length; i++)
        {
            values.Add(
                cells[i] switch
                {
                    { Text: { } text } => NumberOf(text, isLookedUp: !ListSchema.IsPlainText(defined[i])),
                    { Number: { } whole } when defined[i].Digits == 0 => (long)whole,
                    { Number: { } figure } => DecimalFigure.Pack(figure, defined[i].Digits),
                    _ => Null,
                }
            );
        }
    }

    private int NumberOf(string text, bool isLookedUp)
    {
        if (!texts.TryAdd(text, isLookedUp, out var number) && isLookedUp)
        {
            texts.SetAt(number, true);
        }

        return number;
    }

    private void Write(
        DbConnection connection,
        string name,
        string key,
        long firstKey,
        ListColumn[] defined,
        List<long> values
    )
    {
        using var bulk = database.OpenBulk(
            connection,
            ListSchema.TableOf(database, name),
            [key, .. defined.Select(column => $"\"{column.Name}\"")]
        );
        var isText = Array.ConvertAll(defined, column =>
            column.IsText && (!isPacked || ListSchema.IsPlainText(column))
        );
        for (var row = CollectionsMarshal.AsSpan(values); !row.IsEmpty; row = row[(1 + defined.Length)..])
        {
            bulk.Write(firstKey + row[0]);
            for (var i = 0; i < defined.Length; i++)
            {
                var value = row[1 + i];
                if (value == Null)
                {
                    bulk.Write(default(long?));
                }
                else if (isText[i])
                {
                    bulk.Write(texts.GetAt((int)value).Key);
                }
                else if (isPacked || defined[i].Digits == 0)
                {
                    bulk.Write(value);
                }
                else
                {
                    bulk.Write(DecimalFigure.Unpack(value));
                }
            }
        }

        bulk.Complete();
    }
}
