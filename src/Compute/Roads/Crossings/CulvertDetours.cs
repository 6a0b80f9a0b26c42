using MemoryPack;
using RiskPipeline.Compute.Roads.Lines;
using RiskPipeline.Model.Inputs;

namespace RiskPipeline.Compute.Roads.Crossings;

/// <summary>Why a culvert's way round is not known.</summary>
internal enum RoadDoubt : byte
{
    None,
    Clipped,
    NotInFiles,
    OffRoad,
    NoPosition,
}

/// <summary>What the network says of one site.</summary>
[MemoryPackable]
internal sealed partial record SiteDetour(CulvertDetour Detour, RoadDoubt Doubt)
{
    public double? BearingDeg { get; init; }

    /// <summary>From its own position to the road.</summary>
    public double? DistanceM { get; init; }

    /// <summary>Where its reference leads, if it has no position.</summary>
    public RoadVertex? Place { get; init; }
}

/// <summary>A network with its graphs, which gives any site its place and its way round.</summary>
internal sealed class CulvertDetours(RoadLines lines, RoadInput input)
{
    public RoadNetwork Network { get; } = new(lines, input.Settings.JoinM);

    public Closures Closures => field ??= new(Network, input.Settings);

    private CulvertPlacer Placer => field ??= new(Network, input.Settings);

    /// <summary>The streams, and the mapped culverts that the inventory may lack.</summary>
    public IEnumerable<Waterway> Waterways =>
        lines.Streams.Concat(
            input.ListsCulverts
                ? []
                : lines.Barrels.Values.Select(barrel => new Waterway(barrel, CrossingEvidence.MappedCulvert))
        );

    /// <summary>It depends on the site alone, apart from the number of its closure.</summary>
    public SiteDetour Of(RoadSite site)
    {
        if (input.ListsCulverts && lines.Barrels.TryGetValue(site.Id, out var barrel))
        {
            return Placer.Place(barrel.Span) is { } crossing
                ? Placed(site, crossing)
                : new(new(site.Id, DetourStatus.NoRoad), RoadDoubt.OffRoad);
        }

        return Placer.Place(site) is { } placement ? Placed(site, placement) : Unplaced(site);
    }

    private SiteDetour Placed(RoadSite site, Placement placement)
    {
        var under = placement.Under;

        // Its own road's traffic does not take another road's detour, and is not cut off with that road.
        var isElsewhere = site.HasTraffic && Placer.IsOnAnotherRoad(site, under);
        var detour = isElsewhere ? new(site.Id, DetourStatus.Unknown) : Closures.Of(site.Id, placement);
        var doubt = detour.Status == DetourStatus.Unknown ? RoadDoubt.Clipped : RoadDoubt.None;
        return new(detour, isElsewhere ? RoadDoubt.NotInFiles : doubt)
        {
            BearingDeg = Math.Round(Placer.BearingDeg(under), 1),
            DistanceM = site.Place is null ? null : Math.Round(under.Foot.DistanceM, 1),
            Place = site.Place is null ? Network.Links[under.Line].At(under.Foot) : null,
        };
    }

    /// <summary>Only a culvert that names no route, where the files reach, is known to close no road.</summary>
    private SiteDetour Unplaced(RoadSite site)
    {
        if (site.Place is not { } place)
        {
            return new(new(site.Id, DetourStatus.Unknown), RoadDoubt.NoPosition);
        }

        var distanceM = Placer.DistanceToPassingLineM(site, place);
        SiteDetour found =
            distanceM is not null && site.Route is null
                ? new(new(site.Id, DetourStatus.NoRoad), RoadDoubt.OffRoad)
                : new(new(site.Id, DetourStatus.Unknown), RoadDoubt.NotInFiles);
        return found with { DistanceM = distanceM is { } known ? Math.Round(known, 1) : null };
    }
}
