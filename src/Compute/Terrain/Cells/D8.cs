namespace RiskPipeline.Compute.Terrain.Cells;

/// <summary>
/// The codes for where a cell drains. 0 to 7 are east, south, west and north, and then the diagonals, so that a search
/// in this order prefers the shorter step.
/// </summary>
internal static class D8
{
    public const int Directions = 8;

    /// <summary>A pit while a tile is routed. Afterwards, a cell that drains out of the data.</summary>
    public const byte Nowhere = 8;

    /// <summary>To a cell that is no neighbour, or that lies in another tile.</summary>
    public const byte Jump = 9;

    public const byte NoData = 10;

    /// <summary>While a tile is routed, this bit is set on a cell that has a neighbour with no data.</summary>
    public const byte AtEdge = 0x10;

    public static ReadOnlySpan<int> Rows => [0, 1, 0, -1, 1, 1, -1, -1];

    public static ReadOnlySpan<int> Columns => [1, 0, -1, 0, 1, -1, -1, 1];

    public static int Opposite(int direction) => direction ^ 2;

    /// <summary>What each direction adds to an index into rows of this width.</summary>
    public static int[] Offsets(int width) =>
        [.. Enumerable.Range(0, Directions).Select(direction => (Rows[direction] * width) + Columns[direction])];

    /// <summary><see cref="Jump"/> where the cells are not neighbours.</summary>
    public static byte Between(Cell from, Cell to)
    {
        ReadOnlySpan<byte> around = [6, 3, 7, 2, Jump, 0, 5, 1, 4];
        var rows = to.Row - from.Row;
        var columns = to.Column - from.Column;
        return Math.Abs(rows) <= 1 && Math.Abs(columns) <= 1 ? around[(3 * rows) + columns + 4] : Jump;
    }
}
