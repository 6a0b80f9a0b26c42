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
    All = Ingest | Compute | Reporting,
}

/// <summary>
/// The bus's names. Each queue carries one type of message, behind a fanout exchange of the same name.
/// </summary>
internal static class Queues
{
    public const string Requests = "run-requests";

    /// <summary>An exchange only: subscribers bind queues of their own.</summary>
    public const string Events = "run-events";

    public static IEnumerable<string> All =>
        [
            Requests,
            .. from role in new[] { Roles.Ingest, Roles.Compute, Roles.Reporting }
            from lane in Enum.GetValues<Lane>()
            select Of(role, lane),
        ];

    public static string Of(Roles role, Lane lane) =>
        $"riskpipeline-{role}{(lane == Lane.Express ? "-express" : "")}".ToLowerInvariant();
}
