using System.Runtime.InteropServices;
using RiskPipeline.Reporting.Lists;

namespace RiskPipeline.Reporting.Summaries;

/// <summary>All that a map needs to know of a culvert.</summary>
public readonly record struct MapMark(string Id, double Lat, double Lon, Priority Priority, bool IsAssessed)
{
    /// <summary>Null where it has no position.</summary>
    internal static MapMark? Of(Assessment culvert) =>
        culvert.Site is { Lat: { } lat, Lon: { } lon }
            ? new MapMark(culvert.Site.Id, lat, lon, culvert.Verdict.Priority, culvert.IsAssessed())
            : null;
}

/// <summary>Every culvert with a position, counted in cells that are about square at Norway's latitudes.</summary>
public sealed record MapGrid
{
    /// <summary>A cell's height in latitude. Its width in longitude is twice that.</summary>
    public double CellDeg { get; init; }

    public long Placed { get; init; }

    /// <summary>
    /// Five numbers a cell, which keeps the stored form short: row, column, culverts, those of priority 1 or 2, and
    /// those not assessed.
    /// </summary>
    public IReadOnlyList<int> Cells { get; init; } = [];

    public static MapGrid Of(IEnumerable<MapMark> culverts)
    {
        var counter = new MapCounter();
        foreach (var culvert in culverts)
        {
            counter.Add(culvert);
        }

        return counter.Grid();
    }
}

/// <summary>
/// Doubles the cells' size whenever there are too many, so the grid is the finest that fits, whatever the order.
/// </summary>
internal sealed class MapCounter
{
    public const int MostCells = 6000;

    private Dictionary<int, Cell> cells = [];
    private double cellDeg = 1.0 / 128;

    public void Add(Assessment culvert)
    {
        if (MapMark.Of(culvert) is { } mark)
        {
            Add(mark);
        }
    }

    public void Add(MapMark culvert)
    {
        var one = new Cell((int)Math.Floor(culvert.Lat / cellDeg), (int)Math.Floor(culvert.Lon / (2 * cellDeg)))
        {
            Culverts = 1,
            Urgent = culvert.Priority <= Priority.ActSoon ? 1 : 0,
            NotAssessed = culvert.IsAssessed ? 0 : 1,
        };
        Add(one);
        while (cells.Count > MostCells)
        {
            var finer = cells.Values;
            cells = [];
            cellDeg *= 2;
            foreach (var cell in finer)
            {
                Add(cell with { Row = cell.Row >> 1, Column = cell.Column >> 1 });
            }
        }
    }

    public MapGrid Grid() =>
        new()
        {
            CellDeg = cellDeg,
            Placed = cells.Values.Sum(cell => (long)cell.Culverts),
            Cells =
            [
                .. cells
                    .Values.OrderBy(cell => cell.Key)
                    .SelectMany(cell => new[] { cell.Row, cell.Column, cell.Culverts, cell.Urgent, cell.NotAssessed }),
            ],
        };

    private void Add(Cell more)
    {
        ref var cell = ref CollectionsMarshal.GetValueRefOrAddDefault(cells, more.Key, out _);
        cell = more with
        {
            Culverts = cell.Culverts + more.Culverts,
            Urgent = cell.Urgent + more.Urgent,
            NotAssessed = cell.NotAssessed + more.NotAssessed,
        };
    }

    private readonly record struct Cell(int Row, int Column)
    {
        public int Key => (Row * 65_536) + Column;

        public int Culverts { get; init; }

        public int Urgent { get; init; }

        public int NotAssessed { get; init; }
    }
}
