using System.Text.Json;
using RiskPipeline.Model.Settings;
using RiskPipeline.Storage.Databases;

namespace RiskPipeline.Storage.Storms;

/// <summary>The storms that were asked for. Each is kept for as long as its run is.</summary>
public sealed class StormStore
{
    private const string Columns = "id, run_id, request_id, asked_at, announced AS is_announced";

    private readonly Database database;

    internal StormStore(Database database) => this.database = database;

    /// <summary>Where the request id is known, the earlier storm stays.</summary>
    public StoredStorm Add(string requestId, long runId, Storm storm)
    {
        var json = JsonSerializer.Serialize(storm, SettingsJson.Options);
        return database.Query<StoredStorm>(
            $"""
            INSERT INTO storms (run_id, request_id, asked_at, sent_at, storm) VALUES (@runId, @requestId, @now, @now, @json)
            ON CONFLICT (request_id) DO UPDATE SET sent_at = excluded.sent_at RETURNING {Columns}
            """,
            new
            {
                runId,
                requestId,
                json,
                now = database.NowMs,
            }
        )[0];
    }

    public StoredStorm? Find(long id) =>
        database.Query<StoredStorm>($"SELECT {Columns} FROM storms WHERE id = @id", new { id }).FirstOrDefault();

    public StoredStorm? FindByRequest(string requestId) =>
        database
            .Query<StoredStorm>($"SELECT {Columns} FROM storms WHERE request_id = @requestId", new { requestId })
            .FirstOrDefault();

    public IReadOnlyList<StoredStorm> Newest(int count) =>
        database.Query<StoredStorm>($"SELECT {Columns} FROM storms ORDER BY id DESC LIMIT @count", new { count });

    /// <summary>Those whose message may have been lost. Only one caller gets each, until it is overdue again.</summary>
    public IReadOnlyList<StoredStorm> ClaimOverdue(TimeSpan after) =>
        database.Query<StoredStorm>(
            $"UPDATE storms SET sent_at = @now WHERE NOT announced AND sent_at < @now - @afterMs RETURNING {Columns}",
            new { now = database.NowMs, afterMs = (long)after.TotalMilliseconds }
        );

    public Storm Read(StoredStorm stored)
    {
        var json = database.Query<string>("SELECT storm FROM storms WHERE id = @Id", new { stored.Id }).Single();
        return JsonSerializer.Deserialize<Storm>(json, SettingsJson.Options)!;
    }

    public void MarkAnnounced(StoredStorm stored) =>
        database.Execute("UPDATE storms SET announced = true WHERE id = @Id", new { stored.Id });
}
