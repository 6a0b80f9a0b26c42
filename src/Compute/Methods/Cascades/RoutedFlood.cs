namespace RiskPipeline.Compute.Methods.Cascades;

/// <summary>
/// The floods at one culvert of a chain: its own, and what surely comes from the others. Up to the first flood that
/// brings overflow, it is the culvert's own curve exactly.
/// </summary>
internal sealed class RoutedFlood : IFloodCurve
{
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
        var years = FloodTable.ReturnPeriodsYr;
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
        returnPeriodYr <= aloneUpToYr ? own.FloodM3s(returnPeriodYr) : FloodTable.FloodM3s(flowsM3s, returnPeriodYr);

    public double ReturnPeriodYr(double floodM3s) =>
        floodM3s <= aloneUpToM3s ? own.ReturnPeriodYr(floodM3s) : FloodTable.ReturnPeriodYr(flowsM3s, floodM3s);

    public IFloodCurve After(FloodChange change) => new RoutedFlood(routing, member, capacitiesM3s, change);
}
