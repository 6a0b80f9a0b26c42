using RiskPipeline.Compute.Terrain.Cells;
using RiskPipeline.Model.Settings;

namespace RiskPipeline.Compute.Terrain.Fills;

/// <summary>How far each search goes. A tile reads as far beyond its border as they need.</summary>
internal sealed class Reach
{
    /// <summary>From the middle of the road to a toe of its fill.</summary>
    public const double ToeM = 25;

    /// <summary>A point may mark an end of the barrel, and so lie this much farther from the road's middle.</summary>
    public const double HalfRoadM = 5;

    /// <summary>A culvert with no fill in sight may belong to any stream this near.</summary>
    public const double NearM = ToeM + HalfRoadM;

    /// <summary>Each way from the inlet.</summary>
    public const double PondM = 100;

    /// <summary>Along the water's way from a spill point.</summary>
    public const double OverflowM = 500;

    /// <summary>Culverts no farther apart are barrels of one crossing.</summary>
    public const double TwinM = 5;

    /// <summary>The flow line may run anywhere across a wide river.</summary>
    private const double BridgeM = 30;

    private const double LongestLineM = 150;
    private const int MostBreachCells = 100;
    private const int MostSnapCells = 100;

    // A cell of "2 m" may be a little more on the ground.
    private const double FineCellM = 2.05;
    private const double CoarsestLinkedCellM = 12;

    private readonly Lattice lattice;

    public Reach(Lattice lattice, TerrainSettings settings, bool hasHeights, bool isBlurred = false)
    {
        this.lattice = lattice;
        var hasFineCells = !isBlurred && lattice.CellM <= FineCellM;
        IsFine = hasFineCells && hasHeights;
        var usualM = hasFineCells ? 5 : Math.Max(20, 1.5 * lattice.CellM);
        SnapM = Math.Min(settings.SnapM ?? usualM, MostSnapCells * lattice.ShortestSideM);
        var changesDrainage = hasHeights && SnapM > 0;
        LinksFills = changesDrainage && lattice.CellM <= CoarsestLinkedCellM;
        var breachCells = Math.Min((int)(settings.BreachM / lattice.CellM), MostBreachCells);
        BreachCells = changesDrainage && breachCells >= 2 ? breachCells : 0;
        Blurred = IsFine ? new Reach(lattice, settings, hasHeights, isBlurred: true) : this;
    }

    /// <summary>Whether the cells show ditches and fills, which flow directions never do.</summary>
    public bool IsFine { get; }

    /// <summary>For a culvert where fine cells hold no more than coarse ones.</summary>
    public Reach Blurred { get; }

    public double SnapM { get; }

    public bool LinksFills { get; }

    public int BreachCells { get; }

    /// <summary>A lower rise is no fill. On coarse cells, the land's own bumps are higher.</summary>
    public double LeastFillM => IsFine ? 0.15 : 1;

    /// <summary>The half length within which a site's barrel is sought.</summary>
    public static double HalfSectionM(GridSite site) => Math.Max(ToeM, Math.Min(site.LengthM ?? 0, LongestLineM) / 2);

    /// <summary>Holds every cell that finding a site's link or its candidates reads or changes.</summary>
    public Box Around(GridSite site)
    {
        var sectionM = HalfSectionM(site) + HalfRoadM + (2 * SnapM) + (3 * lattice.CellM);
        var reachM = LinksFills ? sectionM + (2 * RoadTops.StretchM) : RadiusM(site);
        return Box.Around(site.Cell, lattice.CellsFor(reachM) + 2);
    }

    /// <summary>
    /// The cells within the position's error, from north to south. The site's own is always among them.
    /// </summary>
    public IEnumerable<Cell> Candidates(GridSite site) => SnapM > 0 ? CellsWithin(site, RadiusM(site)) : [site.Cell];

    public IEnumerable<Cell> CellsWithin(GridSite site, double radiusM) =>
        Box.Around(site.Cell, lattice.CellsFor(radiusM))
            .Cells()
            .Where(cell => cell == site.Cell || DistanceM(site, cell) <= radiusM);

    public double DistanceM(GridSite site, Cell cell) =>
        lattice.SizeAt(site.Cell.Row).DistanceM(cell.Column + 0.5 - site.Column, cell.Row + 0.5 - site.Row);

    private double RadiusM(GridSite site) => site.IsBridge && SnapM > 0 ? Math.Max(SnapM, BridgeM) : SnapM;
}
