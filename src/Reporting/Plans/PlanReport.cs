using RiskPipeline.Compute.Methods.Measures;
using RiskPipeline.Reporting.Lists;
using RiskPipeline.Reporting.Tables;
using RiskPipeline.Reporting.Worklists;

namespace RiskPipeline.Reporting.Plans;

/// <summary>A culvert of priority 1 or 2 whose action the programme does not fund.</summary>
/// <param name="Cost">Null where its action has no price.</param>
/// <param name="AnnualLoss">What is left after any cleaning that is funded.</param>
public sealed record UnfundedCulvert(
    Site Site,
    Priority Priority,
    Remedy Action,
    double? Cost,
    double? AnnualLoss,
    bool IsCleaned
);

/// <summary>One run's programme, with what it leaves undone.</summary>
public sealed class PlanReport
{
    private readonly Programme programme;
    private readonly List<MeasureRow> rows = [];
    private readonly List<UnfundedCulvert> unfunded = [];
    private readonly HashSet<string> mended = [];
    private readonly List<(string Cause, Priority Priority)> waiting = [];

    /// <param name="culverts">Read twice, so that only the funded ones are kept.</param>
    public PlanReport(
        Run run,
        MethodSettings method,
        IEnumerable<Assessment> culverts,
        Budgets budgets,
        Language language,
        CancellationToken cancellation
    )
    {
        (Run, Method, Budgets, Language) = (run, method, budgets, language);
        programme = new Programme(method);
        foreach (var culvert in culverts)
        {
            cancellation.ThrowIfCancellationRequested();
            programme.Add(culvert);
        }

        Plan = programme.Plan(budgets);
        var funded = Plan.Jobs.ToLookup(job => job.Position);
        foreach (var (position, culvert) in culverts.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            Add(culvert, [.. funded[position]]);
        }

        // One that fails only by a neighbour's overflow is mended with that neighbour.
        waiting.FindAll(one => !mended.Contains(one.Cause)).ForEach(one => CountLeft(one.Priority));
        Rows = [.. rows.OrderBy(row => (row.Year, row.Priority)).ThenByDescending(row => row.Measure?.LossAvoided)];
        Unfunded = [.. unfunded.OrderBy(one => one.Priority).ThenByDescending(one => one.AnnualLoss)];
    }

    public Run Run { get; }

    public MethodSettings Method { get; }

    public Budgets Budgets { get; }

    public Language Language { get; }

    public BudgetPlan Plan { get; }

    /// <summary>By year, by priority, and then by the most loss avoided.</summary>
    public IReadOnlyList<MeasureRow> Rows { get; }

    /// <summary>By priority, and then by the largest loss.</summary>
    public IReadOnlyList<UnfundedCulvert> Unfunded { get; }

    public IEnumerable<int> Years => Enumerable.Range(Budgets.FirstYear, Budgets.Years);

    /// <summary>Today's expected annual loss, summed over the culverts that have one.</summary>
    public double AnnualLoss { get; private set; }

    /// <summary>Culverts that need work which has no price.</summary>
    public int NotPriced { get; private set; }

    /// <summary>Culverts with no expected loss, whether or not they are known to need work.</summary>
    public int NotAssessed { get; private set; }

    /// <summary>Culverts with a planned year, but no action with a price.</summary>
    public int CommittedToNothing { get; private set; }

    public int Priority1Left { get; private set; }

    /// <summary>Culverts of priorities 1 to 3 that still miss their criterion.</summary>
    public int CriterionLeft { get; private set; }

    /// <summary>Of all the years and pots.</summary>
    public double Money => Budgets.Years * (Budgets.Yearly + (Budgets.Maintenance ?? 0));

    public double YearlyCost => Plan.Jobs.Sum(funded => funded.Job.YearlyCost);

    /// <summary>Without the work that has no loss to weigh it against.</summary>
    public double NetPresentValue => Rows.Sum(row => row.NetPresentValue ?? 0);

    public double GapPct => Plan.UpperBound > 0 ? Math.Round(100 * (1 - (Plan.LossAvoided / Plan.UpperBound)), 10) : 0;

