using RiskPipeline.Compute.Methods.Bridges;
using RiskPipeline.Compute.Methods.Cascades;
using RiskPipeline.Compute.Methods.Embankments;
using RiskPipeline.Compute.Methods.History;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Measures;
using RiskPipeline.Compute.Methods.Priorities;
using RiskPipeline.Compute.Methods.Reliability;
using RiskPipeline.Compute.Methods.Sizing;
using RiskPipeline.Model.Runs;

namespace RiskPipeline.Compute.Methods.Assessments;

/// <summary>Runs the methods on one culvert at a time. Safe to share between threads.</summary>
public sealed class Assessor
{
    private readonly MethodSettings settings;
    private readonly Calendar calendar;
    private readonly CrossingResolver resolver;
    private readonly CoreMethod coreMethod;
    private readonly CascadeAnalysis cascades;
    private readonly PriorityRules rules;
    private readonly Plausibility plausibility;
    private readonly MissingValueRules missingValueRules;
    private readonly Recommender recommender;
    private readonly MeasureAnalysis measureAnalysis;
    private readonly PipeNeed pipeNeed;
    private readonly FullMethods fullMethods;
    private readonly BridgeAssessor bridges;

    /// <param name="day">Null leaves out what depends on it, such as an inspection that falls due.</param>
    public Assessor(MethodSettings settings, RunDay? day = null)
    {
        calendar = new Calendar(settings.Floods, day);
        this.settings = settings;
        resolver = new CrossingResolver(settings);
        coreMethod = new CoreMethod(resolver);
        var sizer = new Sizer(settings);
        cascades = new CascadeAnalysis(settings, resolver, sizer);
        recommender = new Recommender(settings, sizer);
        rules = new PriorityRules(settings);
        plausibility = new Plausibility(settings);
        missingValueRules = new MissingValueRules(settings, resolver, coreMethod, rules);
        measureAnalysis = new MeasureAnalysis(settings, sizer);
        pipeNeed = new PipeNeed(settings);
        fullMethods = new FullMethods(settings);
        bridges = new BridgeAssessor(settings, resolver);
    }

    /// <summary>
    /// The list entry of a culvert whose computation threw. What its record alone shows still counts.
    /// </summary>
    public Assessment NotAssessed(CulvertRecord record, string error)
    {
        var crossing = CrossingResolver.Unresolved(OnTheDay(record));
        var verdict = rules.Decide(new Evidence(crossing, new CoreResult(), Full: null));
        var assessment = ListEntry.Of(crossing, verdict, new CoreResult(), null) with
        {
            AcceptedYr = null,
            Error = error,
        };
        return recommender.Conclude(BridgeRecords.WithCodes(assessment, record, settings), crossing);
    }

    /// <summary>
    /// The record with all that the day means for it. An assessment depends on this and the settings alone, so it
    /// serves as the result's key.
    /// </summary>
    public CulvertRecord OnTheDay(CulvertRecord record) => calendar.Apply(record);

    public Assessment Assess(CulvertRecord record)
    {
        (record, var isUnsettled) = Settle(OnTheDay(record));
        if (BridgeColumns.IsBridge(record))
        {
            return Conclude(bridges.Examine(record).Assessment, CrossingResolver.Unresolved(record), isUnsettled);
        }

        var chain = ExamineInChain(record);
        return Conclude(Advise(chain), chain.Now.Crossing, isUnsettled);
    }

    /// <summary>The assessment with the curves behind it, which a run does not store.</summary>
    public CulvertProfile Profile(CulvertRecord record)
    {
        (record, var isUnsettled) = Settle(OnTheDay(record));
        if (BridgeColumns.IsBridge(record))
        {
            var (bridge, site, tree) = bridges.Examine(record);
            return new CulvertProfile
            {
                Record = record,
                Assessment = Conclude(bridge, CrossingResolver.Unresolved(record), isUnsettled),
                Loss = tree?.Detail(),
                Bridge = site is null ? null : new BridgeProfile(site),
                Gauges = GaugesOf(bridge, record),
            };
        }

        var chain = ExamineInChain(record);
        var crossing = chain.Now.Crossing;
        var assessment = Conclude(Advise(chain), crossing, isUnsettled);
        return new CulvertProfile
        {
            Record = record,
            Culvert = crossing.Culvert,
            Observed = crossing.Observed,
            SafetyFactor = crossing.SafetyFactor,
            Assessment = assessment,
            BlockageCurves = ProfileCurves.Blockage(crossing, resolver.Scenarios),
            DownstreamFlood = ProfileCurves.DownstreamFlood(crossing, settings),
            Performance = ProfileCurves.Performance(crossing),
            FaultTree = FaultTree.Of(crossing, assessment.Core, settings.Priority.MostBlockagePct),
            Gauges = GaugesOf(assessment, record),
            Loss = assessment.Full is { Loss.ExpectedAnnualLoss: not null } full
                ? measureAnalysis.Detail(chain.Now, full)
                : null,
        };
    }

    /// <summary>A culvert as its assessment sees it, with its neighbours' overflow in its floods.</summary>
    internal Crossing CrossingOf(CulvertRecord record)
    {
        record = Settle(OnTheDay(record)).Record;
        return record.Neighbours is null ? resolver.Resolve(record) : ExamineInChain(record).Now.Crossing;
    }

