using System.Runtime.ExceptionServices;
using RiskPipeline.Compute.Methods.Storms;
using RiskPipeline.Model;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Summaries;
using RiskPipeline.Storage;

namespace RiskPipeline.Reporting.Storms;

/// <summary>A storm laid over a run's list: what to clear before it, what to inspect after, and the unknown.</summary>
/// <param name="lines">Every culvert in the storm's scope, in id order.</param>
public sealed class StormAnswer(Store store, Run run, RunInputs inputs, Storm storm, List<StormLine> lines) : IStoredRun
{
    public Run Run => run;

    public RunInputs Inputs => inputs;

    public RunSummary Summary => RunSummary.Of(store, run.Id);

    public RunTerrain? Terrain => RunTerrain.Open(store, run.Id);

    /// <summary>Its urgent culverts are those that the storm is likely to close.</summary>
    public RunRoads? Roads => field ??= RunRoads.Open(store, run.Id, LikelyToClose);

    public Storm Storm => storm;

    public IReadOnlyList<StormLine> Lines => lines;

    /// <summary>By the loss that cleaning removes.</summary>
    public IReadOnlyList<StormLine> ToClear =>
        field ??= [.. Reached.Where(line => line.Result.IsToClear).OrderByDescending(line => line.ClearingOrder)];

    public IReadOnlyList<StormLine> ToInspect =>
        field ??= [.. Reached.Where(line => line.Result.IsToInspect).OrderByDescending(line => line.WashoutChance)];

    /// <summary>Those that the storm reaches but cannot pass, the most urgent first.</summary>
    public IReadOnlyList<StormLine> Unknown =>
        field ??= [
            .. Reached
                .Where(line => line.IsUnknown)
                .OrderBy(line => line.Priority)
                .ThenByDescending(line => line.AtStake),
        ];

    /// <summary>These are unknown too.</summary>
    public int NotReached { get; } = lines.Count(line => !line.IsReached);

    public IReadOnlyList<StormClosure> Routes { get; } = StormClosures.OfRoutes(lines);

    public IReadOnlyList<StormClosure> CutOff => field ??= StormClosures.CutOff(Reached, Roads);

    /// <summary>The ids, routes and regions of the storm that decide for no culvert.</summary>
    public IReadOnlyList<string> Unmatched { get; } =
    [
        .. storm
            .Parts.Except<StormPart>(lines.SelectMany(line => line.Parts), ReferenceEqualityComparer.Instance)
            .Select(part => part.Id ?? part.Route ?? part.Region)
            .OfType<string>()
            .Distinct(),
    ];

    public DateTimeOffset? ClearBy => ToClear.Min(DeadlineOf);

    /// <summary>Names the storm when its list comes back.</summary>
    public DateOnly Day => DateOnly.FromDateTime((ToInspect.Min(DeadlineOf) ?? Storm.AskedAt).UtcDateTime);

    public Phrase Headline =>
        Phrases.Say(
            $"{ToClear.Count} to clear before the storm, {ToInspect.Count} to inspect after it, and {Unknown.Count + NotReached} unknown",
            $"{ToClear.Count} å renske før uværet, {ToInspect.Count} å inspisere etterpå, og {Unknown.Count + NotReached} ukjente"
        );

    private IEnumerable<StormLine> Reached => lines.Where(line => line.IsReached);

    private IEnumerable<string> LikelyToClose =>
        from line in Reached
        where line.ClosureChance >= Likelihoods.LikelyFrom
        orderby line.ClosureChance descending
        select line.Site.Id;

    /// <exception cref="UnusableInputException">The run or the storm cannot give an answer.</exception>
    public static StormAnswer Of(Store store, Run run, Storm storm, CancellationToken cancellation)
    {
        if (store.Runs.Inputs(run.Id) is not { Method.Depth: Depth.Full } inputs)
        {
            throw new UnusableInputException(
                $"Run {run.Id} is a screening, which has no chances of failure. Run again with --depth full."
            );
        }

        var lines = Lay(store, run, storm, new StormAssessor(inputs.Method, inputs.Day), cancellation);
        RequireScope(storm.Scope, lines.ConvertAll(line => line.Site), run);
        var isAllRain = storm.Parts.All(part => part is { PeakM3s: null, ReturnPeriodYr: null });
        if (isAllRain && inputs.Method.Floods.Idf.Count == 0 && lines.TrueForAll(line => line.Result.Chances is null))
        {
            throw new UnusableInputException(
                $"Rain needs a rainfall table, and run {run.Id} has none. Put one among the inputs and run again, "
                    + "or give the storm as peaks or return periods."
            );
        }

        return new(store, run, inputs, storm, lines);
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

    private static List<StormLine> Lay(
        Store store,
        Run run,
        Storm storm,
        StormAssessor assessor,
        CancellationToken cancellation
    )
    {
        var reach = new StormReach(storm);
        var isInScope = storm.Scope.IsEverything ? null : storm.Scope.Matcher();
        var batches = new List<StormLine>[store.Snapshots.BatchCount(run.Id)];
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

        List<StormLine> LayOn(int batch)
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
                    ? StormLine.Of(one.Record, result, assessor.Assess(one.Record, result, one.Parts), one.Parts)
                    : StormLine.Beyond(one.Record)
            );
        }
    }
}
