using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Formats;

namespace RiskPipeline.Storage.Lists;

/// <param name="Key">Its key is a result's id, followed by some bits of its own.</param>
internal sealed record ListTable(string Name, string Key, int BitsBelowResult)
{
    /// <summary>The table that is written to.</summary>
    public string StoredIn(Database database) => ListSchema.IsPacked(database) ? $"packed_{Name}" : Name;
}

/// <summary>
/// Makes the tables and views behind a <see cref="ListLayout"/>. <see cref="Rows"/> and <see cref="Scenarios"/> are
/// plain tables on PostgreSQL. On SQLite they are views over tables of half the size, which a laptop's disk needs:
/// there a figure is a <see cref="DecimalFigure"/>, and most texts are numbers in <c>pack_texts</c>.
/// </summary>
internal static class ListSchema
{
    public const int ScenarioBits = 6;

    public const int TextBits = 24;

    /// <summary>In a packed table, it stands for the figure of the column's twin. No figure is packed to it.</summary>
    public const long AsTwin = 1;

    public static readonly ListTable Rows = new("result_rows", "result", BitsBelowResult: 0);

    /// <summary>A place is the result followed by the scenario's position.</summary>
    public static readonly ListTable Scenarios = new("result_scenarios", "place", ScenarioBits);

    public static bool IsPacked(Database database) => database is SqliteDatabase;

    /// <summary>Lists are filtered by these, so they stand in the row itself.</summary>
    public static bool IsPlainText(ListColumn column) => column.Name is "id" or "route" or "priority" or "action";

    /// <summary>Adds what the store lacks. Safe when several processes do it at once.</summary>
    public static void Provide(Database database, ListLayout layout)
    {
        using var connection = database.Connect();
        if (Changes(database, connection, layout).Length == 0)
        {
            return;
        }

        using var transaction = connection.BeginTransaction();
        database.TakeTurnToAlter(connection);
        if (Changes(database, connection, layout) is { Length: > 0 } changes)
        {
            connection.Execute(changes, commandTimeout: Database.LongCommandS);
        }

        transaction.Commit();
    }

    /// <summary>
    /// Within the transaction that makes a run the current list, gives the documented views all its columns. Those
    /// that they have keep their places, and the views their grants.
    /// </summary>
    public static void ShowInViews(Database database, DbConnection connection)
    {
        const string OfCurrentRun = "WHERE ranks.run_id = (SELECT run_id FROM current_run)";
        var definition = $"""
            {View("current_priorities", Rows, ["ranks.run_id", "ranks.rank"])}
            FROM ranks JOIN {Rows.Name} AS own ON own.result = ranks.result {OfCurrentRun};
            {View(
                "current_scenarios",
                Scenarios,
                ["ranks.run_id", "ranks.rank", "culvert.id", "named.name AS scenario"]
            )}
            FROM ranks JOIN {Rows.Name} AS culvert ON culvert.result = ranks.result
            JOIN scenarios AS named ON named.run_id = ranks.run_id
            LEFT JOIN {Scenarios.Name} AS own ON own.place = (ranks.result << {ScenarioBits}) + named.position {OfCurrentRun};
            """;
        if (connection.ExecuteScalar<string?>("SELECT definition FROM view_definitions") != definition)
        {
            connection.Execute(definition, commandTimeout: Database.LongCommandS);
            connection.Execute(
                "DELETE FROM view_definitions; INSERT INTO view_definitions VALUES (@definition)",
                new { definition }
            );
        }

        string View(string view, ListTable source, string[] leading)
        {
            var columns = Database
                .ColumnsOf(connection, view)
                .Skip(leading.Length)
                .Union(Database.ColumnsOf(connection, source.Name))
                .Except([source.Key]);
            var create = IsPacked(database) ? $"DROP VIEW {view}; CREATE VIEW" : "CREATE OR REPLACE VIEW";
            return $"{create} {view} AS SELECT {string.Join(", ", [.. leading, .. columns.Select(name => $"own.\"{name}\"")])}";
        }
    }

    private static string Changes(Database database, DbConnection connection, ListLayout layout) =>
        Changes(database, connection, Rows, layout.Columns)
        + Changes(database, connection, Scenarios, layout.ScenarioColumns);

    private static string Changes(
        Database database,
        DbConnection connection,
        ListTable list,
        IReadOnlyList<ListColumn> columns
    )
    {
        var (name, key, bitsBelowResult) = list;
        var table = list.StoredIn(database);
        var isPacked = IsPacked(database);
        string Declared(ListColumn column) =>
            $"\"{column.Name}\" {(isPacked ? PackedType(column) : PlainType(column))}";
        var changes = database.HasTable(connection, table)
            ? string.Concat(
                columns
                    .ExceptBy(Database.ColumnsOf(connection, table), column => column.Name)
                    .Select(column => $"ALTER TABLE {table} ADD COLUMN {Declared(column)};")
            )
            : $"CREATE TABLE {table} ({key} {(isPacked ? "integer" : "bigint")} PRIMARY KEY, {string.Join(", ", columns.Select(Declared))});";
        if (changes.Length == 0 || !isPacked)
        {
            return changes;
        }

        var unpacked = columns.Select(column =>
            $"{Unpacked(column, $"(own.{key} >> {bitsBelowResult})")} AS \"{column.Name}\""
        );
        return $"""
            {changes}
            DROP VIEW IF EXISTS {name};
            CREATE VIEW {name} AS SELECT own.{key}, {string.Join(",\n", unpacked)} FROM {table} AS own;
            """;
    }

    private static string PlainType(ListColumn column) =>
        column switch
        {
            { Name: "id" or "route" } => "text COLLATE \"C\"",
            { IsText: true } => "text",
            { Digits: 0 } => "bigint",
            _ => "double precision",
        };

    private static string PackedType(ListColumn column) => IsPlainText(column) ? "text" : "integer";

    /// <param name="result">The SQL for the id of the row's result.</param>
    private static string Unpacked(ListColumn column, string result)
    {
        var cell = $"own.\"{column.Name}\"";
        if (column.IsText && !IsPlainText(column))
        {
            var number = $"(({result} >> {ResultId.PositionBits}) << {TextBits}) + {cell}";
            return $"(SELECT content FROM pack_texts WHERE pack_texts.id = {number})";
        }

        if (column.Twin is not var (twin, isToday))
        {
            return column.Digits > 0 ? Figure(cell) : cell;
        }

        var repeated = isToday
            ? $"(SELECT {Figure($"today.\"{twin}\"")} FROM packed_{Scenarios.Name} AS today WHERE today.place = {result} << {ScenarioBits})"
            : Figure($"own.\"{twin}\"");
        return $"CAST(CASE {cell} WHEN {AsTwin} THEN {repeated} ELSE {Figure(cell)} END AS REAL)";
    }

    // The cast rounds correctly, and needs none of the functions that some builds of SQLite lack.
    private static string Figure(string cell)
    {
        const int Bits = DecimalFigure.ExponentBits;
        return $"CAST(({cell} >> {Bits}) || 'e' || (({cell} & {(1 << Bits) - 1}) - {DecimalFigure.ExponentBias}) AS REAL)";
    }
}
