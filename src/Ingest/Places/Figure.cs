using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;

namespace RiskPipeline.Ingest.Places;

/// <summary>A geometry's vertices, part by part.</summary>
internal sealed record Figure(bool IsLine, List<List<Vertex>> Parts, bool IsArea = false)
{
    /// <summary>A vertex is not two numbers, so it is to be reported and not used.</summary>
    public bool IsBroken { get; private init; }

    /// <summary>Null where there is no vertex.</summary>
    /// <param name="kind">As GeoJSON names it.</param>
    public static Figure? Of(string kind, List<List<Vertex>> parts)
    {
        parts.RemoveAll(part => part.Count == 0);
        var isLine = kind.EndsWith("LineString", StringComparison.OrdinalIgnoreCase);
        var isArea = kind.EndsWith("Polygon", StringComparison.OrdinalIgnoreCase);
        var isFinite = parts.TrueForAll(part => part.TrueForAll(vertex => double.IsFinite(vertex.X + vertex.Y)));
        return parts.Count > 0 ? new(isLine, parts, isArea) { IsBroken = !isFinite } : null;
    }

    public static Figure? Of(string kind, params IEnumerable<Vertex> vertices) => Of(kind, [vertices.ToList()]);

    public static Figure At(MapPoint point) => new(IsLine: false, [new() { new(point.X, point.Y) }]);

    /// <summary>What stands for it as the text of a cell. A row that read as the header would be skipped.</summary>
    public override string ToString() => "(coordinates)";

    /// <summary>The vertices of a line in one piece, or else null.</summary>
    public List<Vertex>? Line => IsLine && Parts is [{ Count: > 1 } only] ? only : null;

    /// <summary>The point halfway along a line in one piece, and otherwise the middle of the extent.</summary>
    public MapPoint Middle()
    {
        if (Parts is [[var only]])
        {
            return only.Point;
        }

        var middle = Line is { Count: > 2 } line ? Halfway(line) : ExtentOf(Parts.SelectMany(part => part)).Centre;
        return new(middle.X, middle.Y);
    }

    public static Envelope ExtentOf(IEnumerable<Vertex> vertices) => new(vertices.Select(CoordinateOf));

    public Figure WithAxesSwapped() =>
        this with
        {
            Parts = Parts.ConvertAll(part => part.ConvertAll(vertex => new Vertex(vertex.Y, vertex.X, vertex.Z))),
        };

    private static Coordinate CoordinateOf(Vertex vertex) => new(vertex.X, vertex.Y);

    private static Coordinate Halfway(List<Vertex> vertices)
    {
        var line = new LineString([.. vertices.Select(CoordinateOf)]);
        return new LengthIndexedLine(line).ExtractPoint(line.Length / 2);
    }
}
