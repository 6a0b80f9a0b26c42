using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Model.Geography.Grids;
using RiskPipeline.Model.Grids;
using RiskPipeline.Model.Terrain;

namespace RiskPipeline.Compute.Terrain.Sources;

/// <param name="Name">As users know it.</param>
internal sealed record NamedGrid(string Role, string Name, Mosaic Mosaic);

/// <summary>A run's grids by their roles.</summary>
internal sealed class TerrainGrids
{
    public const string SlopeRole = "catchment_slope";

    private TerrainGrids(IReadOnlyList<NamedGrid> grids, NamedGrid drainage)
    {
        Drainage = drainage;
        Heights = grids.FirstOrDefault(grid => grid.Role == GridRoles.Terrain);
        LandCover = grids.FirstOrDefault(grid => grid.Role == GridRoles.LandCover);
        Lakes = grids.FirstOrDefault(grid => grid.Role == GridRoles.Lakes);
        Means = [.. grids.Where(grid => GridRoles.Means.Contains(grid.Role))];
    }

    /// <summary>
    /// The grid on whose cells the water is routed: ready-made directions if there are any, else the heights.
    /// </summary>
    public NamedGrid Drainage { get; }

    public bool RoutesHeights => Drainage.Role == GridRoles.Terrain;

    public NamedGrid? Heights { get; }

    public NamedGrid? LandCover { get; }

    public NamedGrid? Lakes { get; }

    /// <summary>Those whose mean over each catchment is wanted.</summary>
    public IReadOnlyList<NamedGrid> Means { get; }

    public TerrainFrame Frame
    {
        get
        {
            var (left, top, cellWidth, cellHeight, columns, rows) = Drainage.Mosaic.Geometry;
            return new TerrainFrame(Drainage.Mosaic.Layout.System, left, top, cellWidth, cellHeight, columns, rows);
        }
    }

    /// <summary>Null where there are neither heights nor directions.</summary>
    public static TerrainGrids? Of(IReadOnlyList<NamedGrid> grids)
    {
        var drainage = grids.FirstOrDefault(grid => grid.Role == GridRoles.FlowDirection)
            ?? grids.FirstOrDefault(grid => grid.Role == GridRoles.Terrain);
        return drainage is null ? null : new TerrainGrids(grids, drainage);
    }

    public static CellWindow Window(Box box) => new(box.Left, box.Top, box.Width, box.Height);

    public Lattice Lattice(int tileCells)
    {
        var mosaic = Drainage.Mosaic;
        var sizes = new CellSize[mosaic.Geometry.Height];
        for (var row = 0; row < sizes.Length; row++)
        {
            var (widthM, heightM) = mosaic.CellSizeM(row);
            sizes[row] = new CellSize(widthM, heightM);
        }

        return new Lattice(mosaic.Geometry.Width, sizes.Length, tileCells, row => sizes[row]);
    }

    public Sampler Sampler(NamedGrid grid) => new(Drainage.Mosaic, grid.Mosaic);
}
