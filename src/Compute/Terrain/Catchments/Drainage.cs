using System.Collections;
using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Compute.Terrain.Fills;
using RiskPipeline.Compute.Terrain.Summing;
using RiskPipeline.Compute.Terrain.Tiles;

namespace RiskPipeline.Compute.Terrain.Catchments;

/// <summary>A tile's directions, with the way back along each jump that ends in it.</summary>
internal sealed class TracedTile
{
    public TracedTile(TileFlow flow, IEnumerable<Step> entries)
    {
        Flow = flow;
        Offsets = D8.Offsets(flow.Box.Width);
        var landing = flow.Jumps.Where(jump => flow.Box.Contains(jump.To)).Concat(entries);
        JumpsTo = landing.ToLookup(jump => flow.Box.IndexOf(jump.To), jump => jump.From);
        IsLanding = new BitArray(flow.Box.Count);
        foreach (var jumps in JumpsTo)
        {
            IsLanding[jumps.Key] = true;
        }
    }

    public TileFlow Flow { get; }

    public int[] Offsets { get; }

    public ILookup<int, Cell> JumpsTo { get; }

    public BitArray IsLanding { get; }
}

/// <summary>The whole lattice's drainage as one, with tiles loaded as they are reached. For one thread.</summary>
internal sealed class Drainage(Lattice lattice, SolvedTiles tiles)
{
    /// <summary>
    /// No crossing has so many barrels. Any more in one cell are no one's neighbours, which bounds the work.
    /// </summary>
    public const int Crowd = 8;

    private const long MostHeldCells = 48 << 20;

    private readonly Dictionary<Tile, TracedTile> flows = [];
    private readonly Queue<Tile> loaded = new();
    private readonly Dictionary<Tile, (Dictionary<Cell, int> NodeOf, SumTable Totals)> totals = [];
    private readonly Dictionary<Tile, NearbyIndex<PlacedSite>> sites = [];

    public Lattice Lattice => lattice;

    public TracedTile TileAt(Cell cell)
    {
        var tile = lattice.TileOf(cell);
        if (flows.TryGetValue(tile, out var traced))
        {
            return traced;
        }

        if (loaded.Count >= Math.Max(4, MostHeldCells / lattice.TileCells / lattice.TileCells))
        {
            flows.Remove(loaded.Dequeue());
        }

        var (flow, _, outflows) = tiles.Spilled(tile);
        loaded.Enqueue(tile);
        return flows[tile] = new TracedTile(flow, outflows.Entries);
    }

    public Cell Receiver(Cell cell) => TileAt(cell).Flow.Receiver(cell);

    /// <summary>A cell and those below it, up to the edge of the data.</summary>
    public IEnumerable<Cell> Downstream(Cell from)
    {
        for (var cell = from; cell != Cell.Outside; cell = Receiver(cell))
        {
            yield return cell;
        }
    }

    /// <summary>The same, as far as a distance along the way.</summary>
    public List<Cell> Downstream(Cell from, double mostM)
    {
        var way = new List<Cell>();
        double lengthM = 0;
        foreach (var cell in Downstream(from).TakeWhile(_ => lengthM <= mostM))
        {
            lengthM += way.Count == 0 ? 0 : lattice.DistanceM(way[^1], cell);
            way.Add(cell);
        }

        return way;
    }

    /// <summary>All that drains to a gauge.</summary>
    public Sums SumsAt(Cell gauge)
    {
        var tile = lattice.TileOf(gauge);
        if (!totals.TryGetValue(tile, out var known))
        {
            var (sums, inflows) = tiles.Sums(tile);
            var nodeOf = sums.Nodes.Index().ToDictionary(node => node.Item, node => node.Index);
            known = (nodeOf, sums.Totals(inflows, nodeOf, lattice));
            totals[tile] = known;
        }

        return known.Totals[known.NodeOf[gauge]];
    }

    public double AreaKm2(Cell gauge) => Lattice.AreaKm2(SumsAt(gauge).Area);

    public Cell Largest(Cell[] gauges) => gauges.MaxBy(AreaKm2);

    /// <summary>Whether the water runs through a link backwards, as its lower end is the side that ponds.</summary>
    public bool IsTurned(Link link) => Receiver(link.Outlet) == link.Inlet;

    public Cell GaugeOf(Link link) => IsTurned(link) ? link.Outlet : link.Inlet;

    /// <summary>The other culverts on the data within a distance of one, in id order.</summary>
    public List<PlacedSite> Around(GridSite site, double withinM)
    {
        var size = lattice.SizeAt(site.Cell.Row);
        var box = Box.Around(site.Cell, lattice.CellsFor(withinM) + 1);
        return
        [
            .. lattice
                .TilesIn(box)
                .SelectMany(tile => SitesIn(tile).Near(box))
                .Where(other => other.Candidates.Length > 0 && other.Site.Id != site.Id)
                .Where(other => size.DistanceM(other.Site.Column - site.Column, other.Site.Row - site.Row) <= withinM)
                .OrderBy(other => other.Site.Id, StringComparer.Ordinal),
        ];
    }

    private NearbyIndex<PlacedSite> SitesIn(Tile tile)
    {
        if (!sites.TryGetValue(tile, out var known))
        {
            var inCells = tiles.Crossings(tile).Sites.GroupBy(placed => placed.Site.Cell);
            known = new(inCells.SelectMany(same => same.Take(Crowd)), placed => placed.Site.Cell);
            sites[tile] = known;
        }

        return known;
    }
}
