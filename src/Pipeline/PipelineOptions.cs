using Microsoft.Extensions.Logging.Abstractions;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Pipeline;

/// <summary>How one process takes part in the pipeline.</summary>
/// <param name="Roles">The workers that it runs.</param>
public sealed record PipelineOptions(Roles Roles)
{
    /// <summary>Whether its reporting worker writes files as well as the stored list.</summary>
    public bool WritesFiles { get; init; }

    /// <summary>Whether it waits for a broker or database that is not up yet.</summary>
    public bool Waits { get; init; }

    /// <summary>Whether it is a command that someone waits for, and not a worker or a server.</summary>
    public bool IsCommand { get; init; }

    /// <summary>Takes the warnings for whoever waits. Without it they are logged.</summary>
    public Action<string>? Warn { get; init; }

    public ILoggerFactory Logs { get; init; } = NullLoggerFactory.Instance;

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
}
