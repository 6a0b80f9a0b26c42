using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Compute.Roads.Graphs;

/// <summary>What closing some stretches does to traffic.</summary>
internal sealed record WayRound(DetourStatus Status)
{
    /// <summary>What through traffic drives in addition.</summary>
    public double? ThroughM { get; init; }

    public double? EndToEndM { get; init; }

    public double? CutOffM { get; init; }

    /// <summary>The stretches of the through detour.</summary>
    public IReadOnlyList<int> Path { get; init; } = [];
}

/// <summary>Measures closures in one graph.</summary>
internal sealed class DetourFinder(StretchGraph graph, RoadSettings settings)
{
    private readonly PathSearch search = new(graph);
    private readonly Anchors anchors = new(graph, settings.AnchorKm * 1000);

    /// <param name="closed">The culvert's own stretch, and then any others that its barrel passes under.</param>
    public WayRound Close(int[] closed)
    {
        var stretch = closed[0];
        if (graph.Cuts.IsCut(stretch))
        {
            return NoWayRound(graph.Cuts.CutOffBy(stretch));
        }

        var start = Terminus.At(graph.JunctionOf(2 * stretch));
        var end = Terminus.At(graph.JunctionOf((2 * stretch) + 1));
        var endToEndM = search.DistanceM(start, end, closed, double.PositiveInfinity);
        if (double.IsInfinity(endToEndM))
        {
            return NoWayRound(graph.Cuts.CutOffBy(closed));
        }

        var (from, to, alongM) = anchors.Around(closed);
        var openM = search.DistanceM(from, to, [], alongM);
        var closedM = search.DistanceM(from, to, closed, double.PositiveInfinity);
        return new(DetourStatus.Detour)
        {
            ThroughM = Math.Max(closedM - openM, settings.LeastDetourKm * 1000),
            EndToEndM = endToEndM,
            Path = search.LastPath(),
        };
    }

    private static WayRound NoWayRound(Side cutOff) =>
        cutOff.Exits > 0 ? new(DetourStatus.Unknown) : new(DetourStatus.Isolated) { CutOffM = cutOff.LengthM };
}
