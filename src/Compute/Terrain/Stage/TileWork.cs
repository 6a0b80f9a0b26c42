using System.Text.Json;
using RiskPipeline.Compute.Terrain.Catchments;
using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Compute.Terrain.Fills;
using RiskPipeline.Compute.Terrain.Records;
using RiskPipeline.Compute.Terrain.Routing;
using RiskPipeline.Compute.Terrain.Sources;
using RiskPipeline.Compute.Terrain.Summing;
using RiskPipeline.Compute.Terrain.Tiles;
using RiskPipeline.Model;
using RiskPipeline.Model.Settings;
using static System.FormattableString;

namespace RiskPipeline.Compute.Terrain.Stage;

/// <summary>
/// The work on one run's tiles. Each step names its result by a hash of its ingredients, and does nothing where the
/// store has that already.
/// </summary>
internal sealed class TileWork
{
    /// <summary>The searches are in metres, so finer cells would make a tile read many times its own size.</summary>
    private const double FinestCellM = 0.09;

    private readonly Workspace workspace;
    private readonly HeightRouter heightRouter;

    /// <summary>All that every tile depends on.</summary>
    private readonly string groundKey;

    public TileWork(Workspace workspace, TerrainGrids grids, TerrainSettings settings)
    {
        this.workspace = workspace;
        Grids = grids;
        Lattice = grids.Lattice(settings.TileCells);
        if (Lattice.ShortestSideM < FinestCellM)
        {
            throw new UnusableInputException(
                Invariant(
                    $"{grids.Drainage.Name}: its cells are {Lattice.ShortestSideM:0.###} m, and the finest that can "
                ) + Invariant($"be routed are {FinestCellM} m. Resample it to 0.5 or 1 m.")
            );
        }

        Reach = new Reach(Lattice, settings, grids.RoutesHeights);
        Parameters = new Parameters(grids, settings);
        heightRouter = new HeightRouter(Lattice, Reach);
        Solved = new SolvedTiles(workspace);
        groundKey = $"{grids.Drainage.Role} {JsonSerializer.Serialize(grids.Frame)}";
    }

    public TerrainGrids Grids { get; }

    public Lattice Lattice { get; }

    public Reach Reach { get; }

    public Parameters Parameters { get; }

    public SolvedTiles Solved { get; }

    /// <summary>On fine cells, a pixel for each would store more than the drainage and show no more.</summary>
    public int FinestReliefStep => Reach.IsFine ? 2 : 1;

    private string WholeGridsKey => field ??= $"{WholeHash(Grids.Heights)} {WholeHash(Grids.Lakes)}";

    public TerrainPlan Plan()
    {
        var mosaic = Grids.Drainage.Mosaic;
        var touched = mosaic.FilesIn(mosaic.Geometry.Whole).Select(file => file.Window);
        var sitesOf = touched
            .SelectMany(window => Lattice.TilesIn(new Box(window.Column, window.Row, window.Width, window.Height)))
            .Distinct()
            .ToDictionary(tile => tile, _ => new List<GridSite>());
        var sites = new Sites(mosaic);
        foreach (var site in workspace.ReadAll().Select(sites.Of).OfType<GridSite>())
        {
            foreach (var tile in Lattice.TilesIn(heightRouter.Influence(site)))
            {
                sitesOf.GetValueOrDefault(tile)?.Add(site);
            }
        }

        // As JSON, since MemoryPack copies the padding of a nullable number and so gives no steady hash.
        Tile[] tiles = [.. sitesOf.Keys.OrderBy(tile => (tile.Row, tile.Column))];
        return new TerrainPlan(
            tiles,
            Array.ConvertAll(tiles, tile => workspace.Contents.Add(JsonSerializer.SerializeToUtf8Bytes(sitesOf[tile])))
        );
    }

    public RouteKeys Route(int number)
    {
        var box = Lattice.BoxOf(Solved.Plan.Tiles[number]);
        var sitesHash = Solved.Plan.SiteHashes[number];
        var sites = JsonSerializer.Deserialize<GridSite[]>(workspace.Contents.Get(sitesHash))!;
        var directionRouter = new DirectionRouter(Reach);
        var window = Grids.RoutesHeights ? heightRouter.Window(box, sites) : directionRouter.Window(box, sites);
        string reach = Invariant($"{Reach.SnapM} {Reach.BreachCells}");
        var key = Workspace.KeyOf(Steps.Route, [groundKey, $"{box}", CellsHash(window), reach, sitesHash]);
        var shaded = box.Grow(Grids.RoutesHeights ? 1 : Shading.StreamCells(Lattice));
        var reliefKey = Workspace.KeyOf("relief", [groundKey, $"{box}", CellsHash(shaded)]);
        var keys = new RouteKeys($"{key}/drainage", $"{key}/border", $"{key}/crossings", reliefKey);
        var isRouted = workspace.Contents.TryKeep(keys.Drainage, keys.Border, keys.Crossings);
        var reliefSteps = Relief.StoredSteps(FinestReliefStep);
        var isShaded = workspace.Contents.TryKeep(reliefSteps.Select(step => Relief.ContentKey(reliefKey, step)));
        if (isRouted && isShaded)
        {
            return keys;
        }

        using var surface = Grids.Read(window);
        if (!isShaded)
        {
            var relief = Grids.RoutesHeights ? Shading.Of(box, surface, Lattice, FinestReliefStep) : StreamsIn(box);
            foreach (var step in reliefSteps)
            {
                relief = relief.Coarser(step);
                workspace.Contents.Add(Relief.ContentKey(reliefKey, step), StoredForm.Pack(relief));
            }
        }

        var routed = Grids.RoutesHeights
            ? heightRouter.Route(box, surface, sites)
            : directionRouter.Route(box, surface, sites);
        workspace.Save(keys.Drainage, routed.Drainage);
        workspace.Save(keys.Border, routed.Border);
        workspace.Save(keys.Crossings, routed.Crossings);
        return keys;
    }

