namespace RiskPipeline.Model.Roads;

/// <summary>A line near a point, and the nearest place on it.</summary>
public readonly record struct NearLine(int Line, Foot Foot)
{
    public static NearLine? Closest(List<NearLine> lines) =>
        lines.Count == 0 ? null : lines.MinBy(line => line.Foot.DistanceM);
}

/// <summary>
/// Finds lines by place. It is one sorted array of grid cells, each with a line that passes through it: a tree of
/// objects takes ten times the memory.
/// </summary>
public sealed class LineIndex
{
    // A cell is about 180 m from south to north. Its row, its column and a line's number share 64 bits.
    private const int CellBits = 14;
    private const int ColumnBits = 18;
    private const int LineBits = 29;

    private readonly Func<int, ReadOnlyMemory<RoadVertex>> verticesOf;
    private readonly List<ulong> entries = [];
    private readonly List<int> found = [];

    public LineIndex(int count, Func<int, ReadOnlyMemory<RoadVertex>> verticesOf)
    {
        this.verticesOf = verticesOf;
        for (var line = 0; line < count; line++)
        {
            var vertices = verticesOf(line).Span;
            AddCell(vertices[0].North, vertices[0].East, line);
            for (var i = 1; i < vertices.Length; i++)
            {
                AddSegment(vertices[i - 1], vertices[i], line);
            }
        }

        entries.Sort();
    }

    /// <summary>The lines that may enter a box, in order. The list lasts until the next search.</summary>
    public List<int> Candidates(RoadBox box)
    {
        found.Clear();
        for (var row = Row(box.South); row <= Row(box.North); row++)
        {
            var end = Entry(row, Column(box.East) + 1, 0);
            var at = entries.BinarySearch(Entry(row, Column(box.West), 0));
            for (at = at < 0 ? ~at : at; at < entries.Count && entries[at] < end; at++)
            {
                var line = (int)(entries[at] & ((1UL << LineBits) - 1));
                if (found.BinarySearch(line) is < 0 and var place)
                {
                    found.Insert(~place, line);
                }
            }
        }

        return found;
    }

    /// <summary>The lines within a distance of a place, in the order of their numbers.</summary>
    public List<NearLine> Near(RoadVertex place, double withinM)
    {
        var plane = new LocalPlane(place);
        List<NearLine> near = [];
        foreach (var line in Candidates(RoadBox.Of(place).Grown(withinM)))
        {
            var foot = plane.Nearest(verticesOf(line).Span);
            if (foot.DistanceM <= withinM)
            {
                near.Add(new(line, foot));
            }
        }

        return near;
    }

    private static int Row(int north) => (north >> CellBits) + (1 << 16);

    private static int Column(int east) => (east >> CellBits) + (1 << (ColumnBits - 1));

    private static ulong Entry(int row, int column, int line) =>
        ((((ulong)row << ColumnBits) + (ulong)column) << LineBits) | (uint)line;

    /// <summary>A long segment is taken in steps, so that it enters only the cells along it.</summary>
    private void AddSegment(RoadVertex from, RoadVertex to, int line)
    {
        var steps = Math.Max(Math.Abs(Row(to.North) - Row(from.North)), Math.Abs(Column(to.East) - Column(from.East)));
        var last = from;
        for (var step = 1; step <= steps; step++)
        {
            var next = from.Towards(to, (double)step / steps);
            if (Row(last.North) != Row(next.North) && Column(last.East) != Column(next.East))
            {
                AddCell(last.North, next.East, line);
                AddCell(next.North, last.East, line);
            }

            AddCell(next.North, next.East, line);
            last = next;
        }
    }

    private void AddCell(int north, int east, int line) => entries.Add(Entry(Row(north), Column(east), line));
}
