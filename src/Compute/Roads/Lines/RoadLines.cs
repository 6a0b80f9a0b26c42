using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Model.Roads;

namespace RiskPipeline.Compute.Roads.Lines;

/// <summary>A line of water on a map.</summary>
public readonly record struct Waterway(ReadOnlyMemory<RoadVertex> Vertices, CrossingEvidence Evidence);

/// <summary>All the lines that the sources hold, before they are joined into a network.</summary>
public sealed class RoadLines
{
    private const int BlockVertices = 1 << 16;

    // Beyond this the map's scale is no longer near 1, as in web Mercator.
    private const double MostScaleError = 0.005;

    private RoadVertex[] block = [];
    private int used;

    public List<RoadLink> Links { get; } = [];

    public List<Waterway> Waterways { get; } = [];

    /// <summary>Locked gates and other barriers across a road.</summary>
    public List<RoadVertex> Barriers { get; } = [];

    /// <summary>The rectangles that extracts say they cover.</summary>
    public List<RoadBox> Extracts { get; } = [];

    public RoadNames Names { get; } = new();

    /// <summary>Vertices are kept in shared blocks, which spares an object for each line.</summary>
    public Memory<RoadVertex> Allot(int count)
    {
        if (used + count > block.Length)
        {
            block = new RoadVertex[Math.Max(BlockVertices, count)];
            used = 0;
        }

        used += count;
        return block.AsMemory(used - count, count);
    }

    public ReadOnlyMemory<RoadVertex> Keep(ReadOnlySpan<RoadVertex> vertices)
    {
        var kept = Allot(vertices.Length);
        vertices.CopyTo(kept.Span);
        return kept;
    }

    /// <summary>Null if there are fewer than two points, or one is nowhere on earth.</summary>
    public ReadOnlyMemory<RoadVertex>? Keep(List<Vertex> points, CoordinateSystem system)
    {
        if (points.Count < 2)
        {
            return null;
        }

        var kept = Allot(points.Count);
        var vertices = kept.Span;
        for (var i = 0; i < vertices.Length; i++)
        {
            var place = system.ToLatLon(points[i].Point);
            if (!place.IsOnEarth)
            {
                return null;
            }

            vertices[i] = RoadVertex.At(place.Lat, place.Lon);
        }

        return kept;
    }

    /// <summary>Adds a link with these points, and measures it. False if they make no line.</summary>
    /// <param name="link">Its length is the file's own figure, or zero.</param>
    public bool TryAdd(RoadLink link, List<Vertex> points, CoordinateSystem system)
    {
        if (Keep(points, system) is not { } vertices)
        {
            return false;
        }

        var groundM = LocalPlane.LengthM(vertices.Span);
        var mapM = system.IsGeographic ? groundM : MapLength(points) * system.MetresPerUnit;
        var measuredM = Math.Abs(mapM - groundM) <= MostScaleError * groundM ? mapM : groundM;

        // A simplified line is shorter than its road. A figure outside this range is in another unit.
        var isRecordedUsable =
            link.LengthM > 0 && link.LengthM >= (0.99 * measuredM) - 1 && link.LengthM < 3 * measuredM;
        Links.Add(
            link with
            {
                Vertices = vertices,
                LengthM = isRecordedUsable ? link.LengthM : (float)measuredM,
                Start = link.Start with { HeightM = HeightOf(points[0]) },
                End = link.End with { HeightM = HeightOf(points[^1]) },
            }
        );
        return true;
    }

    // Files write a missing height as 0 or -999999.
    private static float HeightOf(Vertex point) =>
        point.Z is > -1000 and < 10_000 and not 0 ? (float)point.Z : float.NaN;

    private static double MapLength(List<Vertex> points)
    {
        var length = 0.0;
        for (var i = 1; i < points.Count; i++)
        {
            var dx = points[i].X - points[i - 1].X;
            var dy = points[i].Y - points[i - 1].Y;
            length += Math.Sqrt((dx * dx) + (dy * dy));
        }

        return length;
    }
}
