namespace RiskPipeline.Compute.Methods.Cascades;

/// <summary>What a chain means for one of its members, at the return periods that the criteria name.</summary>
internal sealed class ChainFigures(Routing routing, int self)
{
    private const int MostStepsEachWay = 5;

    private readonly Member[] members = routing.Members;

    private Member Own => members[self];

    public CascadeResult Describe()
    {
        var least = Route(Today, Own.AcceptedYr, Bound.Least);
        var mostM3s = Received(Route(Today, Own.AcceptedYr, Bound.Most), Bound.Most);
        int[] chain = [.. MainWayAbove(least), self, .. routing.Below(self).Take(MostStepsEachWay)];
        return new()
        {
            Chain = [.. chain.Distinct().Select(member => Step(member, least))],
            ReceivedM3s = Received(least, Bound.Least),
            MostReceivedM3s = double.IsFinite(mostM3s) ? mostM3s : null,
            SharesPondWith = [.. routing.PondMates(self).Select(IdOf)],
            FailIfPlugged = routing.Below(self).Take(Neighbourhoods.MostBelow).Count(FailsOnlyIfPlugged),
        };
    }

    /// <summary>
    /// The nearest neighbour that cannot be assessed, where the unknown water could fail this culvert.
    /// </summary>
    public string? Unsettling()
    {
        var unknown = routing.Above(self).FindAll(member => !members[member].IsKnown);
        var mayFail = unknown.Count > 0 && (Fails(Today) || Fails(Design));
        return mayFail ? IdOf(unknown[0]) : null;

        bool Fails(Func<Member, IFloodCurve?> floods)
        {
            var mostM3s = Route(floods, Own.AcceptedYr, Bound.Most).ArrivesM3s[self];
            return mostM3s > Own.PondingM3s && mostM3s > Route(floods, Own.AcceptedYr, Bound.Least).ArrivesM3s[self];
        }
    }

    /// <summary>The neighbour whose mending would take most water from here. Null where none sends any.</summary>
    public string? Cause()
    {
        foreach (var floods in (Func<Member, IFloodCurve?>[])[Today, Design])
        {
            var flows = Route(floods, Own.AcceptedYr, Bound.Least);
            var sending = routing.Above(self).FindAll(member => Reaches(member, flows, floods));
            if (sending.Count > 0)
            {
                return IdOf(sending.MaxBy(member => OwnExcessM3s(members[member], floods, Own.AcceptedYr)));
            }
        }

        return null;
    }

    private static IFloodCurve? Today(Member member) => member.Today;

    private static IFloodCurve? Design(Member member) => member.Design;

    private static double OwnExcessM3s(Member member, Func<Member, IFloodCurve?> floods, double years) =>
        floods(member)?.FloodM3s(years) + member.InflowM3s - member.SpillingM3s ?? double.NegativeInfinity;

    private string IdOf(int member) => members[member].Record.Id;

    private Flows Route(Func<Member, IFloodCurve?> floods, double years, Bound bound, double[]? capacitiesM3s = null) =>
        routing.Route(
            member => floods(members[member])?.FloodM3s(years),
            capacitiesM3s ?? routing.Capacities(bound),
            bound
        );

    private bool Reaches(int member, Flows flows, Func<Member, IFloodCurve?> floods)
    {
        var sharesPond = routing.PondMates(self).Contains(member);
        var way = routing.Below(member).TakeWhile(below => below != self).Prepend(member);
        return sharesPond ? Received(flows, Bound.Least, floods) > 0 : way.All(step => flows.OverflowM3s[step] > 0);
    }

    private double Received(Flows flows, Bound bound, Func<Member, IFloodCurve?>? floods = null)
    {
        if (!routing.PondMates(self).Any())
        {
            return routing.Senders(self).Sum(sender => flows.OverflowM3s[sender]);
        }

        var ownM3s = (floods ?? Today)(Own)?.FloodM3s(Own.AcceptedYr);
        var unknownM3s = bound == Bound.Least ? 0 : double.PositiveInfinity;
        return ownM3s is { } known ? Math.Max(0, flows.ArrivesM3s[self] - known - Own.InflowM3s) : unknownM3s;
    }

    /// <summary>From the top down.</summary>
    private List<int> MainWayAbove(Flows flows)
    {
        List<int> way = [];
        var at = self;
        while (way.Count < MostStepsEachWay && routing.Senders(at).Except([self, .. way]).ToList() is [_, ..] senders)
        {
            at = senders.MaxBy(sender => flows.OverflowM3s[sender]);
            way.Insert(0, at);
        }

        return way;
    }

    private CascadeStep Step(int number, Flows flows)
    {
        var member = members[number];
        return new(
            member.Record.Id,
            member.Today is null ? null : flows.ArrivesM3s[number],
            member.SpillingM3s,
            member.IsKnown ? flows.OverflowM3s[number] : null
        );
    }

    private bool FailsOnlyIfPlugged(int number)
    {
        var member = members[number];
        var plugged = routing.Capacities(Bound.Least);
        plugged[self] = 0;
        var clean = routing.Capacities(Bound.Least);
        clean[self] = Own.CleanSpillingM3s ?? double.PositiveInfinity;
        return Route(Today, member.AcceptedYr, Bound.Least, clean).ArrivesM3s[number] <= member.PondingM3s
            && Route(Today, member.AcceptedYr, Bound.Least, plugged).ArrivesM3s[number] > member.PondingM3s;
    }
}
