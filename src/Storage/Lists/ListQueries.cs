using Dapper;
using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Storage.Lists;

/// <summary>Look-ups in a stored list, for the served pages.</summary>
public sealed class ListQueries
{
    private readonly Database database;

    internal ListQueries(Database database) => this.database = database;

    public long? RankOf(long runId, string id)
    {
        using var connection = database.Connect();
        return connection.ExecuteScalar<long?>("SELECT rank FROM list WHERE run_id = @runId AND id = @id LIMIT 1", new { runId, id });
    }
}
