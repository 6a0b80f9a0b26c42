using RiskPipeline.Compute.Terrain.Cells;

namespace RiskPipeline.Compute.Terrain.Fills;

/// <summary>A place or a direction in metres from a site, towards the grid's right and top.</summary>
internal readonly record struct Offset(double EastM, double NorthM)
{
    /// <summary>The cosine beyond which two directions count as parallel.</summary>
    private const double Parallel = 0.75;

    /// <summary>A quarter turn clockwise.</summary>
    public Offset Across => new(NorthM, -EastM);

    public double LengthM => Math.Sqrt(Dot(this));

    /// <summary>One metre the same way.</summary>
    public Offset Unit => this * (1 / LengthM);

    /// <summary>One metre along a bearing.</summary>
    public static Offset Towards(double bearingRad) => new(Math.Sin(bearingRad), Math.Cos(bearingRad));

    /// <summary>Evenly over half a turn.</summary>
    public static IEnumerable<Offset> Directions(int count) =>
        Enumerable.Range(0, count).Select(turn => Towards(Math.PI * turn / count));

    public static Offset Between(Cell from, Cell to, Lattice lattice) =>
        OfCells(to.Column - from.Column, from.Row - to.Row, lattice.SizeAt(from.Row));

    public static Offset Between(GridSite from, GridSite to, Lattice lattice) =>
        OfCells(to.Column - from.Column, from.Row - to.Row, lattice.SizeAt(from.Cell.Row));

    public static Offset OfCells(double east, double north, CellSize size) =>
        new(east * size.WidthM, north * size.HeightM);

    public static Offset operator +(Offset a, Offset b) => new(a.EastM + b.EastM, a.NorthM + b.NorthM);

    public static Offset operator -(Offset a, Offset b) => new(a.EastM - b.EastM, a.NorthM - b.NorthM);

    public static Offset operator *(Offset a, double factor) => new(a.EastM * factor, a.NorthM * factor);

    public double Dot(Offset other) => (EastM * other.EastM) + (NorthM * other.NorthM);

    /// <summary>Whether two directions are within 30° of one line.</summary>
    public bool RunsAlong(Offset other) => Math.Abs(Dot(other)) > Math.Cos(Math.PI / 6);

    public bool IsParallelTo(Offset other) => Math.Abs(Dot(other)) > Parallel * Math.Sqrt(Dot(this) * other.Dot(other));
}

/// <summary>The ground around one site, in metres from it.</summary>
internal sealed class SiteGround(Surface surface, GridSite site, CellSize size)
{
    public double CellM { get; } = Math.Max(size.WidthM, size.HeightM);

    public float this[Cell cell] => surface[cell];

    public double HeightM(Offset place) => surface.Between(Column(place), Row(place));

    public Offset PlaceOf(Cell cell) =>
        Offset.OfCells(cell.Column + 0.5 - site.Column, site.Row - cell.Row - 0.5, size);

    /// <summary>
    /// The lowest of the four cells around a place, since a ditch may be narrower than the space between them.
    /// </summary>
    public Cell LowestAt(Offset place)
    {
        var corner = new Cell((int)Math.Floor(Row(place) - 0.5), (int)Math.Floor(Column(place) - 0.5));
        Cell[] cells = [corner, corner.Neighbour(0), corner.Neighbour(1), corner.Neighbour(4)];
        return cells.MinBy(cell => surface[cell]);
    }

    private double Column(Offset place) => site.Column + (place.EastM / size.WidthM);

    private double Row(Offset place) => site.Row - (place.NorthM / size.HeightM);
}
