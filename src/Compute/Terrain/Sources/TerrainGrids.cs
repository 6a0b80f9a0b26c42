using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Model.Geography.Grids;
using RiskPipeline.Model.Grids;

namespace RiskPipeline.Compute.Terrain.Sources;

/// <param name="Name">As users know it.</param>
internal sealed record NamedGrid(string Role, string Name, Mosaic Mosaic);

/// <summary>A run's grids by their roles.</summary>
internal sealed class TerrainGrids(IReadOnlyList<NamedGrid> grids, NamedGrid drainage)
{
    public const string SlopeRole = "catchment_slope";

    /// <summary>The heights or directions on whose cells the water is routed. A run never has both.</summary>
    public NamedGrid Drainage => drainage;

    public bool RoutesHeights => Drainage.Role == GridRoles.Terrain;

    public NamedGrid? Heights => With(GridRoles.Terrain);

    public NamedGrid? LandCover => With(GridRoles.LandCover);

    public NamedGrid? Lakes => With(GridRoles.Lakes);

    /// <summary>Those whose mean over each catchment is wanted.</summary>
    public IEnumerable<NamedGrid> Means => grids.Where(grid => GridRoles.Means.Contains(grid.Role));

    public TerrainFrame Frame
    {
        get
        {
            var (left, top, cellWidth, cellHeight, columns, rows) = Drainage.Mosaic.Geometry;
            return new TerrainFrame(Drainage.Mosaic.Layout.System, left, top, cellWidth, cellHeight, columns, rows);
        }
    }

    /// <summary>Null where there are neither heights nor directions.</summary>
    public static TerrainGrids? Of(IReadOnlyList<NamedGrid> grids) =>
        grids.FirstOrDefault(grid => GridRoles.IsDrainage(grid.Role)) is { } drainage ? new(grids, drainage) : null;

    public static CellWindow Window(Box box) => new(box.Left, box.Top, box.Width, box.Height);

    public Lattice Lattice(int tileCells)
    {
        var mosaic = Drainage.Mosaic;
        var rows = Enumerable.Range(0, mosaic.Geometry.Height).Select(mosaic.CellSizeM);
        CellSize[] sizes = [.. rows.Select(size => new CellSize(size.WidthM, size.HeightM))];

        return new Lattice(mosaic.Geometry.Width, sizes.Length, tileCells, row => sizes[row]);
    }

    public Sampler Sampler(NamedGrid grid) => new(Drainage.Mosaic, grid.Mosaic);

    /// <summary>The heights or directions in a box.</summary>
    public Surface Read(Box box)
    {
        var surface = new Surface(box);
        Drainage.Mosaic.Read(Window(box), surface.HeightsM);
        return surface;
    }

    private NamedGrid? With(string role) => grids.FirstOrDefault(grid => grid.Role == role);
}
