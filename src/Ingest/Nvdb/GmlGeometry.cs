using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Spellings;

namespace RiskPipeline.Ingest.Nvdb;

/// <summary>Gathers the points, lines and areas of one GML feature.</summary>
internal sealed class GmlGeometry
{
    private readonly List<List<Vertex>> points = [];
    private readonly List<List<Vertex>> lines = [];
    private readonly List<List<Vertex>> areas = [];
    private List<List<Vertex>>? current;
    private int? dimension;
    private string? unreadable;

    /// <summary>The line was made from the road's, and is not the barrel's.</summary>
    public bool FollowsRoad { get; set; }

    public static bool HoldsCoordinates(string element) => element is "pos" or "posList" or "coordinates";

    /// <summary>Null unless the text is the numbers of whole points.</summary>
    public static List<Vertex>? VerticesIn(string text, int? dimension, bool isOnePoint = false)
    {
        var numbers = Array.ConvertAll(
            text.Split([' ', '\t', '\r', '\n', ','], StringSplitOptions.RemoveEmptyEntries),
            word => Numeral.Parse(word) ?? double.NaN
        );
        var width = isOnePoint ? Math.Max(numbers.Length, 2) : dimension ?? DimensionOf(numbers);
        var vertices = numbers.Chunk(width).ToList();
        return vertices.TrueForAll(vertex => vertex.Length == width && !double.IsNaN(vertex[0] + vertex[1]))
            ? vertices.ConvertAll(vertex => new Vertex(vertex[0], vertex[1], width > 2 ? vertex[2] : double.NaN))
            : null;
    }

    public void Enter(string element, string? srsDimension)
    {
        dimension = srsDimension is "2" or "3" ? srsDimension[0] - '0' : dimension;
        var kind = element switch
        {
            "Envelope" or "Box" => [],
            "Point" => points,
            "LineString" or "LineStringSegment" or "Arc" or "ArcString" => lines,
            "LinearRing" => areas,
            _ => null,
        };
        kind?.Add([]);
        current = kind ?? current;
    }

    public void Add(string element, string text)
    {
        if (current is null)
        {
            Enter(element == "posList" ? "LineString" : "Point", null);
        }

        var vertices = VerticesIn(text, dimension, isOnePoint: element == "pos");
        current![^1].AddRange(vertices ?? []);
        unreadable = vertices is null ? UserText.Shorten(text) : unreadable;
    }

    public void SetOn(NvdbObject item)
    {
        var line = Figure.Of(FollowsRoad ? "Curve" : "LineString", lines);
        var point = Figure.Of("Point", points);
        item.Set(NvdbField.Geometry, point ?? line ?? Figure.Of("Polygon", areas));
        item.Set(NvdbField.Geometry, unreadable);
        item.Set(NvdbField.OwnLine, point is null ? null : line);
    }

    /// <summary>Where the file does not say: the third number is either a height or close to the first.</summary>
    private static int DimensionOf(double[] numbers)
    {
        var isThirdAnotherX = numbers is [var x, _, var third, ..] && Math.Abs(third - x) < Math.Abs(x) / 10;
        return numbers.Length % 3 == 0 && (numbers.Length % 2 == 1 || !isThirdAnotherX) ? 3 : 2;
    }
}
