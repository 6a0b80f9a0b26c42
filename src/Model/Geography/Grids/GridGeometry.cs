using System.Text.Json.Serialization;

namespace RiskPipeline.Model.Geography.Grids;

/// <summary>Where a north-up grid lies, in the units of its coordinate system.</summary>
/// <param name="Left">The outer edge of the first column.</param>
/// <param name="Top">The outer edge of the first row.</param>
/// <param name="CellHeight">Positive, although rows run southward.</param>
public sealed record GridGeometry(double Left, double Top, double CellWidth, double CellHeight, int Width, int Height)
{
    [JsonIgnore]
    public double Right => X(Width);

    [JsonIgnore]
    public double Bottom => Y(Height);

    [JsonIgnore]
    public CellWindow Whole => new(0, 0, Width, Height);

    /// <summary>The map coordinate of a column. A cell's centre lies at its column plus 0.5.</summary>
    public double X(double column) => Left + (column * CellWidth);

    public double Y(double row) => Top - (row * CellHeight);

    /// <summary>The inverse of <see cref="X"/>. Its floor is the cell that holds the point.</summary>
    public double Column(double x) => (x - Left) / CellWidth;

    public double Row(double y) => (Top - y) / CellHeight;
}
