using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Compute.Terrain.Fills;

namespace RiskPipeline.Compute.Terrain.Catchments;

/// <summary>Where a culvert's water is counted, and the range of what else it might carry.</summary>
internal sealed record ChosenStream(Cell Gauge, double MovedM, double LowKm2, double HighKm2, bool IsAtEdge)
{
    /// <summary>False also where the culvert has a link, but its stream runs elsewhere.</summary>
    public bool PassesLink { get; init; }
}

/// <summary>A record beside a culvert, and how far from it along the road.</summary>
[MemoryPackable]
internal sealed partial record Beside(string Id, double AlongM);

/// <summary>
/// Gives each culvert its stream. A wrong stream is the error that matters, so the doubt is kept as a range.
/// </summary>
internal sealed class StreamChoice(Drainage drainage, Reach reach)
{
    /// <summary>The least area of a channel, and of one that a record calls a stream.</summary>
    private const double ChannelKm2 = 0.01;
    private const double WatercourseKm2 = 0.1;
    private const int ChannelCells = 10;

    /// <summary>Water this far below a culvert with no visible fill passes beneath it, and not through it.</summary>
    private const double BeneathM = 2;

    /// <summary>Two cells on one flow line are the same stream while their areas are within this factor.</summary>
    private const double SameStreamFactor = 1.5;

    /// <summary>The cosine beyond which two directions count as parallel.</summary>
    private const double Parallel = 0.75;

    /// <summary>
    /// A link that carries less than this share of a channel right beside it has missed the crossing.
    /// </summary>
    private const double MissedShare = 0.1;

    /// <summary>Some rain always runs off across the road. Up to this share of a culvert's own area, that is no stream.</summary>
    private const double StrayShare = 0.1;

    private enum Fit
    {
        Impossible,

        /// <summary>Never chosen, but the culvert must pass with it.</summary>
        Doubtful,
        Plausible,
    }

    private double CellM => drainage.Lattice.CellM;

    public ChosenStream Choose(PlacedSite placed)
    {
        var site = placed.Site;
        var neighbours = reach.SnapM > 0 ? drainage.Around(site, (2 * reach.SnapM) + Reach.TwinM) : [];
        var twins = neighbours.FindAll(other => AreTwins(placed, other));
        var claims = neighbours.Except(twins).Select(rival => Claim(placed, rival)).ToList();
        var fits = placed.Candidates.ToDictionary(
            candidate => candidate.Cell,
            candidate => claims.Select(claim => claim(candidate.Cell)).Append(ByHeight(placed, candidate)).Min()
        );
        Cell[] plausible = [.. fits.Keys.Where(cell => fits[cell] == Fit.Plausible)];
        Cell[] possible = [.. fits.Keys.Where(cell => fits[cell] != Fit.Impossible)];

        if (placed.Link is { } link)
        {
            // Records so near each other have one catchment, whether they are barrels or duplicates.
            var barrels = twins.Select(twin => twin.Link).OfType<Link>().Prepend(link);
            var linked = barrels.Select(GaugeOf).MaxBy(drainage.AreaKm2);

            // Where two inlets' strips of ditch overlap, which of them gets the water is chance.
            var overlapping = reach.IsFine ? neighbours.Select(other => other.Link).OfType<Link>() : [];
            if (!MissesItsStream(site, linked, Largest([linked, .. possible])))
            {
                return Linked(placed, link, linked, [.. possible, link.Inlet, .. overlapping.Select(GaugeOf)]);
            }

            plausible = possible;
        }

        var gauge = NearestChannel(site, plausible.Length > 0 ? plausible : [Nearest(placed)]);
        var others = plausible.Where(cell => IsChannel(site, cell) && !IsSameStream(cell, gauge));
        var lowKm2 = others.Append(gauge).Min(drainage.AreaKm2);
        var stream = Range(gauge, MovedM(site, gauge), lowKm2, possible);
        return stream with { HighKm2 = placed.Nearby.Select(drainage.AreaKm2).Append(stream.HighKm2).Max() };
    }

    /// <summary>Those of the records close by that lie side by side with a culvert, under the same road.</summary>
    public Beside[] SideBySide(PlacedSite placed, List<PlacedSite> close)
    {
        if (Lie(placed) is not { } barrel)
        {
            return [];
        }

        var road = barrel.Across * (1 / Math.Sqrt(barrel.Dot(barrel)));
        return
        [
            .. close
                .Where(other => !AreOnOtherRoads(placed.Site, other.Site) && other.Doubt == placed.Doubt)
                .Where(other => Lie(other) is { } theirs && AreParallel(barrel, theirs))
                .Where(other => AreParallel(road, Between(placed.Site, other.Site)))
                .Select(other => new Beside(other.Site.Id, road.Dot(Between(placed.Site, other.Site)))),
        ];
    }

