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
    private readonly Dictionary<(DetourFinder Roads, int Own, string Others), CulvertDetour> known = [];

    public LineArchive Archive => field ??= new(Usual.Graph);

    /// <summary>The closures so far, by their numbers.</summary>
    public List<ClosureLines> Lines { get; } = [];

    private DetourFinder PublicRoads => field ??= FinderOn(link => link.IsPublic);

    private DetourFinder AllRoads =>
        field ??= network.Links.TrueForAll(link => link.IsPublic || !link.IsForCars)
            ? PublicRoads
            : FinderOn(link => link.IsForCars);

    private DetourFinder Usual => settings.DetoursOn == DetourRoads.Public ? PublicRoads : AllRoads;

    private DetourFinder Railways => field ??= FinderOn(link => link.Class == RoadClass.Rail);

    private StretchGraph WithFerries => field ??= new(network, link => link.IsForCars || link.Class == RoadClass.Ferry);

    /// <summary>Starts the numbers from 0 again. The graphs are kept.</summary>
    public void Clear()
    {
        known.Clear();
        Lines.Clear();
    }

    public CulvertDetour Of(string id, Placement placement)
    {
        var number = placement.Under.Line;
        var link = network.Links[number];
        var shared = link.Class == RoadClass.Path ? new(id, DetourStatus.NoRoad) : Shared(FinderFor(link), placement);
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

    private DetourFinder FinderOn(Func<RoadLink, bool> keeps) => new(new StretchGraph(network, keeps), settings);

    /// <summary>Those who drive on a private road may also drive round by one.</summary>
    private DetourFinder FinderFor(RoadLink link) =>
        link switch
        {
            { Class: RoadClass.Rail } => Railways,
            { IsPublic: true } => Usual,
            _ => AllRoads,
        };

    private CulvertDetour Shared(DetourFinder roads, Placement placement)
    {
        var own = roads.Graph.StretchOf(placement.Under.Line);
        var beside = placement.Others.Select(roads.Graph.StretchOf);
        int[] others = placement.Others.Count == 0 ? [] : [.. beside.Except([own, StretchGraph.None]).Order()];
        var key = (roads, own, string.Join(' ', others));
        if (known.TryGetValue(key, out var earlier))
        {
            return earlier;
        }

        int[] closed = [own, .. others];
        var (detour, path) = roads.Close(closed);
        Lines.Add(new(Archive.RunsOf(roads.Graph, closed), Archive.RunsOf(roads.Graph, path)));
        return known[key] = detour with
        {
            Stretch = NameOf(roads.Graph, closed.Min()),
            Closure = Lines.Count - 1,
            Notes = others.Length > 0 ? RoadNotes.Divided : RoadNotes.None,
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
        bool HasWayRound(StretchGraph graph) => !graph.Cuts.IsCut(graph.StretchOf(link));
        if (HasWayRound(AllRoads.Graph))
        {
            return RoadNotes.PrivateWayRound;
        }

        return hasFerries && HasWayRound(WithFerries) ? RoadNotes.FerryOnly : RoadNotes.None;
    }
}
