using System.Globalization;
using RiskPipeline.Contracts;
using RiskPipeline.Contracts.Messages;
using RiskPipeline.Contracts.Runs;
using RiskPipeline.Contracts.Settings;
using RiskPipeline.Engineering;
using RiskPipeline.Storage;
using RiskPipeline.Storage.Orchestration;
using RiskPipeline.Storage.Runs;

namespace RiskPipeline.Ingest.Worker;

/// <summary>Writes a run's snapshot: from its sources, or from an earlier snapshot of the same.</summary>
public sealed class IngestStage(Store store, PipelineSettings settings, RunDispatcher dispatcher)
{
    private (long RunId, IReadOnlyList<SourceSettings> Sources)? command;

    /// <summary>The stages that may follow this one, in order. A run passes those that it needs.</summary>
    public IReadOnlyList<DerivationStage> Derivations { get; init; } = [];

    /// <summary>Gives this process the files of a <c>run</c> command. No message can name them.</summary>
    public void Adopt(long runId, IReadOnlyList<SourceSettings> sources) => command = (runId, sources);

    public Task RunAsync(long runId, CancellationToken cancellation) =>
        dispatcher.WorkAsync(runId, "ingest", null, stop => IngestAsync(runId, stop), cancellation);

    private static MethodSettings WithScenarios(MethodSettings method, RunRequest? request)
    {
        var scenarios = request?.Scenarios ?? [];
        method = method with
        {
            Scenarios =
            [
                .. method.Scenarios.ExceptBy(scenarios.Select(asked => asked.Name), own => own.Name),
                .. scenarios,
            ],
        };
        return method.Problems().FirstOrDefault() is { } problem
            ? throw new UnusableInputException($"The run's settings are unusable: {problem}.")
            : method;
    }

    private async Task<bool> IngestAsync(long runId, CancellationToken cancellation)
    {
        if (
            store.Runs.Find(runId) is not { State: RunState.Requested or RunState.Ingesting } run
            || (run.Trigger == RunTrigger.Command && command?.RunId != runId)
        )
        {
            return false;
        }

        using var snapshot = store.Snapshots.TryBegin(runId, settings.Workers.BatchSize);
        if (snapshot is null)
        {
            return false;
        }

        var request = store.Runs.Request(runId);
        var sources = run.Trigger == RunTrigger.Command ? command.GetValueOrDefault().Sources : Configured(request);
        var sink = new ScopedSink(snapshot, request?.Scope, cancellation);
        var fingerprint =
            run.Trigger == RunTrigger.Command ? null : SourceFingerprint.Of(sources, settings, cancellation);
        var repeated = SnapshotToRepeat(run, request, sources, fingerprint);
        RunInputs inputs;
        if (repeated is null)
        {
            inputs = await ReadAsync(sources, sink, cancellation);
        }
        else
        {
            inputs = sources.Count == 0 ? Repeat(repeated, sink) : Reuse(repeated, sink);
            snapshot.Inherit(repeated.Id);
        }

        if (run is { IsNetwork: true, Trigger: not RunTrigger.Command })
        {
            RefuseShrunken(snapshot.Culverts);
        }

        inputs = inputs with
        {
            Version = Product.Version,
            Method = WithScenarios(inputs.Method, request),
            Counts = sink.Close(inputs.Counts),
        };

        // A snapshot that took rainfall tables from its files is read anew, since they cannot be told from the
        // configured ones later.
        var isReusable = inputs.Method.Floods.Idf.Count == settings.Method.Floods.Idf.Count;
        var stages = repeated is null ? Derivations.Where(stage => stage.IsNeeded(inputs)) : [];
        return snapshot.Commit(
            inputs,
            isReusable ? fingerprint : null,
            sink.Concerns,
            [.. stages.Select(stage => stage.Name)]
        );
    }

    /// <summary>The earlier run whose snapshot stands in for the sources, or null where they must be read.</summary>
    private Run? SnapshotToRepeat(
        Run run,
        RunRequest? request,
        IReadOnlyList<SourceSettings> sources,
        string? fingerprint
    )
    {
        if (sources.Count == 0)
        {
            return store.Runs.Current() ?? throw NothingToRead();
        }

        if (run.IsNetwork || fingerprint is null)
        {
            return null;
        }

        if (store.Runs.FindByFingerprint(fingerprint) is not { } same || store.Runs.Inputs(same.Id) is not { } earlier)
        {
            return null;
        }

        var now = earlier with { Method = WithScenarios(settings.Method, request) };
        return Derivations.All(stage => !stage.IsNeeded(now) || stage.CanReuse(earlier, now)) ? same : null;
    }

    private static UnusableInputException NothingToRead() =>
        new("No [[sources]] are configured, and there is no earlier run to repeat.");

    private List<SourceSettings> Configured(RunRequest? request)
    {
        var names = request?.Sources is { Count: > 0 } asked ? asked : settings.Schedule.Sources;
        return names.Except(settings.Sources.Select(source => source.Name)).FirstOrDefault() is { } unknown
            ? throw new UnusableInputException($"'{unknown}' is not the name of a configured source.")
            : [.. settings.Sources.Where(source => names.Count == 0 || names.Contains(source.Name))];
    }

    private async Task<RunInputs> ReadAsync(
        IReadOnlyList<SourceSettings> sources,
        ScopedSink sink,
        CancellationToken cancellation
    )
    {
        var (read, method) = (await Inventory.ReadAsync(sources, settings.Input, sink, cancellation), settings.Method);
        method = method with { Floods = method.Floods with { Idf = [.. method.Floods.Idf, .. read.Idf] } };
        return new RunInputs(Product.Version, method, settings.Input, read.Sources, read.Counts);
    }

    /// <summary>
    /// An earlier run's input with today's settings, which spares a scoped rerun the reading of a whole country.
    /// </summary>
    private RunInputs Reuse(Run earlier, ScopedSink sink) => Repeat(earlier, sink) with { Method = settings.Method };

    /// <summary>An earlier run's input with that run's settings.</summary>
    private RunInputs Repeat(Run earlier, ScopedSink sink)
    {
        foreach (var culvert in store.Snapshots.Read(earlier.Id, sink.Filter))
        {
            sink.Add(culvert);
        }

        foreach (var finding in store.Snapshots.Findings(earlier.Id))
        {
            sink.Add(finding);
        }

        return store.Runs.Inputs(earlier.Id)
            ?? throw new InvalidOperationException($"Run {earlier.Id} was removed while it was being read.");
    }

    private void RefuseShrunken(long culverts)
    {
        var limitPct = settings.Schedule.MostShrinkPct;
        if (
            store.Runs.Current() is { } current
            && 100.0 * (current.Culverts - culverts) / current.Culverts is var shrinkPct
            && shrinkPct > limitPct
        )
        {
            throw new UnusableInputException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"The inventory has shrunk by {shrinkPct:0.#} %, from {current.Culverts} culverts in run {current.Id} to {culverts}, and schedule.most_shrink_pct allows {limitPct} %. An export may be cut off."
                )
            );
        }
    }
}
