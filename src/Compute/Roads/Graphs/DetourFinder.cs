using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Compute.Roads.Graphs;

/// <summary>Measures closures in one graph.</summary>
internal sealed class DetourFinder(StretchGraph graph, RoadSettings settings)
{
    public StretchGraph Graph => graph;

    private PathSearch Search => field ??= new(graph);

    private Anchors Anchors => field ??= new(graph, settings.AnchorKm * 1000);

    /// <summary>What closing some stretches does to traffic, and the stretches of the through detour.</summary>
    /// <param name="closed">The culvert's own stretch, and then any others that its barrel passes under.</param>
    public (CulvertDetour Detour, List<int> Path) Close(int[] closed)
    {
        var stretch = closed[0];
        if (graph.Cuts.IsCut(stretch))
        {
            return (NoWayRound(graph.Cuts.CutOffBy(stretch)), []);
        }

        var start = Terminus.At(graph.JunctionOf(2 * stretch));
        var end = Terminus.At(graph.JunctionOf((2 * stretch) + 1));
        var endToEndM = Search.DistanceM(start, end, closed, double.PositiveInfinity);
        if (double.IsInfinity(endToEndM))
        {
            return (NoWayRound(graph.Cuts.CutOffBy(closed)), []);
        }

        var (from, to, alongM) = Anchors.Around(closed);
        var openM = Search.DistanceM(from, to, [], alongM);
        var closedM = Search.DistanceM(from, to, closed, double.PositiveInfinity);
        var detour = new CulvertDetour("", DetourStatus.Detour)
        {
            DetourKm = Km(Math.Max(closedM - openM, settings.LeastDetourKm * 1000)),
            EndToEndKm = Km(endToEndM),
        };
        return (detour, Search.LastPath());
    }

    private static double Km(double metres) => Math.Round(metres / 1000, 3);

    private static CulvertDetour NoWayRound(Side cutOff) =>
        cutOff.Exits > 0
            ? new("", DetourStatus.Unknown)
            : new("", DetourStatus.Isolated) { CutOffKm = Km(cutOff.LengthM) };
}
