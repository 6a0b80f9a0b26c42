using RiskPipeline.Contracts.Messages;

namespace RiskPipeline.Host.Bus;

/// <summary>Which workers a process runs.</summary>
[Flags]
internal enum Roles
{
    None = 0,
    Ingest = 1,
    Compute = 2,
    Reporting = 4,
    Terrain = 8,
    All = Ingest | Terrain | Compute | Reporting,
}

/// <summary>
/// The bus's names. Each queue carries one type of message, behind a fanout exchange of the same name.
/// </summary>
internal static class Queues
{
    public const string Ingest = "ingest";
    public const string Compute = "compute";
    public const string Reporting = "reporting";

    public const string Requests = "run-requests";

    /// <summary>An exchange only: subscribers bind queues of their own.</summary>
    public const string Events = "run-events";

    public static IEnumerable<string> All =>
        [Requests, .. from stage in Stages from lane in Enum.GetValues<Lane>() select Of(stage, lane)];

    private static IEnumerable<string> Stages =>
        [Ingest, .. Derivations.All.Select(stage => stage.Name), Compute, Reporting];

    public static string Of(string stage, Lane lane) =>
        lane == Lane.Express ? $"riskpipeline-{stage}-express" : $"riskpipeline-{stage}";
}
