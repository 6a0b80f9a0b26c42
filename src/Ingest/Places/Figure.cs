namespace RiskPipeline.Ingest.Places;

/// <summary>A geometry's vertices, part by part.</summary>
internal sealed record Figure(bool IsLine, List<List<Vertex>> Parts, bool IsArea = false)
{
    /// <summary>Null where there is no vertex, or one that is no number.</summary>
    /// <param name="kind">As GeoJSON names it.</param>
    public static Figure? Of(string kind, List<List<Vertex>> parts)
    {
        parts.RemoveAll(part => part.Count == 0);
        var isLine = kind.EndsWith("LineString", StringComparison.OrdinalIgnoreCase);
        var isArea = kind.EndsWith("Polygon", StringComparison.OrdinalIgnoreCase);
        var isFinite = parts.TrueForAll(part => part.TrueForAll(vertex => double.IsFinite(vertex.X + vertex.Y)));
        return parts.Count > 0 && isFinite ? new(isLine, parts, isArea) : null;
    }

    public static Figure? Of(string kind, params IEnumerable<Vertex> vertices) => Of(kind, [vertices.ToList()]);

    public static Figure At(MapPoint point) => new(IsLine: false, [new() { new(point.X, point.Y) }]);

    /// <summary>What stands for it as the text of a cell.</summary>
    public override string ToString() => "(geometry)";

    /// <summary>The vertices of a line in one piece, or else null.</summary>
    public List<Vertex>? Line => IsLine && Parts is [{ Count: > 1 } only] ? only : null;

    /// <summary>The point halfway along a line in one piece, and otherwise the middle of the extent.</summary>
    public MapPoint Middle()
    {
        if (Parts is [[var only]])
        {
            return only.Point;
        }

        if (Line is { Count: > 2 } line)
        {
            return Halfway(line);
        }

        var (low, high) = Extent();
        return new((low.X / 2) + (high.X / 2), (low.Y / 2) + (high.Y / 2));
    }

    public (Vertex Low, Vertex High) Extent()
    {
        var low = Parts[0][0];
        var high = low;
        foreach (var vertex in Parts.SelectMany(part => part))
        {
            low = new(Math.Min(low.X, vertex.X), Math.Min(low.Y, vertex.Y));
            high = new(Math.Max(high.X, vertex.X), Math.Max(high.Y, vertex.Y));
        }

        return (low, high);
    }

    public Figure WithAxesSwapped() =>
        this with
        {
            Parts = Parts.ConvertAll(part => part.ConvertAll(vertex => new Vertex(vertex.Y, vertex.X, vertex.Z))),
        };

    private static MapPoint Halfway(List<Vertex> line)
    {
        var steps = line.Zip(line.Skip(1), (a, b) => (From: a, To: b, Length: double.Hypot(b.X - a.X, b.Y - a.Y)));
        var left = steps.Sum(step => step.Length) / 2;
        foreach (var (from, to, length) in steps)
        {
            if (length > 0 && left <= length)
            {
                return new(double.Lerp(from.X, to.X, left / length), double.Lerp(from.Y, to.Y, left / length));
            }

            left -= length;
        }

        return line[0].Point;
    }
}
