using System.Data;
using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Legacy;

namespace RiskPipeline.Storage.Lists;

/// <summary>Look-ups in a stored list, for the served pages.</summary>
/// <remarks>A query selects the rank that it sorts by. Without it, SQLite would copy and sort the whole view.</remarks>
public sealed class ListQueries
{
    private readonly Database database;

    internal ListQueries(Database database) => this.database = database;

    /// <summary>Some columns of every row, in rank order. The array is reused from row to row.</summary>
    /// <param name="columns">Each one of <see cref="Columns(Run)"/>.</param>
    public IEnumerable<object?[]> Values(Run run, params string[] columns)
    {
        if (columns.Except(Columns(run)).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException($"The list has no column {unknown}.", nameof(columns));
        }

        // The rows are read in the order in which they are stored, and sorted afterwards.
        var wanted = $"{string.Join(", ", columns.Select(name => $"\"{name}\""))}, rank AS place";
        var query = run.IsKeyed
            ? $"""
                WITH ranked AS MATERIALIZED (SELECT rank, result FROM ranks WHERE run_id = @Id ORDER BY result)
                SELECT {wanted} FROM ranked CROSS JOIN {ListSchema.Rows.Name} AS own WHERE own.result = ranked.result
                """
            : $"SELECT {wanted} FROM {FormerRuns.Lists} WHERE run_id = @Id";
        using var connection = database.Connect();
        using var reader = connection.ExecuteReader($"{query} ORDER BY place", new { run.Id });
        var values = new object?[columns.Length];
        while (reader.Read())
        {
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = reader.IsDBNull(i) ? null : reader.GetValue(i);
            }

            yield return values;
        }
    }

    /// <summary>The names of the columns that <see cref="Rows"/> gives.</summary>
    public IReadOnlyList<string> Columns(Run run)
    {
        using var connection = database.Connect();
        return Database.ColumnsOf(connection, ListOf(run));
    }

    /// <summary>
    /// The rows at some ranks, in rank order. A value is null, a <see cref="long"/>, a <see cref="double"/> or a
    /// string.
    /// </summary>
    public IReadOnlyList<IReadOnlyDictionary<string, object?>> Rows(Run run, IReadOnlyList<int> ranks)
    {
        if (ranks.Count == 0)
        {
            return [];
        }

        // One look-up per rank. Given a set, PostgreSQL may scan the whole of a run that its statistics have not seen
        // yet. The statement is prepared, since planning the view takes far longer than finding a row.
        using var connection = database.Connect();
        using var command = connection.CreateCommand();
        command.CommandText = $"SELECT * FROM {ListOf(run)} WHERE run_id = @runId AND rank = @rank";
        AddWhole(command, "runId").Value = run.Id;
        var wanted = AddWhole(command, "rank");
        command.Prepare();
        List<IReadOnlyDictionary<string, object?>> rows = [];
        foreach (var rank in ranks)
        {
            wanted.Value = (long)rank;
            using var reader = command.ExecuteReader();
            rows.AddRange(reader.Parse<object>().Cast<IReadOnlyDictionary<string, object?>>());
        }

        return rows;
    }

    private static string ListOf(Run run) =>
        run.IsKeyed ? $"ranks JOIN {ListSchema.Rows.Name} USING (result)" : FormerRuns.Lists;

    private static DbParameter AddWhole(DbCommand command, string name)
    {
        var parameter = command.CreateParameter();
        parameter.ParameterName = name;
        parameter.DbType = DbType.Int64;
        command.Parameters.Add(parameter);
        return parameter;
    }
}
