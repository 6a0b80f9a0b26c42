using System.Text.Json;
using RiskPipeline.Model.Settings;
using RiskPipeline.Storage.Databases;
using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Storage.Storms;

/// <summary>The storms that were asked for. Each is kept for as long as its run is.</summary>
public sealed class StormStore
{
    private const string Columns = "id, run_id, request_id, asked_at, announced";

    private readonly Database database;
    private readonly TimeProvider clock;

    internal StormStore(Database database, TimeProvider clock)
    {
        this.database = database;
        this.clock = clock;
    }

    /// <summary>Where the request id is known, the earlier storm stays.</summary>
    public StoredStorm Add(string requestId, long runId, Storm storm)
    {
        var json = JsonSerializer.Serialize(storm, SettingsJson.Options);
        return Query(
            $"""
            INSERT INTO storms (run_id, request_id, asked_at, sent_at, storm) VALUES (@runId, @requestId, @now, @now, @json)
            ON CONFLICT (request_id) DO UPDATE SET sent_at = excluded.sent_at RETURNING {Columns}
            """,
            new
            {
                runId,
                requestId,
                json,
                now = clock.NowMs(),
            }
        )[0];
    }

    public StoredStorm? Find(long id) =>
        Query($"SELECT {Columns} FROM storms WHERE id = @id", new { id }).FirstOrDefault();

    public StoredStorm? FindByRequest(string requestId) =>
        Query($"SELECT {Columns} FROM storms WHERE request_id = @requestId", new { requestId }).FirstOrDefault();

    public IReadOnlyList<StoredStorm> Newest(int count) =>
        Query($"SELECT {Columns} FROM storms ORDER BY id DESC LIMIT @count", new { count });

    /// <summary>Those whose message may have been lost. Only one caller gets each, until it is overdue again.</summary>
    public IReadOnlyList<StoredStorm> ClaimOverdue(TimeSpan after) =>
        Query(
            $"UPDATE storms SET sent_at = @now WHERE NOT announced AND sent_at < @now - @afterMs RETURNING {Columns}",
            new { now = clock.NowMs(), afterMs = (long)after.TotalMilliseconds }
        );

    public Storm Read(StoredStorm stored)
    {
        using var connection = database.Connect();
        var json = connection.QuerySingle<string>("SELECT storm FROM storms WHERE id = @Id", new { stored.Id });
        return JsonSerializer.Deserialize<Storm>(json, SettingsJson.Options)!;
    }

    public void MarkAnnounced(StoredStorm stored)
    {
        using var connection = database.Connect();
        connection.Execute("UPDATE storms SET announced = true WHERE id = @Id", new { stored.Id });
    }

    private List<StoredStorm> Query(string sql, object parameters)
    {
        using var connection = database.Connect();
        return
        [
            .. connection
                .Query<(long Id, long RunId, string RequestId, long AskedAt, bool IsAnnounced)>(sql, parameters)
                .Select(row => new StoredStorm(
                    row.Id,
                    row.RunId,
                    row.RequestId,
                    DateTimeOffset.FromUnixTimeMilliseconds(row.AskedAt),
                    row.IsAnnounced
                )),
        ];
    }
}
