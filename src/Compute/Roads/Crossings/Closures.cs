using System.Globalization;
using RiskPipeline.Compute.Roads.Graphs;
using RiskPipeline.Compute.Roads.Lines;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Roads;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Compute.Roads.Crossings;

/// <summary>Works out each closure once, on the roads that its traffic may use.</summary>
internal sealed class Closures
{
    private readonly RoadNetwork network;
    private readonly RoadSettings settings;
    private readonly Lazy<Layer> publicRoads;
    private readonly Lazy<Layer> allRoads;
    private readonly Lazy<Layer> railways;
    private readonly Lazy<StretchGraph?> withFerries;

    public Closures(RoadNetwork network, RoadSettings settings)
    {
        this.network = network;
        this.settings = settings;
        publicRoads = new(() => new(new(network, link => link.IsPublic), settings));
        allRoads = network.Links.TrueForAll(link => link.IsPublic || !link.IsForCars)
            ? publicRoads
            : new(() => new(new(network, link => link.IsForCars), settings));
        railways = new(() => new(new(network, link => link.Class == RoadClass.Rail), settings));
        withFerries = new(() =>
            network.Links.Exists(link => link.Class == RoadClass.Ferry)
                ? new StretchGraph(network, link => link.IsForCars || link.Class == RoadClass.Ferry)
                : null
        );
        Archive = new((settings.DetoursOn == DetourRoads.Public ? publicRoads : allRoads).Value.Graph);
    }

    public LineArchive Archive { get; }

    /// <summary>The closures so far, by their numbers.</summary>
    public List<ClosureLines> Lines { get; } = [];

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

    private static double? Km(double? metres) => metres is { } known ? Math.Round(known / 1000, 3) : null;

    /// <summary>Those who drive on a private road may also drive round by one.</summary>
    private Layer LayerOf(RoadLink link)
    {
        if (link.Class == RoadClass.Rail)
        {
            return railways.Value;
        }

        return link.IsPublic && settings.DetoursOn == DetourRoads.Public ? publicRoads.Value : allRoads.Value;
    }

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
        var way = layer.Finder.Close(closed);
        Lines.Add(Archive.LinesOf(layer.Graph, closed, way.Path));
        return new("", way.Status)
        {
            DetourKm = Km(way.ThroughM),
            EndToEndKm = Km(way.EndToEndM),
            CutOffKm = Km(way.CutOffM),
            Stretch = NameOf(layer.Graph, closed.Min()),
            Closure = Lines.Count - 1,
        };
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
        var roads = allRoads.Value.Graph;
        if (!roads.Cuts.IsCut(roads.StretchOf(link)))
        {
            return RoadNotes.PrivateWayRound;
        }

        var hasFerry = withFerries.Value is { } ferries && !ferries.Cuts.IsCut(ferries.StretchOf(link));
        return hasFerry ? RoadNotes.FerryOnly : RoadNotes.None;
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
