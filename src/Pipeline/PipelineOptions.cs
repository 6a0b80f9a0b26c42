using Microsoft.Extensions.Logging.Abstractions;
using RiskPipeline.Model;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Pipeline;

/// <summary>How one process takes part in the pipeline.</summary>
/// <param name="Roles">The workers that it runs.</param>
public sealed partial record PipelineOptions(Roles Roles)
{
    /// <summary>Whether its reporting worker writes files as well as the stored list.</summary>
    public bool WritesFiles { get; init; }

    /// <summary>Whether someone waits for it. If not, it waits for a broker or database that is not up yet.</summary>
    public bool IsCommand { get; init; }

    public Action<string>? Warn { get; init; }

    /// <summary>Null where it starts no nightly run.</summary>
    public NightlySchedule? Schedule { get; init; }

    public ILoggerFactory Logs { get; init; } = NullLoggerFactory.Instance;

    public ILogger Logger => Logs.CreateLogger(Product.Name);

    /// <summary>
    /// For a command: it leaves the work to the broker's workers, or does it all itself where there is no broker.
    /// </summary>
    public static PipelineOptions ForCommand(PipelineSettings settings, Action<string> warn) =>
        new(settings.Broker is null ? Roles.All : Roles.None)
        {
            WritesFiles = true,
            IsCommand = true,
            Warn = warn,
        };

    /// <summary>For a worker or a server.</summary>
    public static PipelineOptions ForService(PipelineSettings settings, Roles roles, ILoggerFactory logs) =>
        new(roles)
        {
            WritesFiles = settings.Out is not null || settings.Store is null,
            Warn = warning => LogWarning(logs.CreateLogger(Product.Name), warning),
            Schedule = roles.HasFlag(Roles.Ingest) ? NightlySchedule.From(settings.Schedule) : null,
            Logs = logs,
        };

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    private static partial void LogWarning(ILogger logger, string warning);
}
