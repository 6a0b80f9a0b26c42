using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Fills;

/// <summary>Puts one tile's culverts on its heights, before any link has changed them.</summary>
internal sealed class SitePlacer(Surface surface, Lattice lattice, Reach reach)
{
    /// <summary>Takes in the fill's toe as far along the road as <see cref="Reach.NearM"/>.</summary>
    private const double PondsNearM = 40;

    /// <summary>With less fall than this between its ends, a grid cannot tell which is the inlet.</summary>
    private const float LevelBarrelM = 0.3f;

    /// <param name="sites">All that bear on the tile, in id order.</param>
    public List<PlacedSite> Place(Box tile, IReadOnlyList<GridSite> sites)
    {
        // Thousands of records may share a default position, and the ground there is read once.
        var alike = sites.GroupBy(site => site with { Id = "", Route = null }).ToList();
        var placements = alike.ConvertAll(same => Place(same.First(), tile));
        var inlets = placements.Select(placed => placed.Link?.Inlet).OfType<Cell>().ToHashSet();
        var withPonds = placements.ConvertAll(placed =>
            tile.Contains(placed.Site.Cell) ? WithPonds(placed, inlets) : placed
        );
        return
        [
            .. alike.Zip(withPonds).SelectMany(pair => pair.First.Select(site => pair.Second with { Site = site })),
        ];
    }

    private PlacedSite Place(GridSite site, Box tile)
    {
        if (!reach.LinksFills || site.IsBridge)
        {
            return Within(reach, site);
        }

        if (reach.IsFine && GroundDetail.IsBlurred(surface, site.Cell, lattice))
        {
            return Within(reach.Blurred, site) with { Doubt = PositionDoubt.Blurred };
        }

        var ground = new SiteGround(surface, site, lattice.SizeAt(site.Cell.Row));
        var finder = new LinkFinder(ground, site, reach);
        var placed = Within(reach, site) with { Link = finder.Find() };

        if (!reach.IsFine)
        {
            return placed;
        }

        if (placed.Link is { } link)
        {
            return placed with { Nearby = [.. RoadAndPondsNear(site, link, ground)] };
        }

        // A cut is slow to find, and only the site's own tile needs to know of it.
        var isCutFill = tile.Contains(site.Cell) && finder.FindsCutFill();
        return isCutFill
            ? placed
            : placed with
            {
                Doubt = PositionDoubt.NoFill,
                Nearby = [.. StreamsAndPondsNear(site)],
            };
    }

    private PlacedSite Within(Reach search, GridSite site)
    {
        var candidates = search.Candidates(site).Select(cell => new Candidate(cell, surface[cell]));
        return new PlacedSite(site, [.. candidates.Where(one => !float.IsNaN(one.HeightM))]);
    }

    /// <summary>All water that comes near either crosses a ring around the site, or ends in a pit within it.</summary>
    private IEnumerable<Cell> StreamsAndPondsNear(GridSite site) =>
        CellsWithin(site, Reach.NearM)
            .Where(cell => reach.DistanceM(site, cell) > Reach.NearM - (1.5 * lattice.CellM) || IsPit(cell));

    /// <summary>Water that crosses the road either runs over its middle, or is let out of a pit.</summary>
    private IEnumerable<Cell> RoadAndPondsNear(GridSite site, Link link, SiteGround ground)
    {
        var barrel = ground.PlaceOf(link.Outlet) - ground.PlaceOf(link.Inlet);
        var middle = ground.PlaceOf(link.Inlet) + (barrel * 0.5);
        var across = barrel.Unit;
        bool IsInMiddle(Cell cell) => Math.Abs(across.Dot(ground.PlaceOf(cell) - middle)) < 1.5 * ground.CellM;
        return CellsWithin(site, PondsNearM).Where(cell => IsInMiddle(cell) || IsPit(cell));
    }

    private IEnumerable<Cell> CellsWithin(GridSite site, double radiusM) =>
        reach.CellsWithin(site, radiusM).Where(cell => !float.IsNaN(surface[cell]));

    /// <summary>A map shows standing water as level ground, so that counts too.</summary>
    private bool IsPit(Cell cell)
    {
        // Asked of thousands of cells for each culvert, so it makes no enumerator.
        for (var direction = 0; direction < D8.Directions; direction++)
        {
            if (surface[cell.Neighbour(direction)] < surface[cell])
            {
                return false;
            }
        }

        return true;
    }

    private PlacedSite WithPonds(PlacedSite placed, HashSet<Cell> inlets) =>
        reach.IsFine && placed.Link is { } link
            ? placed with
            {
                Pond = new PondFlood(surface, link, lattice).Rise(inlets),
                TurnedPond =
                    link.InletM - link.OutletM < LevelBarrelM
                        ? new PondFlood(surface, link.Turned(), lattice).Rise(inlets)
                        : null,
            }
            : placed;
}
