namespace RiskPipeline.Model.Geography.Grids;

/// <summary>Where one file lies on a mosaic's lattice.</summary>
public sealed class PlacedFile
{
    /// <summary>In cells. Corners are often stored with few decimals.</summary>
    private const double Slack = 0.01;

    private readonly GridGeometry lattice;

    internal PlacedFile(GridFile file, GridGeometry lattice)
    {
        this.lattice = lattice;
        File = file;
        var place = file.Geometry;
        var column = (int)FirstCellFrom(lattice.Column(place.Left));
        var row = (int)FirstCellFrom(lattice.Row(place.Top));
        var endColumn = (int)FirstCellFrom(lattice.Column(place.Right));
        var endRow = (int)FirstCellFrom(lattice.Row(place.Bottom));
        Window = new CellWindow(column, row, endColumn - column, endRow - row);
        IsOnLattice = IsAligned(place, lattice);
    }

    public GridFile File { get; }

    /// <summary>The mosaic's cells whose centres lie in the file.</summary>
    public CellWindow Window { get; }

    internal bool IsOnLattice { get; }

    /// <summary>
    /// The first cell whose centre lies beyond an edge. A centre on the edge itself counts as beyond.
    /// </summary>
    internal static long FirstCellFrom(double edge) => (long)Math.Clamp(Math.Ceiling(edge - 0.5 - Slack), -1e15, 1e15);

    internal static bool IsAligned(GridGeometry place, GridGeometry lattice)
    {
        var column = Math.Round(lattice.Column(place.Left));
        var row = Math.Round(lattice.Row(place.Top));
        return Math.Abs(lattice.Column(place.Left) - column) < Slack
            && Math.Abs(lattice.Row(place.Top) - row) < Slack
            && Math.Abs(lattice.Column(place.Right) - column - place.Width) < Slack
            && Math.Abs(lattice.Row(place.Bottom) - row - place.Height) < Slack;
    }

    internal int FileColumn(int column) => Nearest(File.Geometry.Column(lattice.X(column + 0.5)), File.Geometry.Width);

    internal int FileRow(int row) => Nearest(File.Geometry.Row(lattice.Y(row + 0.5)), File.Geometry.Height);

    /// <summary>How many cells lie between a cell and the file's nearest edge.</summary>
    internal int Depth(int column, int row) =>
        Math.Min(
            Math.Min(column - Window.Column, Window.EndColumn - 1 - column),
            Math.Min(row - Window.Row, Window.EndRow - 1 - row)
        );

    private static int Nearest(double position, int cells) => Math.Clamp((int)(position + Slack), 0, cells - 1);
}
