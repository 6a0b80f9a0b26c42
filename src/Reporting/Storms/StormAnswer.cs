using System.Runtime.ExceptionServices;
using RiskPipeline.Compute.Methods.Storms;
using RiskPipeline.Model;
using RiskPipeline.Reporting.Catchments;
using RiskPipeline.Reporting.Roads;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Storms;

/// <summary>A storm laid over a run's list: what to clear before it, what to inspect after it, and what is not known.</summary>
public sealed class StormAnswer
{
    private StormAnswer(
        Store store,
        Run run,
        MethodSettings method,
        Storm storm,
        List<(StormLine Line, StormPart[] Parts)> laid
    )
    {
        Run = run;
        Method = method;
        Storm = storm;
        Lines = laid.ConvertAll(one => one.Line);
        var reached = Lines.Where(line => line.IsReached).ToList();
        var used = laid.SelectMany(one => one.Parts).ToHashSet(ReferenceEqualityComparer.Instance);
        Unmatched =
        [
            .. storm
                .Parts.Where(part => !used.Contains(part))
                .Select(part => part.Id ?? part.Route ?? part.Region)
                .OfType<string>()
                .Distinct(),
        ];
        NotReached = Lines.Count - reached.Count;
        ToClear = [.. reached.Where(line => line.Result.IsToClear).OrderByDescending(line => line.ClearingOrder)];
        ToInspect = [.. reached.Where(line => line.Result.IsToInspect).OrderByDescending(line => line.WashoutChance)];
        Unknown =
        [
            .. reached
                .Where(line => line.IsUnknown)
                .OrderBy(line => line.Priority)
                .ThenByDescending(line => line.AtStake),
        ];
        Routes = StormClosures.OfRoutes(Lines);
        var closing = reached.Where(line => line.ClosureChance >= Likelihoods.LikelyFrom);
        Roads = RunRoads.Open(
            store,
            run.Id,
            closing.OrderByDescending(line => line.ClosureChance).Select(line => line.Site.Id)
        );
        Terrain = RunTerrain.Open(store, run.Id);
        CutOff = StormClosures.CutOff(reached, Roads);
    }

    public Run Run { get; }

    public MethodSettings Method { get; }

    public Storm Storm { get; }

    /// <summary>Every culvert in the storm's scope, in id order.</summary>
    public IReadOnlyList<StormLine> Lines { get; }

    /// <summary>By the loss that cleaning removes.</summary>
    public IReadOnlyList<StormLine> ToClear { get; }

    /// <summary>By the chance of washout.</summary>
    public IReadOnlyList<StormLine> ToInspect { get; }

    /// <summary>Those that the storm reaches but cannot pass, the most urgent first.</summary>
    public IReadOnlyList<StormLine> Unknown { get; }

    /// <summary>These are unknown too.</summary>
    public int NotReached { get; }

    public IReadOnlyList<StormClosure> Routes { get; }

    public IReadOnlyList<StormClosure> CutOff { get; }

    /// <summary>The ids, routes and regions of the storm that decide for no culvert.</summary>
    public IReadOnlyList<string> Unmatched { get; }

    /// <summary>The earliest of the deadlines.</summary>
    public DateTimeOffset? ClearBy => ToClear.Min(DeadlineOf);

    /// <summary>Names the storm when its list comes back.</summary>
    public DateOnly Day => DateOnly.FromDateTime((ToInspect.Min(DeadlineOf) ?? Storm.AskedAt).UtcDateTime);

    public Phrase Headline =>
        Phrases.Say(
            $"{ToClear.Count} to clear before the storm, {ToInspect.Count} to inspect after it, and {Unknown.Count + NotReached} unknown",
            $"{ToClear.Count} å renske før uværet, {ToInspect.Count} å inspisere etterpå, og {Unknown.Count + NotReached} ukjente"
        );

    /// <summary>Its urgent culverts are those that the storm is likely to close.</summary>
    internal RunRoads? Roads { get; }

    internal RunTerrain? Terrain { get; }

    /// <exception cref="UnusableInputException">The run or the storm cannot give an answer.</exception>
    public static StormAnswer Of(Store store, Run run, Storm storm, CancellationToken cancellation)
    {
        if (store.Runs.Inputs(run.Id) is not { Method.Depth: Depth.Full } inputs)
        {
            throw new UnusableInputException(
                $"Run {run.Id} is a screening, which has no chances of failure. Run again with --depth full."
            );
        }

        var laid = Lay(store, run, storm, new StormAssessor(inputs.Method, inputs.Day), cancellation);
        RequireScope(storm.Scope, laid.ConvertAll(one => one.Line.Site), run);
        var isAllRain = storm.Parts.All(part => part is { PeakM3s: null, ReturnPeriodYr: null });
        if (isAllRain && inputs.Method.Floods.Idf.Count == 0 && laid.TrueForAll(one => one.Line.Result.Chances is null))
        {
            throw new UnusableInputException(
                $"Rain needs a rainfall table, and run {run.Id} has none. Put one among the inputs and run again, "
                    + "or give the storm as peaks or return periods."
            );
        }

        return new(store, run, inputs.Method, storm, laid);
    }

    public DateTimeOffset? DeadlineOf(StormLine line) => line.Result.SpellStartsAt ?? Storm.StartsAt;

    /// <summary>A misspelt route would otherwise look like one with nothing to do.</summary>
    private static void RequireScope(RunScope scope, List<Site> sites, Run run)
    {
        var route = scope
            .Routes?.Except(sites.Select(site => site.Route), StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault();
        if ((route ?? scope.Ids?.Except(sites.Select(site => site.Id)).FirstOrDefault()) is { } lacking)
        {
            throw new UnusableInputException(
                $"Run {run.Id} has no {(route is null ? "culvert" : "route")} '{lacking}'."
            );
        }
    }

    private static List<(StormLine Line, StormPart[] Parts)> Lay(
        Store store,
        Run run,
        Storm storm,
        StormAssessor assessor,
        CancellationToken cancellation
    )
    {
        var reach = new StormReach(storm);
        var isInScope = storm.Scope.IsEverything ? null : storm.Scope.Matcher();
        var batches = new List<(StormLine, StormPart[])>[store.Snapshots.BatchCount(run.Id)];
        try
        {
            var options = new ParallelOptions
            {
                CancellationToken = cancellation,
                MaxDegreeOfParallelism = Environment.ProcessorCount,
            };
            Parallel.For(0, batches.Length, options, batch => batches[batch] = LayOn(batch));
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.GetBaseException());
        }

        return [.. batches.SelectMany(batch => batch)];

        List<(StormLine, StormPart[])> LayOn(int batch)
        {
            var culverts = store
                .Snapshots.ReadBatch(run.Id, batch, isInScope)
                .Select(record => (Record: record, Parts: reach.Of(record)))
                .ToList();
            var listed = store.Results.Find(
                run.Id,
                culverts.Where(one => one.Parts.Length > 0).Select(one => one.Record.Id)
            );
            return culverts.ConvertAll(one =>
                listed.TryGetValue(one.Record.Id, out var result)
                    ? (StormLine.Of(one.Record, result, assessor.Assess(one.Record, result, one.Parts)), one.Parts)
                    : (StormLine.Beyond(one.Record), one.Parts)
            );
        }
    }
}
