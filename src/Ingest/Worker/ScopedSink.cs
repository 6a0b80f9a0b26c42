using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Storage.Snapshots;
using static RiskPipeline.Model.Phrasing.Phrases;

namespace RiskPipeline.Ingest.Worker;

/// <summary>Passes culverts on to a run's snapshot, and notes which of them are within its scope.</summary>
internal sealed class ScopedSink(SnapshotWriter snapshot, RunScope? scope, CancellationToken cancellation)
    : IInventorySink
{
    private const string RequestFile = "request";

    private readonly HashSet<string> ids = [.. scope?.Ids ?? []];
    private readonly HashSet<string> foundRoutes = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> foundIds = [];

    /// <summary>Tells by id and route whether a culvert is in the scope. Null where all are.</summary>
    public Func<string, string?, bool>? Filter { get; } = scope is { IsEverything: false } ? scope.Matcher() : null;

    /// <summary>Whether any culvert so far, in the scope or not, names one that gets its overflow.</summary>
    public bool HasOverflows { get; private set; }

    public void Add(CulvertRecord culvert)
    {
        cancellation.ThrowIfCancellationRequested();
        snapshot.Add(culvert);
        HasOverflows |= culvert.Has(TerrainColumns.OverflowsTo);
        if (Filter is null)
        {
            return;
        }

        var route = culvert.Text(CoreColumns.Route) ?? "";
        if (Filter(culvert.Id, route))
        {
            foundRoutes.Add(route);
            foundIds.Add(culvert.Id);
        }
        else
        {
            snapshot.HoldsWholeNetwork = true;
        }
    }

    public void Add(Finding finding) => snapshot.Add(finding);

    public void Attach(string key, byte[] value) => snapshot.Attach(key, value);

    /// <summary>Whether a finding belongs in this run. Known once every culvert has been added.</summary>
    public bool Concerns(Finding finding) =>
        Filter is null
        || finding.File == RequestFile
        || (finding.Id is { } id && (foundIds.Contains(id) || ids.Contains(id)));

    /// <summary>Reports the parts of the scope that matched nothing, and returns the counts within it.</summary>
    public RecordCounts Close(RecordCounts all)
    {
        if (Filter is null)
        {
            return all;
        }

        var unmatchedRoutes = (scope?.Routes ?? []).Except(foundRoutes, foundRoutes.Comparer);
        Phrase[] unmatched =
        [
            .. unmatchedRoutes.Select(route => Say($"route '{route}'", $"strekningen «{route}»")),
            .. ids.Except(foundIds).Select(id => Say($"id '{id}'", $"id-en «{id}»")),
        ];
        if (foundIds.Count == 0)
        {
            var parts = Listed([.. unmatched.Take(10)]);
            throw new UnusableInputException($"The scope matches no culvert: {parts.English}.");
        }

        foreach (var part in unmatched)
        {
            var message = Say($"No culvert has the {part}.", $"Ingen stikkrenne har {part}.");
            snapshot.Add(Finding.OfFile(RequestFile, message) with { Column = "scope" });
        }

        return new RecordCounts { Listed = foundIds.Count };
    }
}
