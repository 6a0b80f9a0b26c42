using RiskPipeline.Compute.Methods.Bridges;
using RiskPipeline.Compute.Methods.Cascades;
using RiskPipeline.Compute.Methods.Crossings;
using RiskPipeline.Compute.Methods.Culverts;
using RiskPipeline.Compute.Methods.Embankments;
using RiskPipeline.Compute.Methods.History;
using RiskPipeline.Compute.Methods.Losses;
using RiskPipeline.Compute.Methods.Measures;
using RiskPipeline.Compute.Methods.Priorities;
using RiskPipeline.Compute.Methods.Reliability;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Runs;
using RiskPipeline.Model.Settings.Methods;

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

    // Lazy, so that screening never pays for their tables.
    private readonly Lazy<FullMethods> fullMethods;
    private readonly Lazy<BridgeAssessor> bridges;

    /// <param name="day">Null leaves out what depends on it, such as an inspection that falls due.</param>
    public Assessor(MethodSettings settings, RunDay? day = null)
    {
        calendar = new Calendar(settings.Floods, day);
        this.settings = settings;
        resolver = new CrossingResolver(settings);
        coreMethod = new CoreMethod(resolver);
        cascades = new CascadeAnalysis(settings, resolver);
        rules = new PriorityRules(settings);
        plausibility = new Plausibility(settings);
        missingValueRules = new MissingValueRules(settings, resolver, coreMethod, rules);
        fullMethods = new(() => new FullMethods(settings));
        bridges = new(() => new BridgeAssessor(settings));
    }

    /// <summary>
    /// The list entry of a culvert whose computation threw. What its record alone shows still counts.
    /// </summary>
    public Assessment NotAssessed(CulvertRecord record, string error)
    {
        var crossing = CrossingResolver.Unresolved(OnTheDay(record));
        var assessment = new Assessment
        {
            Site = ListedSite.Of(record, null),
            Core = new CoreResult(),
            Verdict = rules.Decide(new Evidence(crossing, new CoreResult(), Full: null)),
            Error = error,
            Failures = crossing.History.Failures,
        };
        return BridgeRecords.WithCodes(assessment, record, settings);
    }

    /// <summary>
    /// The record with all that the day means for it. An assessment depends on this and the settings alone, so it
    /// serves as the result's key.
    /// </summary>
    public CulvertRecord OnTheDay(CulvertRecord record) => calendar.Apply(record);

    public Assessment Assess(CulvertRecord record)
    {
        record = OnTheDay(record);
        return record.Has(HistoryColumns.Conflicts)
            ? ConflictRules.Settle(record, AssessSettled).Assessment
            : AssessSettled(record);
    }

    /// <summary>The assessment with the curves behind it, which a run does not store.</summary>
    public CulvertProfile Profile(CulvertRecord record)
    {
        record = OnTheDay(record);
        if (!record.Has(HistoryColumns.Conflicts))
        {
            return ProfileSettled(record);
        }

        var (settled, assessment) = ConflictRules.Settle(record, AssessSettled);
        return ProfileSettled(settled) with { Assessment = assessment };
    }

    private Assessment AssessSettled(CulvertRecord record) =>
        BridgeAssessor.IsBridge(record) ? bridges.Value.Assess(record) : AssessInChain(record).Assessment;

    private CulvertProfile ProfileSettled(CulvertRecord record)
    {
        if (BridgeAssessor.IsBridge(record))
        {
            return BridgeProfile(record);
        }

        var (crossing, assessment) = AssessInChain(record);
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
            FaultTree = ProfileCurves.FaultTree(crossing, assessment.Core, settings.Priority.MostBlockagePct),
            Gauges =
                assessment.Core.FloodMethod == FloodMethod.Gauges ? resolver.FloodSelection.GaugesAround(record) : [],
            Loss = assessment.Full is { Loss.ExpectedAnnualLoss: not null } full
                ? fullMethods.Value.Measures.Detail(crossing, assessment.Verdict, full)
                : null,
        };
    }

    /// <summary>A bridge in the form that sheets and <c>assess</c> take. It has none of a barrel's curves.</summary>
    private CulvertProfile BridgeProfile(CulvertRecord record)
    {
        var (assessment, bridge, loss) = bridges.Value.InDetail(record);
        return new CulvertProfile
        {
            Record = record,
            Culvert = null,
            Observed = null,
            Assessment = assessment,
            BlockageCurves = [],
            DownstreamFlood = [],
            Performance = [],
            FaultTree = null,
            Loss = loss,
            Bridge = bridge,
            Gauges =
                assessment.Core.FloodMethod == FloodMethod.Gauges ? resolver.FloodSelection.GaugesAround(record) : [],
        };
    }

    /// <summary>With the overflow that it gets from other culverts, and sends to them.</summary>
    private (Crossing Crossing, Assessment Assessment) AssessInChain(CulvertRecord record)
    {
        var (crossing, assessment, cascade) = cascades.Assess(resolver.Resolve(record), Assess);
        return (crossing, cascade is null ? assessment : assessment with { Cascade = cascade });
    }

    private Assessment Assess(Crossing crossing)
    {
        var core = coreMethod.Run(crossing);
        var full = settings.Depth == Depth.Full ? fullMethods.Value.Examine(crossing, core) : null;

        var evidence = new Evidence(crossing, core, full);
        var verdict = PriorityRules.WithAge(missingValueRules.Apply(rules.Decide(evidence), evidence), evidence);
        if (plausibility.Doubt(verdict, crossing) is { } doubted)
        {
            verdict = doubted;
            full = full is null
                ? null
                : full with
                {
                    Loss = new() { Grades = full.Loss!.Grades, AtStake = full.Loss.AtStake },
                };
        }
        else if (full is not null)
        {
            full = fullMethods.Value.Measures.Prescribe(crossing, verdict, full);
            if (verdict.Priority > Priority.Plan && MeasureAnalysis.BestPaying(full.Measures) is { } paying)
            {
                verdict = Verdicts.Paying(MeasureAnalysis.RemedyOf(paying.Kind), evidence);
            }
        }

        var assessment = new Assessment
        {
            Site = ListedSite.Of(crossing.Record, crossing.Culvert),
            Verdict = verdict,
            Core = AsItStands(crossing, core),
            Failures = crossing.History.Failures,
            FloodDisagreement = crossing.FloodDisagreement,
            Full = full,
            AcceptedYr = crossing.AcceptedYr,
            Missing = [.. crossing.Notes.Missing],
            Unusual = [.. crossing.Notes.Unusual],
            Assumed = [.. crossing.Notes.Assumed],
            Caveats = crossing.Notes.Caveats,
        };
        return BridgeRecords.WithCodes(assessment, crossing.Record, settings);
    }

    /// <summary>A collapsed culvert passes nothing, whatever its size would allow.</summary>
    private CoreResult AsItStands(Crossing crossing, CoreResult core) =>
        crossing.IsCollapsed ? coreMethod.Run(crossing with { Observed = new Blockages.Blockage(1) }) : core;

    private sealed class FullMethods(MethodSettings settings)
    {
        private readonly Hds5CrossCheck crossCheck = new(settings);
        private readonly ReliabilityAnalysis reliability = new(settings);
        private readonly FailureAnalysis failure = new(settings);
        private readonly Horizon horizon = new(settings);
        private readonly EmbankmentChecks checks = new(settings);
        private readonly LossAnalysis loss = new(settings);

        public MeasureAnalysis Measures { get; } = new(settings);

        /// <summary>What the priority rests on.</summary>
        public FullResult Examine(Crossing crossing, CoreResult core)
        {
            var checkResults = checks.Run(crossing, core);
            var weak = Weaknesses.Of(checkResults);
            var model = loss.Model(crossing, weak);
            var scattered = ScatteredFlood.At(crossing, settings.Reliability.Spreads, model?.Structure.Survival);
            return new()
            {
                CrossCheck = crossCheck.Run(crossing, core),
                Reliability = reliability.Run(crossing),
                Failure = failure.Run(crossing, scattered),
                FirstYearMissed = horizon.FirstYearMissed(crossing, core),
                Checks = checkResults,
                Loss = loss.Run(crossing, weak, model, scattered),
            };
        }
    }
}
