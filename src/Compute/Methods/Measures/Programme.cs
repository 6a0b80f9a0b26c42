using RiskPipeline.Compute.Methods.Losses;

namespace RiskPipeline.Compute.Methods.Measures;

/// <summary>The money of a programme. What a year leaves is not carried over.</summary>
/// <param name="Yearly">For construction, and for all else where there is no pot for maintenance.</param>
public sealed record Budgets(double Yearly)
{
    public int FirstYear { get; init; }

    public int Years { get; init; } = 1;

    /// <summary>For each year's cleaning, inspection and survey.</summary>
    public double? Maintenance { get; init; }

    public bool IsPriority1First { get; init; }

    /// <summary>Of all the years and pots.</summary>
    public double Total => Years * (Yearly + (Maintenance ?? 0));
}

/// <param name="Position">The culvert's place in the order of adding, from zero.</param>
public readonly record struct FundedJob(int Position, int Year, Job Job);

/// <param name="Jobs">By rising position, and a culvert's cleaning first.</param>
/// <param name="UpperBound">
/// What the money of all years would avoid as one pot, after the jobs that are always funded first.
/// </param>
public sealed record BudgetPlan(IReadOnlyList<FundedJob> Jobs, double UpperBound)
{
    public double CapitalCost => Jobs.Sum(funded => (double)funded.Job.Cost);

    public double LossAvoided => Jobs.Sum(funded => funded.Job.LossAvoided ?? 0);
}

/// <summary>Gathers every culvert's recommendation, and chooses which of them to fund in which year.</summary>
public sealed class Programme(MethodSettings settings)
{
    private readonly List<(Need Need, StretchClosure? Stretch)> needs = [];
    private readonly Dictionary<string, StretchClosure> stretches = [];
    private int added;
    private double totalLoss;

    /// <summary>The present value of one unit of money a year.</summary>
    public double AnnuityYr { get; } = new Discounting(settings.Economy).AnnuityYr;

    /// <summary>Ties go to the culvert that is added first.</summary>
    public void Add(Assessment culvert)
    {
        StretchClosure? stretch = null;
        if (culvert.Full?.Loss is { Stretch: { } name, Classes: { Length: > 0 } classes })
        {
            stretch = stretches.TryGetValue(name, out var known) ? known : stretches[name] = new();
            stretch.Add(classes, culvert.Full.Measures.FirstOrDefault()?.RemainingClosureLoss ?? 0);
        }

        if (Need.Of(culvert, added, settings) is { } need)
        {
            needs.Add((need, stretch));
        }

        totalLoss += Need.LossOf(culvert, AnnuityYr);
        added++;
    }

    public BudgetPlan Plan(Budgets budgets)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(budgets.Yearly >= 0, true, nameof(budgets));
        var shared = Shared();
        var schedule = new Schedule(shared, budgets);
        StretchYears.Gather(schedule, AnnuityYr);
        var isOnePot = budgets is { Years: 1, Maintenance: null, IsPriority1First: false };
        var lastYear = budgets.FirstYear + budgets.Years - 1;
        var pooled = isOnePot ? schedule : new Schedule(shared, new(budgets.Total) { FirstYear = lastYear });
        var plan = new BudgetPlan(schedule.Funded(), pooled.UpperBound);
        return plan with { UpperBound = Math.Max(plan.UpperBound, plan.LossAvoided) };
    }

    /// <inheritdoc cref="BudgetPlanner.Curve"/>
    public IReadOnlyList<BudgetPoint> Curve(int points)
    {
        var planner = new BudgetPlanner(settings);
        planner.Add(totalLoss - stretches.Values.Sum(stretch => (1 - stretch.CountedShare) * stretch.PricedLoss), null);
        Shared().ForEach(need => planner.Add(0, need));
        return planner.Curve(points);
    }

    /// <summary>A stretch closes once however many culverts fail. They share that by their own closures.</summary>
    private List<Need> Shared() =>
        needs.ConvertAll(one =>
            one.Stretch is { Culverts: > 1, CountedShare: var share }
                ? one.Need with
                {
                    Cleaning = one.Need.Cleaning?.Sharing(share),
                    Main = one.Need.Main?.Sharing(share),
                }
                : one.Need
        );
}
