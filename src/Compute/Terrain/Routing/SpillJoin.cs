using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Model.Geography;

namespace RiskPipeline.Compute.Terrain.Routing;

/// <summary>Finishes the spanning tree of the basins across all tiles, from their borders alone.</summary>
internal sealed class SpillJoin
{
    private static readonly Comparer<Door> ByCell = Comparer<Door>.Create((a, b) => a.Cell.Key.CompareTo(b.Cell.Key));

    private readonly Lattice lattice;
    private readonly Dictionary<Tile, (TileBorder Border, int BasinsBefore)> tiles = [];
    private readonly int basins = Pass.OutsideBasin + 1;

    public SpillJoin(Lattice lattice, IEnumerable<(Tile Tile, TileBorder Border)> borders)
    {
        this.lattice = lattice;
        foreach (var (tile, border) in borders)
        {
            tiles[tile] = (border, basins - 1);
            basins += border.Basins - 1;
        }
    }

    /// <summary>For ready-made directions, which are taken as they are.</summary>
    public Dictionary<Tile, TileOutflows> Connect() => ByTile([], Exits());

    public Dictionary<Tile, TileOutflows> Solve()
    {
        var groups = new DisjointSets(basins);
        var tree = new BasinTree(basins);
        var edges = new List<(Step Step, int FromBasin)>(basins);
        void Join(int from, int to, Step step)
        {
            if (groups.Join(from, to))
            {
                tree.Add(from, to, edges.Count);
                edges.Add((step, from));
            }
        }

        // Water that already runs downhill into another tile needs no pass.
        foreach (var exit in Exits())
        {
            Join(DoorAt(exit.From)!.Value.Basin, DoorAt(exit.To)!.Value.Basin, exit);
        }

        var exitCount = edges.Count;
        foreach (var pass in AllPasses(groups).LowestFirst())
        {
            Join(pass.FirstBasin, pass.SecondBasin, pass.OutOf(pass.FirstBasin));
        }

        var spills = new List<Step>();
        var unturnedExits = new List<Step>();
        tree.HangFrom(Pass.OutsideBasin, (basin, edge) =>
        {
            var (step, fromBasin) = edges[edge];
            var isForward = fromBasin == basin;
            (isForward && edge < exitCount ? unturnedExits : spills).Add(isForward ? step : new(step.To, step.From));
        });
        var crossings = spills.Where(step =>
            step.To != Cell.Outside && lattice.TileOf(step.From) != lattice.TileOf(step.To)
        );
        return ByTile(spills, unturnedExits.Concat(crossings));
    }

    private static int Basin(int local, int basinsBefore) => local == Pass.OutsideBasin ? local : local + basinsBefore;

    private IEnumerable<Step> Exits() => tiles.Values.SelectMany(tile => tile.Border.Exits);

    private Passes AllPasses(DisjointSets groups)
    {
        var passes = new Passes(basins);
        void Offer(Pass pass)
        {
            if (groups.Find(pass.FirstBasin) != groups.Find(pass.SecondBasin))
            {
                passes.Offer(pass);
            }
        }

        foreach (var (tile, (border, before)) in tiles)
        {
            Func<int, int> amongAll = basin => Basin(basin, before);
            foreach (var pass in border.Passes)
            {
                Offer(pass.Renumbered(amongAll));
            }

            var box = lattice.BoxOf(tile);
            foreach (var door in border.Doors)
            {
                foreach (var direction in Pass.Later)
                {
                    var neighbour = door.Cell.Neighbour(direction);
                    if (!box.Contains(neighbour) && DoorAt(neighbour) is { } other)
                    {
                        var level = Pass.LevelOf(door.HeightM, other.HeightM);
                        Offer(new Pass(level, Pass.PlaceOf(door.Cell, direction), amongAll(door.Basin), other.Basin));
                    }
                }
            }
        }

        return passes;
    }

    /// <summary>With its basin numbered among those of all tiles. Null where the cell has no data.</summary>
    private Door? DoorAt(Cell cell)
    {
        if (!lattice.Whole.Contains(cell) || !tiles.TryGetValue(lattice.TileOf(cell), out var tile))
        {
            return null;
        }

        var position = Array.BinarySearch(tile.Border.Doors, new Door(cell, 0, 0), ByCell);
        if (position < 0)
        {
            return null;
        }

        var door = tile.Border.Doors[position];
        return door with { Basin = Basin(door.Basin, tile.BasinsBefore) };
    }

    private Dictionary<Tile, TileOutflows> ByTile(IEnumerable<Step> spills, IEnumerable<Step> crossings)
    {
        var spillsOf = spills.ToLookup(step => lattice.TileOf(step.From));
        var entriesOf = crossings.ToLookup(step => lattice.TileOf(step.To));
        return tiles.Keys.ToDictionary(
            tile => tile,
            tile => new TileOutflows(
                [.. spillsOf[tile].OrderBy(step => step.From.Key)],
                [.. entriesOf[tile].OrderBy(step => step.From.Key)]
            )
        );
    }
}