    private IReadOnlyList<UsedGauge> GaugesOf(Assessment assessment, CulvertRecord record) =>
        assessment.Core.FloodMethod == FloodMethod.Gauges ? resolver.FloodSelection.GaugesAround(record) : [];

    private (CulvertRecord Record, bool IsUnsettled) Settle(CulvertRecord record) =>
        record.Has(HistoryColumns.Conflicts)
            ? ConflictRules.Settle(record, trial =>
                BridgeColumns.IsBridge(trial) ? bridges.Examine(trial).Assessment : ExamineInChain(trial).Now.Assessment
            )
            : (record, false);

    private Assessment Conclude(Assessment assessment, Crossing crossing, bool isUnsettled) =>
        recommender.Conclude(isUnsettled ? ConflictRules.Unsettled(assessment, crossing.Record) : assessment, crossing);

    private InChain ExamineInChain(CulvertRecord record) => cascades.Examine(resolver.Resolve(record), Examine);

    /// <summary>The priority is the culvert's as it stands, but the money goes to what measures above leave.</summary>
    private Assessment Advise(InChain chain)
    {
        var (now, later, below) = chain;
        var assessment = now.Assessment;
        var action = later.Assessment.Verdict.Remedy;
        if (assessment.Full is { } full)
        {
            (action, var proposal, var measures) = measureAnalysis.Prescribe(later, below);
            if (measures is [] && assessment.Cascade is { IsMendedThere: true })
            {
                measures = measureAnalysis.Baseline(later);
            }

            var neededSize = pipeNeed.At(later.Crossing, proposal);
            var loss = neededSize is null ? full.Loss : full.Loss! with { NeededSize = neededSize };
            var notes = later.Crossing.Notes;
            assessment = assessment with
            {
                Full = full with { Proposal = proposal, Measures = measures, Loss = loss },
                Assumed = proposal is null
                    ? assessment.Assumed
                    : [.. assessment.Assumed.UnionBy(notes.Assumed, assumed => assumed.ColumnId)],
                Caveats = assessment.Caveats | (notes.Caveats & Caveats.NoSectionFits),
            };
        }

        // One that will pass once its neighbour is mended is looked after until then.
        var isWaiting = action == Remedy.None && assessment.Verdict.Priority != Priority.Ok;
        var verdict = assessment.Verdict with { Remedy = isWaiting ? Remedy.Inspect : action };
        return BridgeRecords.WithCodes(assessment with { Verdict = verdict }, now.Crossing.Record, settings);
    }

    private Examined Examine(Crossing crossing)
    {
        var core = coreMethod.Run(crossing);
        var (full, model, floods) = settings.Depth == Depth.Full ? fullMethods.Examine(crossing, core) : default;
        var evidence = new Evidence(crossing, core, full);
        var verdict = PriorityRules.WithAge(missingValueRules.Apply(rules.Decide(evidence), evidence), evidence);
        if (plausibility.Doubt(verdict, crossing) is { } doubted)
        {
            verdict = doubted;
            model = null;
            full = full is null
                ? null
                : full with
                {
                    Loss = new() { Grades = full.Loss!.Grades, AtStake = full.Loss.AtStake },
                };
        }
        else if (
            verdict.Priority > Priority.Plan
            && model is not null
            && measureAnalysis.IsCostly(crossing, model, full!.Loss!)
        )
        {
            verdict = Verdicts.Costly(verdict, evidence);
        }

        // A collapsed culvert passes nothing, whatever its size would allow.
        var asItStands = crossing.IsCollapsed ? coreMethod.Run(crossing with { Observed = new Blockage(1) }) : core;
        return new(crossing, ListEntry.Of(crossing, verdict, asItStands, full), model, floods);
    }

    private sealed class FullMethods(MethodSettings settings)
    {
        private readonly Hds5CrossCheck crossCheck = new(settings);
        private readonly ReliabilityAnalysis reliability = new(settings);
        private readonly FailureAnalysis failure = new(settings);
        private readonly Horizon horizon = new(settings);
        private readonly EmbankmentChecks checks = new(settings);
        private readonly LossAnalysis loss = new(settings);

        /// <summary>What the priority rests on.</summary>
        public (FullResult? Full, LossModel? Model, IFloodCurve? Floods) Examine(Crossing crossing, CoreResult core)
        {
            var checkResults = checks.Run(crossing, core);
            var weak = Weaknesses.Of(checkResults);
            var model = loss.Model(crossing, weak);
            var scattered = ScatteredFlood.At(crossing, settings.Reliability.Spreads, model?.Structure.Survival);
            var full = new FullResult
            {
                CrossCheck = crossCheck.Run(crossing, core),
                Reliability = reliability.Run(crossing),
                Failure = failure.Run(crossing, scattered),
                FirstYearMissed = horizon.FirstYearMissed(crossing, core),
                Checks = checkResults,
                Loss = loss.Run(crossing, weak, model, scattered),
            };
            return (full, model, scattered.FirstOrDefault());
        }
    }
}
