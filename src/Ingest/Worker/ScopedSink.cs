using RiskPipeline.Contracts;
using RiskPipeline.Contracts.Messages;
using RiskPipeline.Contracts.Runs;
using RiskPipeline.Engineering.Inputs;
using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Storage.Snapshots;

namespace RiskPipeline.Ingest.Worker;

/// <summary>Passes the culverts within a run's scope on to its snapshot.</summary>
internal sealed class ScopedSink(SnapshotWriter snapshot, RunScope? scope, CancellationToken cancellation)
    : IInventorySink
{
    private const string RequestFile = "request";

    private readonly bool isEverything = scope is not { IsEverything: false };
    private readonly HashSet<string> routes = new(scope?.Routes ?? [], StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> ids = [.. scope?.Ids ?? []];
    private readonly HashSet<string> foundRoutes = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> foundIds = [];

    /// <summary>Tells by id and route whether a culvert is in the scope. Null where all are.</summary>
    public Func<string, string?, bool>? Filter => isEverything ? null : Covers;

    public void Add(CulvertRecord culvert)
    {
        cancellation.ThrowIfCancellationRequested();
        if (isEverything)
        {
            snapshot.Add(culvert);
        }
        else if ((culvert.Text(CoreColumns.Route) ?? "") is var route && Covers(culvert.Id, route))
        {
            foundRoutes.Add(route);
            foundIds.Add(culvert.Id);
            snapshot.Add(culvert);
        }
    }

    public void Add(Finding finding) => snapshot.Add(finding);

    /// <summary>Whether a finding belongs in this run. Known once every culvert has been added.</summary>
    public bool Concerns(Finding finding) =>
        isEverything
        || finding.File == RequestFile
        || (finding.Id is { } id && (foundIds.Contains(id) || ids.Contains(id)));

    /// <summary>Reports the parts of the scope that matched nothing, and returns the counts within it.</summary>
    public RecordCounts Close(RecordCounts all)
    {
        if (isEverything)
        {
            return all;
        }

        string[] unmatched =
        [
            .. routes.Where(route => !foundRoutes.Contains(route)).Select(route => $"route '{route}'"),
            .. ids.Where(id => !foundIds.Contains(id)).Select(id => $"id '{id}'"),
        ];
        if (foundIds.Count == 0)
        {
            throw new UnusableInputException($"The scope matches no culvert: {string.Join(", ", unmatched.Take(10))}.");
        }

        foreach (var part in unmatched)
        {
            snapshot.Add(
                new Finding(RequestFile, null, null, "scope", Severity.Warning, $"No culvert has the {part}.")
            );
        }

        return new RecordCounts { Read = foundIds.Count, Listed = foundIds.Count };
    }

    private bool Covers(string id, string? route) => routes.Contains(route ?? "") || ids.Contains(id);
}
