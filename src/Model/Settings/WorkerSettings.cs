namespace RiskPipeline.Model.Settings;

public enum LogFormat
{
    Text,
    Json,
}

/// <summary>The <c>[workers]</c> settings. None of them changes a result.</summary>
public sealed record WorkerSettings
{
    public int BatchSize { get; init; } = 2000;

    /// <summary>Batches that one process assesses at a time. Null is one per core.</summary>
    public int? Threads { get; init; }

    /// <summary>How long a run may stand still before its messages are sent again.</summary>
    public double OverdueS { get; init; } = 15;

    /// <summary>
    /// How long a worker that holds a run may give no sign of life before another takes the run over.
    /// </summary>
    public double TakeOverS { get; init; } = 60;

    /// <summary>A worker that has been at one piece of work for longer than this is not ready.</summary>
    public double StuckS { get; init; } = 3600;

    /// <summary>A run that is unfinished after this long fails, so that it cannot hold up the next night's.</summary>
    public double GiveUpH { get; init; } = 12;

    /// <summary>Where a worker answers health checks, such as <c>http://127.0.0.1:8081</c>. Null is nowhere.</summary>
    public string? HealthUrl { get; init; }

    public LogFormat LogFormat { get; init; }

    public IEnumerable<string> Problems() =>
        [
            .. SettingChecks.Within("workers.batch_size", BatchSize, 1, 100_000),
            .. SettingChecks.Within("workers.threads", Threads ?? 1, 1, 1024),
            .. SettingChecks.Within("workers.overdue_s", OverdueS, 0.1, 86_400),
            .. SettingChecks.Within("workers.take_over_s", TakeOverS, 1, 86_400),
            .. SettingChecks.Within("workers.stuck_s", StuckS, 0.1, 1e7),
            .. SettingChecks.Within("workers.give_up_h", GiveUpH, 0.01, 10_000),
            .. HealthUrl?.StartsWith("http://", StringComparison.Ordinal) == false
                ? ["workers.health_url must begin with http://"]
                : Array.Empty<string>(),
        ];
}
