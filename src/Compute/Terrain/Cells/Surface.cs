using System.Buffers;

namespace RiskPipeline.Compute.Terrain.Cells;

/// <summary>The heights of a box in metres, row by row, with NaN where there is no data.</summary>
internal sealed class Surface(Box box) : IDisposable
{
    public Box Box { get; } = box;

    /// <summary>Rented, so it holds anything until it is read, and may be longer than the box has cells.</summary>
    public float[] HeightsM { get; } = ArrayPool<float>.Shared.Rent(box.Count);

    /// <summary>Throws beyond the box: a quiet NaN there would make a result depend on the size of the tiles.</summary>
    public ref float this[Cell cell] => ref HeightsM[Box.Contains(cell) ? Box.IndexOf(cell) : throw Beyond(cell)];

    public void Dispose() => ArrayPool<float>.Shared.Return(HeightsM);

    /// <summary>Bilinear between the cells' centres. NaN where any of the four has no data.</summary>
    public double Between(double column, double row)
    {
        var corner = new Cell((int)Math.Floor(row - 0.5), (int)Math.Floor(column - 0.5));
        var east = column - 0.5 - corner.Column;
        var south = row - 0.5 - corner.Row;
        var upperM = double.Lerp(this[corner], this[corner.Neighbour(0)], east);
        var lowerM = double.Lerp(this[corner.Neighbour(1)], this[corner.Neighbour(4)], east);
        return double.Lerp(upperM, lowerM, south);
    }

    private ArgumentOutOfRangeException Beyond(Cell cell) => new(nameof(cell), cell, $"The surface covers only {Box}.");
}