    /// <summary>
    /// Whether the water runs through a link backwards, because its lower end is the side that ponds.
    /// </summary>
    public bool IsTurned(Link link) => drainage.Receiver(link.Outlet) == link.Inlet;

    private static bool AreOnOtherRoads(GridSite one, GridSite other) =>
        one.Route is not null && other.Route is not null && one.Route != other.Route;

    /// <summary>Along the barrel, where anything shows that.</summary>
    private Offset? Lie(PlacedSite placed) =>
        placed switch
        {
            { Site.BarrelRad: { } barrelRad } => Offset.Towards(barrelRad),
            { Link: { } link } when reach.IsFine => Between(link.Inlet, link.Outlet),
            _ => Barrel(placed.Site),
        };

    private Cell GaugeOf(Link link) => IsTurned(link) ? link.Outlet : link.Inlet;

    private ChosenStream Linked(PlacedSite placed, Link link, Cell gauge, Cell[] possible)
    {
        var ownKm2 = drainage.AreaKm2(gauge);
        var stream = Range(gauge, link.MovedM, ownKm2, possible) with { PassesLink = true };
        var unservedKm2 = UnservedKm2(placed, link);
        return unservedKm2 > StrayShare * ownKm2
            ? stream with
            {
                HighKm2 = Math.Max(stream.HighKm2, ownKm2 + unservedKm2),
            }
            : stream;
    }

    /// <summary>
    /// The water that crosses the road nearby, by no recorded culvert. A position that is off along the road is linked
    /// through the fill all the same, and then this is the culvert's own water.
    /// </summary>
    private double UnservedKm2(PlacedSite placed, Link link)
    {
        var site = placed.Site;
        var others = drainage.Around(site, Reach.PondM);
        var rivals = others.FindAll(other => !AreTwins(placed, other));
        var served = others.Append(placed).Select(one => one.Link).OfType<Link>().Select(GaugeOf).ToHashSet();
        var barrel = Between(link.Inlet, link.Outlet);
        bool IsOnInletSide(Cell cell) => barrel.Dot(Between(link.Inlet, cell) + Between(link.Outlet, cell)) < 0;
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
        if (IsChannel(site, linked) || !IsChannel(site, largest))
        {
            return false;
        }

        var isDwarfed = drainage.AreaKm2(linked) < MissedShare * drainage.AreaKm2(largest);
        return site.IsWatercourse ?? (reach.IsFine && isDwarfed);
    }

    private ChosenStream Range(Cell gauge, double movedM, double lowKm2, Cell[] possible)
    {
        var largest = Largest([gauge, .. possible]);
        var highKm2 = drainage.AreaKm2(largest);
        if (!reach.IsFine && reach.SnapM > 0)
        {
            highKm2 = UnseenDitches.Widen(drainage.AreaKm2(gauge), highKm2);
        }

        var isAtEdge = drainage.SumsAt(gauge).EdgeCells + drainage.SumsAt(largest).EdgeCells > 0;
        return new ChosenStream(gauge, movedM, lowKm2, highKm2, isAtEdge);
    }

    private Cell Largest(Cell[] cells) => cells.MaxBy(drainage.AreaKm2);

    private double MovedM(GridSite site, Cell gauge) => gauge == site.Cell ? 0 : reach.DistanceM(site, gauge);

    private bool IsChannel(GridSite site, Cell cell)
    {
        var leastKm2 = site.IsWatercourse == true ? WatercourseKm2 : ChannelKm2;
        return drainage.AreaKm2(cell) >= Math.Max(leastKm2, ChannelCells * CellM * CellM / 1e6);
    }

    private Cell Nearest(PlacedSite placed) =>
        placed.Candidates.MinBy(candidate => reach.DistanceM(placed.Site, candidate.Cell)).Cell;

    /// <summary>Where no cell is a channel, the one that comes closest. A bridge spans all that is near it.</summary>
    private Cell NearestChannel(GridSite site, Cell[] cells)
    {
        var channels = Array.FindAll(cells, cell => IsChannel(site, cell));
        return channels.Length == 0 || site.IsBridge
            ? Largest(cells)
            : channels.MinBy(cell => reach.DistanceM(site, cell));
    }

    private bool AreTwins(PlacedSite one, PlacedSite other)
    {
        var apart = Between(one.Site, other.Site);
        if (Math.Sqrt(apart.Dot(apart)) <= Reach.TwinM)
        {
            return true;
        }

        return one.Link is { } first
            && other.Link is { } second
            && drainage.Lattice.DistanceM(first.Inlet, second.Inlet) <= Reach.TwinM + CellM;
    }

