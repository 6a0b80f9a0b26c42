using System.Collections.Concurrent;
using RiskPipeline.Compute.Methods.Measures;
using RiskPipeline.Compute.Methods.Sizing;

namespace RiskPipeline.Compute.Methods.Cascades;

/// <summary>A culvert among its neighbours.</summary>
/// <param name="Now">Gives the priority and the figures.</param>
/// <param name="Later">Gives the advice: the same culvert, once the measures above it have been taken.</param>
/// <param name="Below">Null where its overflow harms no other culvert.</param>
internal sealed record InChain(Examined Now, Examined Later, LossBelow? Below);

/// <summary>
/// Assesses a culvert with its neighbours' overflow, and lets the advice follow the cause. Safe to share between
/// threads.
/// </summary>
internal sealed class CascadeAnalysis(MethodSettings settings, CrossingResolver resolver, Sizer sizer)
{
    private const int MostCachedMembers = 4096;

    // By id. A culvert is a neighbour of every other in its chain.
    private readonly ConcurrentDictionary<string, Member> known = [];
    private readonly DownstreamLosses downstream = new(settings, resolver);

    /// <param name="examine">Gives a crossing its priority.</param>
    public InChain Examine(Crossing alone, Func<Crossing, Examined> examine)
    {
        if (alone.Record.Neighbours is not { } neighbours)
        {
            var single = examine(alone);
            return new(single, single, null);
        }

        Member[] members = [new(alone, settings, sizer), .. neighbours.Members.Select(MemberOf)];
        var routing = new Routing(members);
        var figures = new ChainFigures(routing, 0);
        var result = figures.Describe() with { DependsOn = figures.Unsettling() };
        alone.Notes.MissUnless(result.DependsOn is null && !neighbours.IsCut, CoreColumns.InflowM3s);
        var now = examine(WithOverflow(alone, routing, routing.Capacities(Bound.Least)));
        var later = now;
        var priority = now.Assessment.Verdict.Priority;
        if (priority <= Priority.Plan)
        {
            var mended = routing
                .Above(0)
                .FindAll(member => routing.Precedes(member, 0) && GainsByMending(members[member]));
            if (mended.Count > 0)
            {
                later = examine(WithOverflow(resolver.Resolve(alone.Record), routing, routing.CapacitiesBefore(0)));
            }

            var isMendedThere = later.Assessment.Verdict.Priority > Priority.Plan;
            var cause = figures.Cause() ?? (isMendedThere ? members[mended[0]].Record.Id : null);
            var isCaused =
                isMendedThere
                || (
                    cause is not null && examine(resolver.Resolve(alone.Record)).Assessment.Verdict.Priority > priority
                );
            result = result with { CausedBy = isCaused ? cause : null, IsMendedThere = isMendedThere };
        }

        LossBelow? below = null;
        if (settings.Depth == Depth.Full && members[0].IsKnown && routing.Below(0).Count > 0)
        {
            var lossAt = GainsByMending(members[0]) ? downstream.Below(routing, 0) : _ => default;
            result = result with { DownstreamLoss = Math.Max(lossAt(members[0].SpillingM3s!.Value).Mean, 0) };
            below = (culvert, structure) => lossAt(Member.SpillingAt(culvert, structure.Capacity, structure.Observed));
        }

        return new(now with { Assessment = now.Assessment with { Cascade = result } }, later, below);
    }

    private static bool GainsByMending(Member member) => member.MendedSpillingM3s > member.SpillingM3s;

    private Crossing WithOverflow(Crossing alone, Routing routing, double[] capacitiesM3s)
    {
        alone = alone with { SpillsToNeighbour = routing.HasKnownReceiver(0) };
        if (alone.Today is not { } own || routing.Above(0).Count == 0)
        {
            return alone;
        }

        // Only the culvert's own curve knows how far its table reaches, so these come before it is replaced.
        FloodSelection.WarnOfExtrapolation(own, alone.AcceptedYr, null, alone.Notes);
        FloodSelection.MissLongerTable(own, alone.AcceptedYr, alone.Record, alone.Notes);

        var today = new RoutedFlood(routing, 0, capacitiesM3s);
        var changes = resolver
            .Scenarios.Skip(1)
            .Select(scenario => scenario.At(alone.Record, settings.Floods.LandCover));
        return alone with { Floods = [today, .. changes.Select(today.After)] };
    }

    private Member MemberOf(CulvertRecord record)
    {
        if (known.TryGetValue(record.Id, out var member) && member.Record.HasSameValues(record))
        {
            return member;
        }

        if (known.Count > MostCachedMembers)
        {
            known.Clear();
        }

        return known[record.Id] = new(resolver.Resolve(record), settings, sizer);
    }
}
