using System.Numerics;

namespace RiskPipeline.Compute.Terrain.Cells;

/// <summary>A set of cells at one bit each, in blocks of 64 by 64 that exist only where there are members.</summary>
internal sealed class CellSet
{
    private const int Shift = 6;
    private const int Side = 1 << Shift;

    private readonly Dictionary<Cell, ulong[]> blocks = [];
    private Cell lastPlace = new(int.MinValue, int.MinValue);
    private ulong[]? lastBlock;

    public bool Contains(Cell cell) => Block(cell) is { } block && (block[cell.Row & (Side - 1)] & Bit(cell)) != 0;

    public void Add(Cell cell)
    {
        if (Block(cell) is null)
        {
            lastBlock = new ulong[Side];
            blocks[lastPlace] = lastBlock;
        }

        lastBlock![cell.Row & (Side - 1)] |= Bit(cell);
    }

    /// <summary>Whether it was a member.</summary>
    public bool Remove(Cell cell)
    {
        if (!Contains(cell))
        {
            return false;
        }

        lastBlock![cell.Row & (Side - 1)] &= ~Bit(cell);
        return true;
    }

    /// <summary>The members whose northern neighbour is none, from north to south.</summary>
    public List<Cell> NorthernEdge()
    {
        var edge = new List<Cell>();
        foreach (var (place, block) in blocks)
        {
            var above = blocks.GetValueOrDefault(place with { Row = place.Row - 1 })?[^1] ?? 0;
            for (var row = 0; row < Side; row++)
            {
                for (var bits = block[row] & ~above; bits != 0; bits &= bits - 1)
                {
                    var column = BitOperations.TrailingZeroCount(bits);
                    edge.Add(new Cell((place.Row << Shift) + row, (place.Column << Shift) + column));
                }

                above = block[row];
            }
        }

        edge.Sort((a, b) => a.Key.CompareTo(b.Key));
        return edge;
    }

    private static ulong Bit(Cell cell) => 1UL << (cell.Column & (Side - 1));

    private ulong[]? Block(Cell cell)
    {
        var place = new Cell(cell.Row >> Shift, cell.Column >> Shift);
        if (place != lastPlace)
        {
            lastPlace = place;
            lastBlock = blocks.GetValueOrDefault(place);
        }

        return lastBlock;
    }
}
