using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Compute.Terrain.Fills;

namespace RiskPipeline.Compute.Terrain.Routing;

/// <summary>
/// Routes one tile of heights. Every search has a fixed reach, and the tile reads that far beyond its border, so each
/// cell gets the direction that it would get in one tile over the whole country.
/// </summary>
internal sealed class HeightRouter(Lattice lattice, Reach reach)
{
    /// <summary>No dam is breached from a pit this near a linked inlet, beyond the breach's own reach.</summary>
    private const double ProtectedM = 30;

    /// <summary>Breaches from beyond the border may end in the tile, and flats lead across it.</summary>
    private int RoutedMargin => Math.Max(Flats.ReachCells, reach.BreachCells) + 1;

    /// <summary>Within this, the heights must be as the links leave them.</summary>
    private int LinkedMargin => RoutedMargin + Math.Max(reach.BreachCells, lattice.CellsFor(ProtectedM)) + 2;

    /// <summary>A site bears on each tile that this touches.</summary>
    public Box Influence(GridSite site)
    {
        var pondCells = reach.IsFine
            ? lattice.CellsFor(Reach.PondM + Reach.HalfSectionM(site) + Reach.ToeM + reach.SnapM)
            : 0;
        return reach.Around(site).Grow(reach.LinksFills ? Math.Max(LinkedMargin, pondCells) : 0);
    }

    /// <summary>The heights that <see cref="Route"/> needs.</summary>
    public Box Window(Box tile, IEnumerable<GridSite> sites)
    {
        var window = tile.Grow(LinkedMargin);
        foreach (var site in sites)
        {
            var pondCells = reach.IsFine && tile.Contains(site.Cell) ? lattice.CellsFor(Reach.PondM) : 0;
            window = window.Union(reach.Around(site).Grow(pondCells));
        }

        return window.Grow(Holes.MostCells + 2 + DeadGround.ReachCells);
    }

    /// <param name="surface">Is changed.</param>
    /// <param name="sites">All that bear on the tile, in id order.</param>
    public RoutedTile Route(Box tile, Surface surface, IReadOnlyList<GridSite> sites)
    {
        DeadGround.CutOff(surface, lattice.CellM);
        Holes.Close(surface);
        var placements = new SitePlacer(surface, lattice, reach).Place(tile, sites);
        Link[] links = [.. placements.Select(placement => placement.Link).OfType<Link>().Distinct()];
        Sink(links, surface);

        var codes = Descent.Directions(surface, tile.Grow(RoutedMargin), lattice);
        var breaches = Breach(tile, surface, codes, links);
        Flats.Resolve(surface, codes);

        var (flow, edgeCells) = TileFlow.Cut(tile, surface.Box, codes);
        var landings = new List<Cell>();
        foreach (var (from, to) in Jumps(breaches, links, surface))
        {
            if (tile.Contains(from))
            {
                flow.Drain(from, to);
            }
            else if (tile.Contains(to))
            {
                landings.Add(to);
            }
        }

        var border = TileBasins.Settle(flow, surface, edgeCells, landings);
        Breach[] ownBreaches = [.. breaches.Where(breach => tile.Contains(breach.Pit))];
        var gauges = placements.SelectMany(placed => placed.Gauges()).Concat(ownBreaches.Select(breach => breach.Pit));
        return new RoutedTile(
            new TileDrainage(flow.Pack(), edgeCells, [.. gauges.Where(tile.Contains).Distinct()]),
            border,
            new TileCrossings([.. placements.Where(placed => tile.Contains(placed.Site.Cell))], ownBreaches)
        );
    }

    /// <summary>
    /// Lowers each inlet below its ditch and each outlet below its inlet, so that no link can close a loop.
    /// </summary>
    private static void Sink(Link[] links, Surface surface)
    {
        var bottomsM = Array.ConvertAll(links, link => link.Ditch.Append(link.Inlet).Min(cell => surface[cell]));
        foreach (var (link, bottomM) in links.Zip(bottomsM))
        {
            var inletM = MathF.BitDecrement(bottomM - 1e-4f);
            surface[link.Inlet] = Math.Min(surface[link.Inlet], inletM);
            surface[link.Outlet] = Math.Min(surface[link.Outlet], MathF.BitDecrement(inletM - 1e-4f));
        }
    }

    private List<Breach> Breach(Box tile, Surface surface, byte[] codes, Link[] links)
    {
        if (reach.BreachCells == 0)
        {
            return [];
        }

        var protectedM = Math.Max(ProtectedM, reach.BreachCells * lattice.ShortestSideM);
        var inlets = new NearbyIndex<Cell>(links.Select(link => link.Inlet), inlet => inlet);
        bool IsProtected(Cell pit) =>
            inlets
                .Near(Box.Around(pit, lattice.CellsFor(protectedM)))
                .Any(inlet => lattice.DistanceM(pit, inlet) <= protectedM);
        return new Breaches(surface, lattice, reach.BreachCells).Find(codes, tile.Grow(reach.BreachCells), IsProtected);
    }

    /// <summary>Where two claim a cell, the later wins: a barrel over a ditch, and a ditch over a breach.</summary>
    private static IEnumerable<Step> Jumps(List<Breach> breaches, Link[] links, Surface surface)
    {
        IEnumerable<Step> jumps =
        [
            .. breaches.Select(breach => new Step(breach.Pit, breach.Outlet)),
            .. links.SelectMany(link => link.Ditch.Select(cell => new Step(cell, link.Inlet))),
            .. links.Select(link => new Step(link.Inlet, link.Outlet)),
        ];
        return jumps.Where(jump => surface[jump.To] < surface[jump.From]);
    }
}
