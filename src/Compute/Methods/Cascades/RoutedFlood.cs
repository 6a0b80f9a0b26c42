using RiskPipeline.Model;

namespace RiskPipeline.Compute.Methods.Cascades;

/// <summary>
/// The floods at one culvert of a chain: its own, and what surely comes from the others. Up to the first flood that
/// brings overflow, it is the culvert's own curve exactly.
/// </summary>
internal sealed class RoutedFlood : IFloodCurve
{
    /// <summary>Flows are exact at these, which hold every usual criterion, and log-linear between.</summary>
    // csharpier-ignore
    public static readonly double[] ReturnPeriodsYr =
    [
        1.001, 1.01, 1.05, 1.1, 1.25, 1.5, 2, 3, 5, 7, 10, 15, 20, 25, 35, 50, 70, 100, 140, 200, 300, 500, 700,
        1000, 2000, 5000, 1e4, 1e5, 1e6, 1e9, 1e12,
    ];

    private static readonly double[] Logs = Array.ConvertAll(ReturnPeriodsYr, years => Math.Log(years));

    private readonly Routing routing;
    private readonly int member;
    private readonly double[] capacitiesM3s;
    private readonly IFloodCurve own;
    private readonly double[] flowsM3s;
    private readonly double aloneUpToYr;
    private readonly double aloneUpToM3s;

    /// <param name="change">Null is today.</param>
    public RoutedFlood(Routing routing, int member, double[] capacitiesM3s, FloodChange? change = null)
    {
        this.routing = routing;
        this.member = member;
        this.capacitiesM3s = capacitiesM3s;
        var today = routing.Members[member].Today!;
        own = change is { } future ? today.After(future) : today;

        var tables = Array.ConvertAll(routing.Members, other => other.Table(change));
        var recordedM3s = routing.Members[member].InflowM3s;
        var years = ReturnPeriodsYr;
        flowsM3s = new double[years.Length];
        var isAlone = true;
        for (var i = 0; i < years.Length; i++)
        {
            var arrivesM3s = routing.Route(other => tables[other]?[i], capacitiesM3s, Bound.Least).ArrivesM3s[member];

            // The methods add the recorded inflow themselves.
            flowsM3s[i] = Math.Max(0, arrivesM3s - recordedM3s);
            isAlone &= arrivesM3s == recordedM3s + tables[member]![i];
            if (isAlone)
            {
                aloneUpToYr = i == years.Length - 1 ? double.PositiveInfinity : years[i];
                aloneUpToM3s = i == years.Length - 1 ? double.PositiveInfinity : flowsM3s[i];
            }
        }
    }

    public FloodMethod Method => own.Method;

    public double FloodM3s(double returnPeriodYr) =>
        returnPeriodYr <= aloneUpToYr
            ? own.FloodM3s(returnPeriodYr)
            : Interpolation.Linear(Logs, flowsM3s, Math.Log(returnPeriodYr));

    public double ReturnPeriodYr(double floodM3s)
    {
        if (floodM3s <= aloneUpToM3s)
        {
            return own.ReturnPeriodYr(floodM3s);
        }

        return floodM3s <= flowsM3s[0] ? 1 : Math.Exp(Interpolation.Linear(flowsM3s, Logs, floodM3s));
    }

    public IFloodCurve After(FloodChange change) => new RoutedFlood(routing, member, capacitiesM3s, change);
}
