using System.Globalization;
using System.Text;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Model.Geography.Systems;

namespace RiskPipeline.Ingest.Places;

/// <summary>A geometry's vertices, part by part.</summary>
internal sealed record Figure(bool IsLine, List<List<Vertex>> Parts)
{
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

/// <summary>
/// Geometry as the text of a cell. Reading is lenient, since people type it and exports leave out its kind.
/// </summary>
internal static class WellKnownText
{
    private const int MostVertices = 50_000;

    /// <summary>Null where the text is empty or cannot be read.</summary>
    public static Figure? Parse(ReadOnlySpan<char> wkt)
    {
        var start = wkt.IndexOf('(');
        if (start < 0 || wkt[^1] != ')')
        {
            return null;
        }

        var kind = wkt[..start].TrimEnd();
        var isThirdAMeasure = kind is [.., not ('Z' or 'z'), 'M' or 'm'];
        List<List<Vertex>> parts = [];
        var body = wkt[start..];
        Span<Range> numbers = stackalloc Range[4];
        foreach (var range in body.Split(','))
        {
            var opening = body[range].LastIndexOf('(');
            var point = body[range][(opening + 1)..].Trim(" )\t\r\n");
            var count = point.Split(numbers, ' ', StringSplitOptions.RemoveEmptyEntries);
            if (count < 2 || Numeral.Parse(point[numbers[0]]) is not { } x)
            {
                return null;
            }

            if (Numeral.Parse(point[numbers[1]]) is not { } y)
            {
                return null;
            }

            if (opening >= 0)
            {
                parts.Add([]);
            }

            var z = count > 2 && !isThirdAMeasure ? Numeral.Parse(point[numbers[2]]) : null;
            parts[^1].Add(new(x, y, z ?? double.NaN));
        }

        return new(kind.Contains("LINESTRING", StringComparison.OrdinalIgnoreCase), parts);
    }

    /// <summary>
    /// A point or a line in full. Anything else, and a very long line, is cut down to two corners of its extent, which
    /// is all that a position needs. Null where there is no vertex.
    /// </summary>
    /// <param name="kind">As GeoJSON names it.</param>
    public static string? Write(string kind, List<List<Vertex>> parts)
    {
        parts.RemoveAll(part => part.Count == 0);
        if (parts.Count == 0)
        {
            return null;
        }

        var isLine = kind.EndsWith("LineString", StringComparison.OrdinalIgnoreCase);
        if (isLine && parts.Sum(part => part.Count) <= MostVertices)
        {
            return parts is [var line]
                ? $"LINESTRING {Write(line)}"
                : $"MULTILINESTRING ({string.Join(", ", parts.Select(Write))})";
        }

        if (parts is [[var point]])
        {
            return $"POINT {Write([new(point.X, point.Y)])}";
        }

        var (low, high) = new Figure(IsLine: false, parts).Extent();
        var isArea = kind.EndsWith("Polygon", StringComparison.OrdinalIgnoreCase);
        return $"{(isArea ? "POLYGON" : "MULTIPOINT")} {Write([low, high])}";
    }

    private static string Write(List<Vertex> vertices)
    {
        var text = new StringBuilder();
        foreach (var (x, y, z) in vertices)
        {
            text.Append(text.Length == 0 ? "(" : ", ").Append(CultureInfo.InvariantCulture, $"{x} {y}");
            if (double.IsFinite(z))
            {
                text.Append(CultureInfo.InvariantCulture, $" {z}");
            }
        }

        return text.Append(')').ToString();
    }
}
