using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Grids;
using RiskPipeline.Ingest.Roads;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Storage;
using RiskPipeline.Storage.Legacy;
using RiskPipeline.Storage.Work;

namespace RiskPipeline.Ingest.Worker;

/// <summary>Writes a run's snapshot: from its sources, or from an earlier snapshot of the same.</summary>
/// <param name="derivations">The stages that may follow this one, in order. A run passes those that it needs.</param>
public sealed class IngestStage(Store store, PipelineSettings settings, IReadOnlyList<DerivationStage> derivations)
{
    private (long RunId, IReadOnlyList<SourceSettings> Sources)? command;

    public IReadOnlyList<DerivationStage> Derivations => derivations;

    /// <summary>Gives this process the files of a <c>run</c> command. No message can name them.</summary>
    public void Adopt(long runId, IReadOnlyList<SourceSettings> sources) => command = (runId, sources);

    private static MethodSettings WithScenarios(MethodSettings method, RunRequest? request)
    {
        var scenarios = request?.Scenarios ?? [];
        var kept = method.Scenarios.ExceptBy(scenarios.Select(asked => asked.Name), own => own.Name);
        method = method with { Scenarios = [.. kept, .. scenarios] };
        return method.Problems().FirstOrDefault() is { } problem
            ? throw new UnusableInputException($"The run's settings are unusable: {problem}.")
            : method;
    }

    /// <summary>True where this call wrote the snapshot.</summary>
    public async Task<bool> IngestAsync(long runId, CancellationToken cancellation)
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
        RerunSettings.RefuseUnexpected(settings, request);
        var sources = run.Trigger == RunTrigger.Command ? command.GetValueOrDefault().Sources : Configured(request);
        if (run.IsNetwork)
        {
            ReturnedLists.RefuseUnread(
                settings.OutFolder,
                [.. sources.Select(source => source.Path).OfType<string>()],
                settings.Input
            );
        }

        var sink = new ScopedSink(snapshot, request?.Scope, cancellation);
        var day = DateOnly.FromDateTime(run.RequestedAt.UtcDateTime);
        var fingerprint =
            run.Trigger == RunTrigger.Command ? null : SourceFingerprint.Of(sources, settings, day, cancellation);
        var repeat = sources.Count == 0 ? CurrentInput(run, request) : UnchangedInput(run, request, fingerprint);
        var inputs = repeat?.Inputs ?? await ReadAsync(runId, sources, sink, cancellation);
        if (repeat is not null)
        {
            Copy(repeat, sink);
            snapshot.Repeat(repeat.Run, isUnchanged: sources.Count > 0);
        }

        var current = store.Runs.Current();
        var published = current is null ? null : store.Runs.Inputs(current.Id);

        // On one's own machine, `run` is how to try one set of files after another, until a list is kept up there.
        var isKeptUp =
            current is { Trigger: not RunTrigger.Command } || (published?.Gate is not null && !current!.IsAccepted);
        var isGuarded = run.Trigger != RunTrigger.Command || store.IsShared || isKeptUp;
        snapshot.InputChangedAt = published?.HasSameFiles(inputs) == true ? current!.InputChangedAt : null;
        inputs = inputs with
        {
            Version = Product.Version,
            Build = Product.Build,
            Day = new RunDay(day, inputs.Input.OldInspectionYr),
            Method = WithScenarios(inputs.Method, request),
            Counts = sink.Close(inputs.Counts),
            Gate = isGuarded ? GateLimits.Of(settings.Schedule) : null,
        };

