using System.ComponentModel.DataAnnotations;

namespace RiskPipeline.Model.Settings;

public enum LogFormat
{
    Text,
    Json,
}

/// <summary>The <c>[workers]</c> settings. None of them changes a result.</summary>
public sealed record WorkerSettings
{
    [Range(1, 100_000)]
    public int BatchSize { get; init; } = 2000;

    /// <summary>Batches that one process assesses at a time. Null is one per core.</summary>
    [Range(1, 1024)]
    public int? Threads { get; init; }

    /// <summary>How long a run may stand still before its messages are sent again.</summary>
    [Range(0.1, 86_400)]
    public double OverdueS { get; init; } = 15;

    /// <summary>
    /// How long a worker that holds a run may give no sign of life before another takes the run over.
    /// </summary>
    [Range(1.0, 86_400)]
    public double TakeOverS { get; init; } = 60;

    /// <summary>A worker that has been at one piece of work for longer than this is not ready.</summary>
    [Range(0.1, 1e7)]
    public double StuckS { get; init; } = 3600;

    /// <summary>A run that is unfinished after this long fails, so that it cannot hold up the next night's.</summary>
    [Range(0.01, 10_000)]
    public double GiveUpH { get; init; } = 12;

    /// <summary>Where a worker answers health checks, such as <c>http://127.0.0.1:8081</c>. Null is nowhere.</summary>
    public string? HealthUrl { get; init; }

    public LogFormat LogFormat { get; init; }

    public IEnumerable<string> Problems() =>
        SettingChecks.Unless(
            HealthUrl?.StartsWith("http://", StringComparison.Ordinal) != false,
            "workers.health_url must begin with http://"
        );
}
