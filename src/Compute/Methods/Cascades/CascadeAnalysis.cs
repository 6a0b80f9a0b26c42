using System.Collections.Concurrent;
using RiskPipeline.Compute.Methods.Crossings;
using RiskPipeline.Compute.Methods.Floods;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Results;
using RiskPipeline.Model.Settings.Methods;

namespace RiskPipeline.Compute.Methods.Cascades;

/// <summary>
/// Assesses a culvert with its neighbours' overflow, and lets the advice follow the cause. Safe to share between
/// threads.
/// </summary>
internal sealed class CascadeAnalysis(MethodSettings settings, CrossingResolver resolver)
{
    private const int MostCachedMembers = 4096;

    // By id. A culvert is a neighbour of every other in its chain.
    private readonly ConcurrentDictionary<string, Member> known = [];
    private readonly Lazy<DownstreamLosses> downstream = new(() => new(settings, resolver));

    /// <summary>
    /// The crossing as it was assessed, and its assessment. The third is null for one with no neighbours.
    /// </summary>
    /// <param name="assess">Runs the methods on a crossing.</param>
    public (Crossing Crossing, Assessment Assessment, CascadeResult? Cascade) Assess(
        Crossing alone,
        Func<Crossing, Assessment> assess
    )
    {
        if (alone.Record.Neighbours is not { } neighbours)
        {
            return (alone, assess(alone), null);
        }

        Member[] members = [NewMember(alone), .. neighbours.Members.Select(MemberOf)];
        var routing = new Routing(members);
        var figures = new ChainFigures(routing, 0);
        var result = figures.Describe() with { DependsOn = figures.Unsettling() };
        alone.Notes.MissUnless(result.DependsOn is null && !neighbours.IsCut, CoreColumns.InflowM3s);

        var crossing = WithOverflow(alone, routing);
        if (settings.Depth == Depth.Full && members[0].IsKnown && routing.Below(0).Count > 0)
        {
            var lossAt = downstream.Value.Below(routing, 0);
            result = result with { DownstreamLoss = lossAt(members[0].SpillingM3s!.Value) };
            crossing = crossing with
            {
                DownstreamLoss = (model, blockage) => lossAt(Member.SpillingAt(alone, model, blockage)),
            };
        }

        var assessment = assess(crossing);
        if (assessment.Verdict.Priority > Priority.Plan || figures.Cause() is not var (cause, missesCriterion))
        {
            return (crossing, assessment, result);
        }

        var byItself = assess(resolver.Resolve(alone.Record));
        if (byItself.Verdict.Priority <= assessment.Verdict.Priority)
        {
            return (crossing, assessment, result);
        }

        // One that misses its criterion alone as well keeps its own measure.
        var isMendedThere = missesCriterion && byItself.Verdict.Priority > Priority.Plan;
        result = result with { CausedBy = cause, IsMendedThere = isMendedThere };
        return (crossing, isMendedThere ? WithAdviceOf(byItself, assessment) : assessment, result);
    }

    /// <summary>The priority stands, since the culvert does fail. But the money is better spent on the cause.</summary>
    private static Assessment WithAdviceOf(Assessment byItself, Assessment assessment) =>
        assessment with
        {
            Verdict = assessment.Verdict with
            {
                Remedy = byItself.Verdict.Remedy == Remedy.None ? Remedy.Inspect : byItself.Verdict.Remedy,
            },
            Full =
                assessment.Full is { } full && byItself.Full is { } own
                    ? full with
                    {
                        Proposal = own.Proposal,
                        Measures = own.Measures,
                    }
                    : null,
            Caveats = assessment.Caveats & ~(Caveats.NoSectionFits | Caveats.ProposalIsSmaller),
        };

    private Crossing WithOverflow(Crossing alone, Routing routing)
    {
        if (alone.Today is not { } own || routing.Above(0).Count == 0)
        {
            return alone;
        }

        // Only the culvert's own curve knows how far its table reaches, so these come before it is replaced.
        FloodSelection.WarnOfExtrapolation(own, alone.AcceptedYr, null, alone.Notes);
        FloodSelection.MissLongerTable(own, alone.AcceptedYr, alone.Record, alone.Notes);

        var today = new RoutedFlood(routing, 0, routing.Capacities(Bound.Least));
        var changes = resolver
            .Scenarios.Skip(1)
            .Select(scenario => scenario.At(alone.Record, settings.Floods.LandCover));
        return alone with { Floods = [today, .. changes.Select(today.After)] };
    }

    private Member NewMember(Crossing crossing) => new(crossing, settings.Floods.LandCover);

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

        return known[record.Id] = NewMember(resolver.Resolve(record));
    }
}
