using RiskPipeline.Compute.Methods.Measures;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;
using RiskPipeline.Reporting.Tables;

namespace RiskPipeline.Host.Commands;

/// <summary>The plan for one run and one budget.</summary>
/// <param name="Rows">By priority, then by the most loss avoided.</param>
internal sealed record PlanAnswer(
    long RunId,
    MethodSettings Method,
    double Budget,
    bool IsPriority1First,
    BudgetPlan Plan,
    List<MeasureRow> Rows,
    BudgetPlanner Planner
)
{
    public double YearlyCost => Rows.Sum(row => row.Measure.YearlyCost);

    public double NetPresentValue => Rows.Sum(row => row.Measure.NetPresentValue);

    public double GapPct => Plan.UpperBound > 0 ? Math.Round(100 * (1 - (Plan.LossAvoided / Plan.UpperBound)), 10) : 0;

    public IReadOnlyList<string> Placeholders => Method.Placeholders();

    /// <summary>Reads the culverts more than once, so as to keep only the chosen ones.</summary>
    public static PlanAnswer Of(
        long runId,
        MethodSettings method,
        IEnumerable<Assessment> culverts,
        double budget,
        bool isPriority1First,
        CancellationToken cancellation
    )
    {
        var closures = new SharedClosures(method);
        var (portfolio, planner) = Gather(method, culverts, closures, cancellation);
        if (closures.AreAny)
        {
            culverts = culverts.Select(closures.Shared);
            (portfolio, planner) = Gather(method, culverts, null, cancellation);
        }

        var plan = portfolio.Plan(budget, isPriority1First);
        List<MeasureRow> rows = [];
        foreach (var (position, culvert) in culverts.Index().TakeWhile(_ => rows.Count < plan.Measures.Count))
        {
            cancellation.ThrowIfCancellationRequested();
            if (plan.Measures[rows.Count] is var next && next.Position == position)
            {
                rows.Add(new(culvert, culvert.Full!.Measures.Single(measure => measure.Kind == next.Kind)));
            }
        }

        rows = [.. rows.OrderBy(row => row.Priority).ThenByDescending(row => row.Measure.LossAvoided)];
        return new(runId, method, budget, isPriority1First, plan, rows, planner);
    }

    private static (Portfolio Portfolio, BudgetPlanner Planner) Gather(
        MethodSettings method,
        IEnumerable<Assessment> culverts,
        SharedClosures? closures,
        CancellationToken cancellation
    )
    {
        var portfolio = new Portfolio();
        var planner = new BudgetPlanner(method);
        foreach (var culvert in culverts)
        {
            cancellation.ThrowIfCancellationRequested();
            portfolio.Add(culvert);
            planner.Add(culvert);
            closures?.Add(culvert);
        }

        return (portfolio, planner);
    }
}
