using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Compute.Terrain.Fills;

namespace RiskPipeline.Compute.Terrain.Catchments;

/// <summary>Where a culvert's water is counted, and the range of what else it might carry.</summary>
internal sealed record ChosenStream(Cell Gauge, double MovedM, double LowKm2, double HighKm2, bool IsAtEdge)
{
    /// <summary>False also where the culvert has a link, but its stream runs elsewhere.</summary>
    public bool PassesLink { get; init; }
}

/// <summary>
/// Gives each culvert its stream. A wrong stream is the error that matters, so the doubt is kept as a range.
/// </summary>
internal sealed class StreamChoice(Drainage drainage, Reach reach)
{
    /// <summary>
    /// A link that carries less than this share of a channel right beside it has missed the crossing.
    /// </summary>
    private const double MissedShare = 0.1;

    /// <summary>Some rain always runs off across the road. Up to this share of the area, it is no stream.</summary>
    private const double StrayShare = 0.1;

    private readonly Channels channels = new(drainage, reach);
    private readonly Twins twins = new(drainage.Lattice, reach);

    public ChosenStream Choose(PlacedSite placed)
    {
        var site = placed.Site;
        var neighbours = reach.SnapM > 0 ? drainage.Around(site, (2 * reach.SnapM) + Reach.TwinM) : [];
        var barrels = neighbours.FindAll(other => twins.AreOneCrossing(placed, other));
        var fits = new CandidateFits(drainage, channels, reach).Of(placed, neighbours.Except(barrels));
        Cell[] plausible = [.. fits.Keys.Where(cell => fits[cell] == Fit.Plausible)];
        Cell[] possible = [.. fits.Keys.Where(cell => fits[cell] != Fit.Impossible)];

        if (placed.Link is { } link)
        {
            // Records so near each other have one catchment, whether they are barrels or duplicates.
            var links = barrels.Select(twin => twin.Link).OfType<Link>().Prepend(link);
            var linked = links.Select(drainage.GaugeOf).MaxBy(drainage.AreaKm2);

            // Where two inlets' strips of ditch overlap, which of them gets the water is chance.
            var overlapping = reach.IsFine ? neighbours.Select(other => other.Link).OfType<Link>() : [];
            if (!MissesItsStream(site, linked, drainage.Largest([linked, .. possible])))
            {
                return Linked(placed, link, linked, [.. possible, link.Inlet, .. overlapping.Select(drainage.GaugeOf)]);
            }

            plausible = possible;
        }

        var gauge = channels.NearestChannel(site, plausible.Length > 0 ? plausible : [Nearest(placed)]);
        var others = plausible.Where(cell => channels.IsChannel(site, cell) && !channels.IsSameStream(cell, gauge));
        var lowKm2 = others.Append(gauge).Min(drainage.AreaKm2);
        var stream = Range(gauge, channels.MovedM(site, gauge), lowKm2, possible);
        return stream with { HighKm2 = placed.Nearby.Select(drainage.AreaKm2).Append(stream.HighKm2).Max() };
    }

    private ChosenStream Linked(PlacedSite placed, Link link, Cell gauge, Cell[] possible)
    {
        var ownKm2 = drainage.AreaKm2(gauge);
        var stream = Range(gauge, link.MovedM, ownKm2, possible) with { PassesLink = true };
        var unservedKm2 = UnservedKm2(placed, link);
        var mostKm2 = unservedKm2 > StrayShare * ownKm2 ? ownKm2 + unservedKm2 : ownKm2;
        return stream with { HighKm2 = Math.Max(stream.HighKm2, mostKm2) };
    }

    /// <summary>
    /// The water that crosses the road nearby, by no recorded culvert. A position that is off along the road is linked
    /// through the fill all the same, and then this is the culvert's own water.
    /// </summary>
    private double UnservedKm2(PlacedSite placed, Link link)
    {
        var site = placed.Site;
        var others = drainage.Around(site, Reach.PondM);
        var rivals = others.FindAll(other => !twins.AreOneCrossing(placed, other));
        var served = others.Append(placed).Select(one => one.Link).OfType<Link>().Select(drainage.GaugeOf).ToHashSet();
        Offset Apart(Cell one, Cell other) => Offset.Between(one, other, drainage.Lattice);
        var barrel = Apart(link.Inlet, link.Outlet);
        bool IsOnInletSide(Cell cell) => barrel.Dot(Apart(link.Inlet, cell) + Apart(link.Outlet, cell)) < 0;
        var crossings =
            from gauge in placed.Nearby
            where rivals.TrueForAll(rival => reach.DistanceM(rival.Site, gauge) >= reach.DistanceM(site, gauge))
            let way = drainage.Downstream(gauge, Reach.NearM)
            let across = way.FindIndex(cell => IsOnInletSide(cell) != IsOnInletSide(gauge))
            where across > 0 && !served.Overlaps(way[..across])
            group drainage.AreaKm2(gauge) by way[across - 1];

        // Gauges whose water crosses at one place drain through one another.
        return crossings.Sum(areasKm2 => areasKm2.Max());
    }

    private bool MissesItsStream(GridSite site, Cell linked, Cell largest)
    {
        if (channels.IsChannel(site, linked) || !channels.IsChannel(site, largest))
        {
            return false;
        }

        var isDwarfed = drainage.AreaKm2(linked) < MissedShare * drainage.AreaKm2(largest);
        return site.IsWatercourse ?? (reach.IsFine && isDwarfed);
    }

    private ChosenStream Range(Cell gauge, double movedM, double lowKm2, Cell[] possible)
    {
        var largest = drainage.Largest([gauge, .. possible]);
        var highKm2 = drainage.AreaKm2(largest);
        if (!reach.IsFine && reach.SnapM > 0)
        {
            highKm2 = UnseenDitches.Widen(drainage.AreaKm2(gauge), highKm2);
        }

        var isAtEdge = drainage.SumsAt(gauge).EdgeCells + drainage.SumsAt(largest).EdgeCells > 0;
        return new ChosenStream(gauge, movedM, lowKm2, highKm2, isAtEdge);
    }

    private Cell Nearest(PlacedSite placed) =>
        placed.Candidates.MinBy(candidate => reach.DistanceM(placed.Site, candidate.Cell)).Cell;
}
