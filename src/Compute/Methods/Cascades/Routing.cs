namespace RiskPipeline.Compute.Methods.Cascades;

/// <summary>Which end of its range an unknown size or flood takes.</summary>
internal enum Bound
{
    /// <summary>An unknown culvert passes everything, and an unknown flood is none.</summary>
    Least,

    /// <summary>An unknown culvert passes nothing, and an unknown flood has no limit.</summary>
    Most,
}

/// <summary>One flood along a chain, by member.</summary>
/// <param name="ArrivesM3s">With any inflow on record.</param>
internal sealed record Flows(double[] ArrivesM3s, double[] OverflowM3s);

/// <summary>
/// Passes a flood down a chain of culverts: inflow = own flood + overflow received, and overflow = inflow − capacity.
/// Peaks are taken to coincide, which is fair for neighbours and errs on the safe side.
/// </summary>
internal sealed class Routing
{
    public const int None = -1;

    private readonly List<int>[] below;

    // Senders before their receivers. What is left out lies in rings, which are ponds.
    private readonly int[] order;
    private readonly int[][] ponds;

    public Routing(Member[] members)
    {
        Members = members;
        var numbers = members.Index().ToDictionary(member => member.Item.Record.Id, member => member.Index);
        Receivers = Array.ConvertAll(members, member =>
            Neighbourhoods.Resolve(Neighbourhoods.ReceiverOf(member.Record), numbers.Keys) is { } id
            && id != member.Record.Id
                ? numbers[id]
                : None
        );
        var all = Enumerable.Range(0, members.Length);
        below = [.. all.Select(WayDown)];
        order = [.. all.Where(member => !IsInPond(member)).OrderByDescending(member => below[member].Count)];
        var firsts = all.Where(member => IsInPond(member) && member < below[member].Min());
        ponds = [.. firsts.Select(first => below[first].Prepend(first).ToArray())];
    }

    public Member[] Members { get; }

    public int[] Receivers { get; }

    /// <summary>Those that a member's overflow may reach, the nearest first.</summary>
    public IReadOnlyList<int> Below(int member) => below[member];

    /// <summary>Those whose overflow may reach a member, the nearest first.</summary>
    public List<int> Above(int member)
    {
        List<int> found = [member];
        for (var next = 0; next < found.Count; next++)
        {
            found.AddRange(Senders(found[next]).Where(sender => sender != member));
        }

        return found[1..];
    }

    public IEnumerable<int> Senders(int member) =>
        Enumerable.Range(0, Members.Length).Where(sender => Receivers[sender] == member);

    public IEnumerable<int> PondMates(int member) => IsInPond(member) ? below[member] : [];

    /// <summary>The flow at which each member overflows.</summary>
    public double[] Capacities(Bound bound) =>
        Array.ConvertAll(Members, member => member.SpillingM3s ?? (bound == Bound.Least ? double.PositiveInfinity : 0));

    /// <summary>
    /// Measures are credited from the top of a chain down, and side by side in the order of their ids, so that each
    /// loss is avoided once.
    /// </summary>
    public bool Precedes(int member, int other) =>
        (Below(member).Count - Below(other).Count) switch
        {
            0 => string.CompareOrdinal(Members[member].Record.Id, Members[other].Record.Id) < 0,
            var higher => higher > 0,
        };

    /// <summary>The flow at which each member overflows, once those that precede one have had their measures.</summary>
    public double[] CapacitiesBefore(int member) =>
        [
            .. Members.Select(
                (other, index) =>
                    (Precedes(index, member) ? other.MendedSpillingM3s : other.SpillingM3s) ?? double.PositiveInfinity
            ),
        ];

    /// <summary>Whether a member's overflow is assessed where it arrives.</summary>
    public bool HasKnownReceiver(int member) => Receivers[member] != None && Members[Receivers[member]].IsKnown;

    public Flows Route(Func<int, double?> ownM3s, double[] capacitiesM3s, Bound bound)
    {
        var arrives = new double[Members.Length];
        var overflow = new double[Members.Length];
        foreach (var member in order)
        {
            AddOwn(member);
            overflow[member] = Excess(arrives[member], capacitiesM3s[member]);
            if (Receivers[member] != None)
            {
                arrives[Receivers[member]] += overflow[member];
            }
        }

        foreach (var pond in ponds)
        {
            Array.ForEach(pond, AddOwn);
            Share(pond, arrives, overflow, capacitiesM3s);
        }

        return new(arrives, overflow);

        // An inflow on record is most likely this same overflow, typed in, so the larger of the two counts.
        void AddOwn(int member) =>
            arrives[member] =
                Math.Max(arrives[member], Members[member].InflowM3s)
                + (ownM3s(member) ?? (bound == Bound.Least ? 0 : double.PositiveInfinity));
    }

    private List<int> WayDown(int member)
    {
        List<int> way = [];
        for (var at = Receivers[member]; at != None && at != member && !way.Contains(at); at = Receivers[at])
        {
            way.Add(at);
        }

        return way;
    }

    private bool IsInPond(int member) => below[member] is [.., var last] && Receivers[last] == member;

    private static double Excess(double flowM3s, double capacityM3s) =>
        flowM3s > capacityM3s ? flowM3s - capacityM3s : 0;

    /// <summary>
    /// Each culvert takes a share of the pond's water by its capacity. Its own counts as clean, since a blockage is no
    /// reason to ask less of it. Only a pond that the terrain shows, with every culvert known, may lighten a load.
    /// </summary>
    private void Share(int[] pond, double[] arrives, double[] overflow, double[] capacitiesM3s)
    {
        var totalM3s = pond.Sum(member => arrives[member]);
        var mayLighten = Array.TrueForAll(pond, member =>
            Members[member].IsKnown && Members[member].Record.Find(TerrainColumns.OverflowsTo)?.Origin == Origin.Derived
        );
        foreach (var member in pond)
        {
            var othersM3s = pond.Where(other => other != member).Sum(other => capacitiesM3s[other]);
            if (Members[member].CleanSpillingM3s is > 0 and var ownM3s && double.IsFinite(othersM3s))
            {
                var shareM3s = totalM3s * ownM3s / (ownM3s + othersM3s);
                arrives[member] = mayLighten ? shareM3s : Math.Max(arrives[member], shareM3s);
            }
        }

        var excessM3s = Excess(totalM3s, pond.Sum(member => capacitiesM3s[member]));
        Array.ForEach(pond, member => overflow[member] = excessM3s / pond.Length);
    }
}