    private Relief StreamsIn(Box tile)
    {
        var marginCells = Shading.StreamCells(Lattice);
        using var grid = Grids.Read(tile.Grow(marginCells));
        return Shading.OfStreams(tile, grid, marginCells);
    }

    /// <summary>For each tile, the hash of its <see cref="TileOutflows"/>.</summary>
    public string[] Spill()
    {
        var tiles = Solved.Plan.Tiles;
        var routes = Enumerable.Range(0, tiles.Length).Select(Solved.RouteKeys).ToList();
        return Join(Workspace.KeyOf(Steps.Spill, routes.Select(route => route.Border)), () =>
        {
            var borders = tiles.Zip(routes.Select(route => workspace.Load<TileBorder>(route.Border)));
            var join = new SpillJoin(Lattice, borders);
            var outflows = Grids.RoutesHeights ? join.Solve() : join.Connect();
            return tiles.Select(tile => Workspace.Pack(outflows[tile]));
        });
    }

    /// <summary>The key of the tile's <see cref="TileSums"/>.</summary>
    public string Sum(int number)
    {
        var tile = Solved.Plan.Tiles[number];
        var routeKey = Solved.RouteKeys(number).Drainage;
        var signature = Parameters.Signature(Lattice.BoxOf(tile));
        var key = Workspace.KeyOf(Steps.Sum, [routeKey, Solved.OutflowHashes[number], .. signature]);
        if (!workspace.Contents.TryKeep(key, TransitKey(key)))
        {
            var (flow, drainage, outflows) = Solved.Spilled(tile);
            var (sums, transit) = TileSums.Of(flow, drainage, outflows, Lattice, Parameters);
            workspace.Save(key, sums);
            workspace.Save(TransitKey(key), transit);
        }

        return key;
    }

    /// <summary>For each tile, the hash of its <see cref="TileInflows"/>.</summary>
    public string[] Inflow()
    {
        var keys = Enumerable.Range(0, Solved.Plan.Tiles.Length).Select(Solved.SumsKey).ToList();
        var transits = keys.Select(key => workspace.Load<TileTransit>(TransitKey(key)));
        return Join(Workspace.KeyOf(Steps.Inflow, keys), () =>
            InflowJoin.Solve(Lattice, [.. transits]).Select(Workspace.Pack)
        );
    }

    /// <summary>The key of the tile's <see cref="TileSurvey"/>.</summary>
    public string Survey(int number, CancellationToken cancellation)
    {
        var tile = Solved.Plan.Tiles[number];
        var crossings = Solved.Crossings(tile);
        var surroundings = crossings
            .Sites.SelectMany(placed => Lattice.TilesIn(Surveyor.Surroundings(placed.Site, Lattice, Reach)))
            .Prepend(tile)
            .Distinct()
            .Select(Solved.NumberOf)
            .OfType<int>()
            .Select(near => $"{Solved.SumsKey(near)} {Solved.InflowHashes[near]}");
        var key = Workspace.KeyOf(Steps.Survey, [WholeGridsKey, .. surroundings]);
        var surveyor = new Surveyor(new Drainage(Lattice, Solved), Reach, Grids, Parameters);
        return workspace.Contents.Ensure(key, () => Workspace.Pack(surveyor.Survey(crossings, cancellation)));
    }

    private static string TransitKey(string sumsKey) => $"{sumsKey}/transit";

    private static string WholeHash(NamedGrid? grid) => grid?.Mosaic.ContentHash(grid.Mosaic.Geometry.Whole) ?? "";

    private string CellsHash(Box box) => Grids.Drainage.Mosaic.ContentHash(TerrainGrids.Window(box));

    /// <summary>
    /// Each tile's part is stored under its own hash, so that a tile whose part is as before is not done again.
    /// </summary>
    private string[] Join(string key, Func<IEnumerable<byte[]>> solve)
    {
        var contents = workspace.Contents;
        if (contents.TryKeep(key) && workspace.Load<string[]>(key) is var known && contents.TryKeep(known))
        {
            return known;
        }

        string[] hashes = [.. solve().Select(part => contents.Add(part))];
        workspace.Save(key, hashes);
        return hashes;
    }
}
