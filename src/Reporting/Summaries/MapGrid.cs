using System.Runtime.InteropServices;

namespace RiskPipeline.Reporting.Summaries;

/// <summary>Every culvert with a position, counted in cells that are about square at Norway's latitudes.</summary>
/// <param name="CellDeg">A cell's height in latitude. Its width in longitude is twice that.</param>
/// <param name="Cells">
/// Five numbers a cell, which keeps the stored form short: row, column, culverts, those of priority 1 or 2, and those
/// not assessed.
/// </param>
public sealed record MapGrid(double CellDeg, long Placed, IReadOnlyList<int> Cells);

/// <summary>
/// Doubles the cells' size whenever there are too many, so the grid is the finest that fits, whatever the order.
/// </summary>
public sealed class MapCounter
{
    public const int MostCells = 6000;

    private Dictionary<(int Row, int Column), Counts> cells = [];
    private double cellDeg = 1.0 / 128;

    public void Add(double lat, double lon, Priority priority, bool isAssessed)
    {
        var one = new Counts(1, priority <= Priority.ActSoon ? 1 : 0, isAssessed ? 0 : 1);
        Add((int)Math.Floor(lat / cellDeg), (int)Math.Floor(lon / (2 * cellDeg)), one);
        while (cells.Count > MostCells)
        {
            var finer = cells;
            cells = [];
            cellDeg *= 2;
            foreach (var ((row, column), counts) in finer)
            {
                Add(row >> 1, column >> 1, counts);
            }
        }
    }

    public MapGrid Grid()
    {
        List<int> numbers = [];
        foreach (var ((row, column), counts) in cells.OrderBy(cell => cell.Key))
        {
            numbers.AddRange([row, column, counts.Culverts, counts.Urgent, counts.NotAssessed]);
        }

        return new(cellDeg, cells.Values.Sum(cell => (long)cell.Culverts), numbers);
    }

    private void Add(int row, int column, Counts more)
    {
        ref var cell = ref CollectionsMarshal.GetValueRefOrAddDefault(cells, (row, column), out _);
        cell = new(cell.Culverts + more.Culverts, cell.Urgent + more.Urgent, cell.NotAssessed + more.NotAssessed);
    }

    private readonly record struct Counts(int Culverts, int Urgent, int NotAssessed);
}