    internal List<(Remedy Action, WorkOrder Order)> Orders { get; } = [];

    public IReadOnlyList<BudgetPoint> Curve(int points) => programme.Curve(points);

    public double Spent(int year, bool onConstruction) =>
        Plan
            .Jobs.Where(funded => funded.Year == year && funded.Job.Action.IsConstruction() == onConstruction)
            .Sum(funded => (double)funded.Job.Cost);

    /// <summary>Whether what is committed to a year costs more than its pots hold.</summary>
    public bool IsOverspent(int year) =>
        Budgets.Maintenance is { } maintenance
            ? Spent(year, true) > Budgets.Yearly || Spent(year, false) > maintenance
            : Spent(year, true) + Spent(year, false) > Budgets.Yearly;

    /// <summary>At today's floods, once the jobs up to a year are done.</summary>
    public double AnnualLossAfter(int year) =>
        Math.Max(
            AnnualLoss
                - Plan.Jobs.Where(funded => funded.Year <= year).Sum(funded => funded.Job.AnnualLossAvoided ?? 0),
            0
        );

    private void Add(Assessment culvert, FundedJob[] jobs)
    {
        var (verdict, advice) = (culvert.Verdict, culvert.Recommendation);
        var annualLoss = culvert.Full?.Loss?.ExpectedAnnualLoss;
        var isPriced = advice is null ? culvert.Full?.Measures.Length > 1 : advice.Cost is not null;
        AnnualLoss += annualLoss ?? 0;
        NotAssessed += annualLoss is null ? 1 : 0;
        NotPriced += verdict.Remedy >= Remedy.Clean && !isPriced ? 1 : 0;
        CommittedToNothing += culvert.Site.PlannedYear >= Budgets.FirstYear && !isPriced ? 1 : 0;
        foreach (var (_, year, job) in jobs)
        {
            var cleansToo = advice is { IsCleanedFirst: true } && jobs[0].Job.Action != Remedy.Clean;
            var order = WorkOrder.Of(new ListRow(0, culvert, Method, Language), job.Action, job.Cost, cleansToo);
            var measure = Appraised(culvert.MeasureFor(job.Action), job);
            Orders.Add((job.Action, order with { Year = year }));
            rows.Add(new(culvert, job.Action, job.Cost, measure) { Year = year });
        }

        var done = jobs.LastOrDefault().Job?.Action;
        var isFunded = done is not null && (done == verdict.Remedy || advice is null);
        if (verdict.Priority <= Priority.ActSoon && !isFunded && advice is not { IsDue: false })
        {
            var left = annualLoss - jobs.Sum(funded => funded.Job.AnnualLossAvoided);
            unfunded.Add(
                new(culvert.Site, verdict.Priority, verdict.Remedy, advice?.Cost, left < 0 ? 0 : left, jobs.Length > 0)
            );
        }

        if (isFunded && done >= Remedy.Clean && culvert.MeasureFor(done.Value) is not { RestoresCriterion: false })
        {
            mended.Add(culvert.Site.Id);
        }
        else if (verdict.MissesCriterion && culvert.Cascade is { IsMendedThere: true, CausedBy: { } cause })
        {
            waiting.Add((cause, verdict.Priority));
        }
        else if (verdict.MissesCriterion)
        {
            CountLeft(verdict.Priority);
        }
    }

    private void CountLeft(Priority priority)
    {
        CriterionLeft++;
        Priority1Left += priority == Priority.ActNow ? 1 : 0;
    }

    /// <summary>With the job's own share of the loss avoided and the upkeep.</summary>
    private Measure? Appraised(Measure? measure, Job job)
    {
        var cost = job.Cost + (programme.AnnuityYr * job.YearlyCost);
        return measure is not null && job.LossAvoided is { } avoided
            ? measure with
            {
                YearlyCost = job.YearlyCost,
                LossAvoided = avoided,
                AnnualLossAvoided = job.AnnualLossAvoided,
                NetPresentValue = avoided - cost,
                BenefitCostRatio = cost > 0 ? avoided / cost : null,
            }
            : null;
    }
}
