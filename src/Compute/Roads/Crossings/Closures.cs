using System.Globalization;
using RiskPipeline.Compute.Roads.Graphs;
using RiskPipeline.Compute.Roads.Lines;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Compute.Roads.Crossings;

/// <summary>Works out each closure once, on the roads that its traffic may use.</summary>
internal sealed class Closures(RoadNetwork network, RoadSettings settings)
{
    private readonly bool hasFerries = network.Links.Exists(link => link.Class == RoadClass.Ferry);

    public LineArchive Archive => field ??= new(Usual.Graph);

    /// <summary>The closures so far, by their numbers.</summary>
    public List<ClosureLines> Lines { get; } = [];

    private Layer PublicRoads => field ??= LayerWith(link => link.IsPublic);

    private Layer AllRoads =>
        field ??= network.Links.TrueForAll(link => link.IsPublic || !link.IsForCars)
            ? PublicRoads
            : LayerWith(link => link.IsForCars);

    private Layer Usual => settings.DetoursOn == DetourRoads.Public ? PublicRoads : AllRoads;

    private Layer Railways => field ??= LayerWith(link => link.Class == RoadClass.Rail);

    private StretchGraph WithFerries => field ??= new(network, link => link.IsForCars || link.Class == RoadClass.Ferry);

    public CulvertDetour Of(string id, Placement placement)
    {
        var number = placement.Under.Line;
        var link = network.Links[number];
        var shared = link.Class == RoadClass.Path ? new(id, DetourStatus.NoRoad) : Shared(LayerOf(link), placement);
        var notes = link.Has(LinkTraits.Roundabout) ? RoadNotes.Roundabout : RoadNotes.None;
        if (shared.Status == DetourStatus.Isolated && link.IsForCars && !shared.Notes.HasFlag(RoadNotes.Divided))
        {
            notes |= OtherWayRound(number);
        }

        return shared with
        {
            Id = id,
            Class = link.Class,
            Line = Archive.LineOf(number),
            Notes = shared.Notes | notes,
        };
    }

    private Layer LayerWith(Func<RoadLink, bool> keeps) => new(new StretchGraph(network, keeps), settings);

    /// <summary>Those who drive on a private road may also drive round by one.</summary>
    private Layer LayerOf(RoadLink link) =>
        link switch
        {
            { Class: RoadClass.Rail } => Railways,
            { IsPublic: true } => Usual,
            _ => AllRoads,
        };

    private CulvertDetour Shared(Layer layer, Placement placement)
    {
        var own = layer.Graph.StretchOf(placement.Under.Line);
        var others = placement.Others.Select(layer.Graph.StretchOf).Except([own, StretchGraph.None]);
        if (placement.Others.Count == 0 || !others.Any())
        {
            return layer.Single[own] ??= Close(layer, [own]);
        }

        int[] closed = [own, .. others.Order()];
        var key = string.Join(' ', closed);
        if (!layer.Several.TryGetValue(key, out var detour))
        {
            detour = layer.Several[key] = Close(layer, closed) with { Notes = RoadNotes.Divided };
        }

        return detour;
    }

    private CulvertDetour Close(Layer layer, int[] closed)
    {
        var (detour, path) = layer.Finder.Close(closed);
        Lines.Add(new(Archive.RunsOf(layer.Graph, closed), Archive.RunsOf(layer.Graph, path)));
        return detour with { Stretch = NameOf(layer.Graph, closed.Min()), Closure = Lines.Count - 1 };
    }

    /// <summary>The road and a place near the stretch's middle, by which it can be found on any map.</summary>
    private string NameOf(StretchGraph graph, int stretch)
    {
        var entries = graph.LinkEntries(stretch);
        var link = network.Links[entries[entries.Length / 2] / 2];
        var place = link.At(new Foot(0, (link.Vertices.Length - 1) / 2, 0.5));
        var road = network.Names[link.Road] ?? RoadColumns.RoadClass.Spell((int)link.Class);
        return string.Create(CultureInfo.InvariantCulture, $"{road} @ {place.Lat:0.00000} {place.Lon:0.00000}");
    }

    private RoadNotes OtherWayRound(int link)
    {
        bool HasWayRound(StretchGraph graph) => !graph.Cuts.IsCut(graph.StretchOf(link));
        if (HasWayRound(AllRoads.Graph))
        {
            return RoadNotes.PrivateWayRound;
        }

        return hasFerries && HasWayRound(WithFerries) ? RoadNotes.FerryOnly : RoadNotes.None;
    }

    /// <summary>One graph, and the closures that have been worked out on it.</summary>
    private sealed class Layer(StretchGraph graph, RoadSettings settings)
    {
        public StretchGraph Graph => graph;

        public DetourFinder Finder => field ??= new(graph, settings);

        public CulvertDetour?[] Single { get; } = new CulvertDetour?[graph.Count];

        public Dictionary<string, CulvertDetour> Several { get; } = [];
    }
}