    /// <summary>Water does not run uphill into a culvert. With no heights, every candidate is plausible.</summary>
    private Fit ByHeight(PlacedSite placed, Candidate candidate)
    {
        var site = placed.Site;
        if (!IsBeneath(placed, candidate) || (site.IsWatercourse == true && placed.Link is null))
        {
            return Fit.Plausible;
        }

        if (site.IsWatercourse == true)
        {
            return Fit.Doubtful;
        }

        var barrel = Barrel(site);
        var heading = Heading(candidate.Cell);
        var followsRoad = barrel is { } known && AreParallel(known.Across, heading);
        if (site.IsWatercourse == false || followsRoad)
        {
            return Fit.Impossible;
        }

        // Fine cells that show no fill, with a stream right beside the position, have had that stream cut through.
        var crossesRoad = reach.IsFine || (barrel is { } along && AreParallel(along, heading));
        return crossesRoad && placed.Link is null ? Fit.Plausible : Fit.Doubtful;
    }

    /// <summary>
    /// A stream crosses a road once, so of two culverts side by side only one has it. One below the other, as under a
    /// road and a railway, they both do.
    /// </summary>
    private Func<Cell, Fit> Claim(PlacedSite placed, PlacedSite rival)
    {
        var site = placed.Site;
        var gauge = rival.Link is { } link
            ? GaugeOf(link)
            : NearestChannel(rival.Site, [.. rival.Candidates.Select(candidate => candidate.Cell)]);
        var isOtherRoad = AreOnOtherRoads(site, rival.Site);
        var isInLine = AreParallel(Between(site, rival.Site), Heading(gauge));
        var isWeaker = site.IsWatercourse == true && rival.Site.IsWatercourse != true;
        var stream = placed.Candidates.Select(one => one.Cell).Where(cell => IsSameStream(cell, gauge)).ToHashSet();
        if (isOtherRoad || isInLine || isWeaker || stream.Count == 0)
        {
            return _ => Fit.Plausible;
        }

        var nearerByM =
            stream.Min(cell => reach.DistanceM(site, cell)) - (rival.Link?.MovedM ?? MovedM(rival.Site, gauge));
        var isStronger = rival.Site.IsWatercourse == true && site.IsWatercourse != true;
        if (nearerByM <= 0 && !isStronger)
        {
            return _ => Fit.Plausible;
        }

        var isCertain = site.IsWatercourse != true && (isStronger || nearerByM >= CellM);
        var fit = isCertain ? Fit.Impossible : Fit.Doubtful;
        return cell => stream.Contains(cell) ? fit : Fit.Plausible;
    }

    private bool IsSameStream(Cell one, Cell other)
    {
        var (upper, lower) = drainage.AreaKm2(one) <= drainage.AreaKm2(other) ? (one, other) : (other, one);
        return drainage.AreaKm2(lower) <= SameStreamFactor * drainage.AreaKm2(upper)
            && drainage.Downstream(upper, 6 * reach.SnapM).Contains(lower);
    }

    private bool IsBeneath(PlacedSite placed, Candidate candidate)
    {
        if (placed.Link is { } link)
        {
            return candidate.HeightM < link.InletM - reach.LeastFillM;
        }

        var own = Array.FindIndex(placed.Candidates, other => other.Cell == placed.Site.Cell);
        return own >= 0 && candidate.HeightM < placed.Candidates[own].HeightM - BeneathM;
    }

    private static Offset? Barrel(GridSite site) =>
        ((site.RoadRad + (Math.PI / 2)) ?? site.BarrelRad) is { } bearingRad ? Offset.Towards(bearingRad) : null;

    /// <summary>The way that the water takes from a cell, over a few cells.</summary>
    private Offset Heading(Cell from) => Between(from, drainage.Downstream(from, Math.Max(reach.SnapM, 2 * CellM))[^1]);

    private Offset Between(Cell from, Cell to)
    {
        var size = drainage.Lattice.SizeAt(from.Row);
        return new Offset((to.Column - from.Column) * size.WidthM, (from.Row - to.Row) * size.HeightM);
    }

    private Offset Between(GridSite from, GridSite to)
    {
        var size = drainage.Lattice.SizeAt(from.Cell.Row);
        return new Offset((to.Column - from.Column) * size.WidthM, (from.Row - to.Row) * size.HeightM);
    }

    private static bool AreParallel(Offset a, Offset b) =>
        Math.Abs(a.Dot(b)) > Parallel * Math.Sqrt(a.Dot(a) * b.Dot(b));
}
