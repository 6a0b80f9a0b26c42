using System.Globalization;
using System.Text;
using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Model.Roads;
using RiskPipeline.Reporting.Reports;
using RiskPipeline.Reporting.Roads;

namespace RiskPipeline.Reporting.Html.Ranking;

/// <summary>The roads and streams beneath a map, as text for its script.</summary>
internal static class MapLines
{
    private const int Steps = 1500;
    private const int MostVertices = 20_000;
    private const double LeastMarginM = 2000;

    /// <summary>The map of a country would have to load all its roads, to show hardly any.</summary>
    private const double MostAcrossM = 400_000;

    /// <summary>The same for catchments, which are stored in the order of their ids.</summary>
    private const int MostBatches = 4;

    /// <summary>About a metre.</summary>
    private const double StepsPerDegree = 1e5;

    /// <summary>
    /// A shape is a kind of line, then latitudes and longitudes in hundred-thousandths of a degree, each as the step
    /// from the one before.
    /// </summary>
    public static IEnumerable<(string? Name, string Shape)> Around(PageContext page, IReadOnlyList<MapPoint> points)
    {
        var places = points.Select(point => new LatLon(point.Lat, point.Lon));
        if (page.Settings.TileUrl is not null || GeoBox.Around(places) is not { } marks)
        {
            return [];
        }

        var acrossM = new LatLon(marks.South, marks.West).DistanceM(new(marks.North, marks.East));
        if (acrossM > MostAcrossM)
        {
            return [];
        }

        var box = RoadBox
            .Of([RoadVertex.At(marks.South, marks.West), RoadVertex.At(marks.North, marks.East)])
            .Grown(LeastMarginM + (acrossM / 4));
        var mapped = page.Roads?.StreamsIn(box).Select(stream => stream.Vertices) ?? [];
        var streams = mapped
            .Concat(FlowPaths(page.Terrain))
            .Where(path => RoadBox.Of(path).Meets(box))
            .Take(MostVertices / 4)
            .ToList();
        var roads = page.Roads?.ForDrawing(box, Steps, MostVertices) ?? [];
        var stride = 1 + (streams.Sum(path => path.Length) / MostVertices);
        return
        [
            .. streams.Select(path =>
                (default(string), Spell("stream", path.Where((_, i) => i % stride == 0 || i == path.Length - 1)))
            ),
            .. roads.Select(road =>
                (road.Name, Spell(road.Class <= RoadClass.Secondary ? "main" : "minor", road.Vertices))
            ),
        ];
    }

    private static IEnumerable<RoadVertex[]> FlowPaths(RunTerrain? terrain) =>
        terrain?.Summary.BatchHashes.Length <= MostBatches
            ? from catchment in terrain.Catchments()
            where catchment.Stream.Length > 1
            select Array.ConvertAll(catchment.Stream, terrain.ToVertex)
            : [];

    private static string Spell(string kind, IEnumerable<RoadVertex> vertices)
    {
        var text = new StringBuilder(kind);
        var (lastNorth, lastEast) = (0L, 0L);
        foreach (var vertex in vertices)
        {
            var north = (long)Math.Round(vertex.Lat * StepsPerDegree);
            var east = (long)Math.Round(vertex.Lon * StepsPerDegree);
            text.Append(CultureInfo.InvariantCulture, $",{north - lastNorth},{east - lastEast}");
            (lastNorth, lastEast) = (north, east);
        }

        return text.ToString();
    }
}