        // Rainfall tables and gauges from files cannot be told from configured ones later, so such files are read anew.
        var isReusable =
            inputs.Method.Floods.Idf.Count == settings.Method.Floods.Idf.Count
            && inputs.Method.Floods.Gauges.Count == settings.Method.Floods.Gauges.Count;
        var stages = repeat is null ? derivations.Where(stage => stage.IsNeeded(inputs)) : [];
        return snapshot.Commit(
            inputs,
            isReusable ? fingerprint : null,
            sink.Concerns,
            [.. stages.Select(stage => stage.Name)]
        );
    }

    /// <summary>What a run repeats where there are no sources to read.</summary>
    private EarlierInput CurrentInput(Run run, RunRequest? request)
    {
        if (run.Trigger == RunTrigger.Schedule)
        {
            throw new UnusableInputException(
                "The ingest worker that took the nightly run has no [[sources]]. Start every one with the "
                    + "same --config."
            );
        }

        if (store.Runs.Current() is not { } current || store.Runs.InputsAsGiven(current.Id) is not { } earlier)
        {
            throw new UnusableInputException("No [[sources]] are configured, and there is no earlier run to repeat.");
        }

        var now = earlier with { Method = RerunSettings.ForRepeat(current, earlier, settings, request) };
        if (OutdatedStage(earlier, now, request) is { } stage)
        {
            throw new UnusableInputException(
                $"These settings change what the {stage.Name} stage derived for run {current.Id}, and there are no "
                    + "[[sources]] to read again. Add them, or give the files to 'riskpipeline run'."
            );
        }

        return new EarlierInput(current, now);
    }

    /// <summary>
    /// An earlier snapshot of the same files, which spares a scoped rerun the reading of a whole country.
    /// </summary>
    private EarlierInput? UnchangedInput(Run run, RunRequest? request, string? fingerprint)
    {
        if (run.IsNetwork || fingerprint is null)
        {
            return null;
        }

        if (store.Runs.FindByFingerprint(fingerprint) is not { } same || store.Runs.Inputs(same.Id) is not { } earlier)
        {
            return null;
        }

        var now = earlier with { Method = settings.Method };
        return OutdatedStage(earlier, now, request) is null ? new EarlierInput(same, now) : null;
    }

    private DerivationStage? OutdatedStage(RunInputs earlier, RunInputs now, RunRequest? request)
    {
        var asked = now with { Method = WithScenarios(now.Method, request) };
        return derivations.FirstOrDefault(stage => stage.IsNeeded(asked) && !stage.CanReuse(earlier, asked));
    }

    private List<SourceSettings> Configured(RunRequest? request)
    {
        var names = request?.Sources is { Count: > 0 } asked ? asked : settings.Schedule.Sources;
        return names.Except(settings.Sources.Select(source => source.Name)).FirstOrDefault() is { } unknown
            ? throw new UnusableInputException($"'{unknown}' is not the name of a configured source.")
            : [.. settings.Sources.Where(source => names.Count == 0 || names.Contains(source.Name))];
    }

    private async Task<RunInputs> ReadAsync(
        long runId,
        IReadOnlyList<SourceSettings> sources,
        ScopedSink sink,
        CancellationToken cancellation
    )
    {
        using var intake = new Intake(settings.Input, sink, cancellation);
        var grids = new GridIntake(intake, settings.Grids);
        var roads = new RoadIntake(intake, settings.Roads, store.Contents.Of(runId));
        await Inventory.ReadAsync(sources, intake, grids, roads);
        if (Inventory.WhyNoCulvert(intake) is { } cause)
        {
            throw new UnusableInputException(cause);
        }

        var stored = await grids.StoreAsync();
        var files = intake.Sources.Select(source => source.Summary).Concat(stored.Select(grid => grid.ToSourceFile()));
        var floods = settings.Method.Floods with
        {
            Idf = [.. settings.Method.Floods.Idf, .. intake.Idf.ToTables()],
            Gauges = [.. settings.Method.Floods.Gauges, .. intake.Gauges.Values],
        };
        var method = settings.Method with { Floods = floods };
        return new RunInputs(Product.Version, method, settings.Input, [.. files], intake.Tally)
        {
            Grids = stored.ConvertAll(grid => grid.ToRunGrid()),
            Terrain = settings.Terrain,
            HasRoads = roads.HasRoads,
            HasOverflows = sink.HasOverflows,
            ReadWith = DecidingSettings.OfReading(settings),
        };
    }

    private void Copy(EarlierInput earlier, ScopedSink sink)
    {
        var culverts = store.Snapshots.Read(earlier.Run.Id, sink.Filter);
        if (earlier.Inputs.Build is null)
        {
            culverts = NeighbourText.MadeWhole(culverts, ids => store.Snapshots.Find(earlier.Run.Id, ids));
        }

        foreach (var culvert in culverts)
        {
            sink.Add(culvert);
        }

        foreach (var finding in store.Snapshots.Findings(earlier.Run.Id))
        {
            sink.Add(finding);
        }
    }

    /// <param name="Inputs">That run's, with the methods that apply now.</param>
    private sealed record EarlierInput(Run Run, RunInputs Inputs);
}
