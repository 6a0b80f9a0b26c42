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

/// <summary>What is spent in one year.</summary>
/// <param name="AnnualLossAfter">At today's floods, once the jobs up to this year are done.</param>
public sealed record PlanYear(int Year, double Construction, double Maintenance, double AnnualLossAfter);

/// <summary>One run's programme, with what it leaves undone.</summary>
public sealed class PlanReport
{
    private readonly Programme programme;
    private readonly List<MeasureRow> rows = [];
    private readonly List<UnfundedCulvert> unfunded = [];
    private readonly HashSet<string> mended = [];
    private readonly List<(Priority Priority, string? MendedWith)> failing = [];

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
        failing.RemoveAll(one => one.MendedWith is { } neighbour && mended.Contains(neighbour));
        Years = [.. Enumerable.Range(budgets.FirstYear, budgets.Years).Select(SumUp)];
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

    public IReadOnlyList<PlanYear> Years { get; }

    /// <summary>Today's expected annual loss, summed over the culverts that have one.</summary>
    public double AnnualLoss { get; private set; }

    /// <summary>Culverts that need work which has no price.</summary>
    public int NotPriced { get; private set; }

    /// <summary>Culverts with no expected loss, whether or not they are known to need work.</summary>
    public int NotAssessed { get; private set; }

    /// <summary>Culverts with a planned year, but no action with a price.</summary>
    public int CommittedToNothing { get; private set; }

    public int Priority1Left => failing.Count(one => one.Priority == Priority.ActNow);

    /// <summary>Culverts of priorities 1 to 3 that still miss their criterion.</summary>
    public int CriterionLeft => failing.Count;

    public double Unspent => Budgets.Total - Plan.CapitalCost;

    public double YearlyCost => Plan.Jobs.Sum(funded => funded.Job.YearlyCost);

    /// <summary>Without the work that has no loss to weigh it against.</summary>
    public double NetPresentValue => Rows.Sum(row => row.NetPresentValue ?? 0);

    public double GapPct => Plan.UpperBound > 0 ? Math.Round(100 * (1 - (Plan.LossAvoided / Plan.UpperBound)), 10) : 0;

    internal List<(Remedy Action, WorkOrder Order)> Orders { get; } = [];

    public IReadOnlyList<BudgetPoint> Curve(int points) => programme.Curve(points);

    /// <summary>Whether what is committed to a year costs more than its pots hold.</summary>
    public bool IsOverspent(PlanYear year) =>
        Budgets.Maintenance is { } maintenance
            ? year.Construction > Budgets.Yearly || year.Maintenance > maintenance
            : year.Construction + year.Maintenance > Budgets.Yearly;

    private PlanYear SumUp(int year)
    {
        var jobs = Plan.Jobs.Where(funded => funded.Year == year).Select(funded => funded.Job);
        var costs = jobs.ToLookup(job => job.Action.IsConstruction(), job => (double)job.Cost);
        var avoided = Plan.Jobs.Where(funded => funded.Year <= year).Sum(funded => funded.Job.AnnualLossAvoided ?? 0);
        return new(year, costs[true].Sum(), costs[false].Sum(), Math.Max(AnnualLoss - avoided, 0));
    }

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
        else if (verdict.MissesCriterion)
        {
            failing.Add((verdict.Priority, culvert.Cascade is { IsMendedThere: true } link ? link.CausedBy : null));
        }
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
