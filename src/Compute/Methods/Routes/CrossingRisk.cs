using RiskPipeline.Compute.Methods.Embankments;
using RiskPipeline.Compute.Methods.Priorities;
using RiskPipeline.Compute.Methods.Reliability;

namespace RiskPipeline.Compute.Methods.Routes;

/// <summary>One way in which a crossing can fail, as annual probabilities.</summary>
/// <param name="IsComplete">
/// False where inputs were lacking, and the probabilities are absent or may be too low.
/// </param>
internal readonly record struct Exposure(double? Today, double? Horizon, bool IsComplete);

/// <summary>What a route needs to know of one assessment. A null mechanism does not apply to the crossing.</summary>
internal readonly struct CrossingRisk(Assessment assessment)
{
    public string Id { get; } = assessment.Site.Id;

    public Exposure Capacity { get; } = OfCapacity(assessment);

    public Exposure? NonClosure { get; } = OfLevee(assessment.Full?.Checks.Find(CheckKind.NonClosure));

    public Exposure? Crest { get; } = OfLevee(assessment.Full?.Checks.Find(CheckKind.CrestHeight));

    public CheckResult? Piping { get; } = assessment.Full?.Checks.Find(CheckKind.Sellmeijer);

    /// <summary>One that gives no probability.</summary>
    public bool FailsCheck { get; } =
        Array.Exists(assessment.Full?.Checks ?? [], check =>
            check
                is {
                    Verdict: CheckVerdict.Fail,
                    Kind: CheckKind.OutletScour or CheckKind.Heave or CheckKind.Sellmeijer
                }
        );

    /// <summary>
    /// Urgent on the priority list, or failed by HDS-5: the probability knows neither the records of trouble nor, where
    /// the core method decides, HDS-5.
    /// </summary>
    public bool IsInDoubt { get; } =
        assessment.Verdict.Priority <= Priority.ActSoon || assessment.Full?.CrossCheck is { Fails: true };

    /// <summary>That the road or track is closed here. Null where the crossing has no loss.</summary>
    public double? ClosureToday { get; } = ClosureIn(assessment, 0);

    public double? ClosureHorizon { get; } = ClosureIn(assessment, assessment.Core.DesignIndex);

    public bool IsComplete => Capacity.IsComplete && KnowsLevee;

    /// <summary>True also where there is none.</summary>
    public bool KnowsLevee => NonClosure?.IsComplete != false && Crest?.IsComplete != false;

    public bool KnowsHorizon => NonClosure is not { Horizon: null } && Crest is not { Horizon: null };

    public double? Today => Either(Capacity.Today, Either(NonClosure?.Today, Crest?.Today));

    /// <summary>
    /// Where a levee's future level is unknown, today's stands in, and <see cref="KnowsHorizon"/> is false.
    /// </summary>
    public double? Horizon =>
        Either(Capacity.Horizon, Either(NonClosure?.Horizon ?? NonClosure?.Today, Crest?.Horizon ?? Crest?.Today));

    /// <summary>That at least one of two independent things happens, as far as they are known.</summary>
    public static double? Either(double? first, double? second) =>
        first is { } a && second is { } b ? Chances.Either(a, b) : first ?? second;

    private static double? ClosureIn(Assessment assessment, int scenario)
    {
        if (assessment.Full?.Loss?.Scenarios is { Length: > 0 } scenarios)
        {
            return 1 / scenarios[scenario].ClosureYr;
        }

        return assessment.Verdict.Reason == Reason.Collapsed ? 1 : null;
    }

    private static Exposure OfCapacity(Assessment assessment)
    {
        if (assessment.Verdict.Reason is Reason.Collapsed or Reason.FullyBlocked)
        {
            return new Exposure(1, 1, IsComplete: true);
        }

        return assessment.Full?.Failure is { AnnualByScenario: var annual }
            ? new Exposure(
                annual[0],
                annual[assessment.Core.DesignIndex],
                (assessment.Caveats & PriorityRules.NeverPassing) == 0
            )
            : default;
    }

    private static Exposure? OfLevee(CheckResult? check) =>
        check is null
            ? null
            : new(
                check.Figure(FigureKind.AnnualProbability),
                check.Figure(FigureKind.AnnualProbabilityHorizon),
                check.Missing.Length == 0
            );
}
