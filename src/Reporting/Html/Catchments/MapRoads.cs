using System.Globalization;
using System.Text;
using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Model.Inputs;
using RiskPipeline.Model.Roads;
using RiskPipeline.Reporting.Catchments;
using RiskPipeline.Reporting.Roads;

namespace RiskPipeline.Reporting.Html.Catchments;

/// <summary>The roads beneath the list's map, as text for its script.</summary>
internal static class MapRoads
{
    private const int Steps = 1500;
    private const int MostVertices = 20_000;
    private const double LeastMarginM = 2000;

    /// <summary>The map of a country would have to load all its roads, to show hardly any.</summary>
    private const double MostAcrossM = 400_000;

    /// <summary>About a metre.</summary>
    private const double StepsPerDegree = 1e5;

    /// <summary>
    /// Lines between semicolons. Each is its width in pixels, then latitudes and longitudes in hundred-thousandths of
    /// a degree, each as the step from the one before. Null where there is nothing to draw.
    /// </summary>
    public static string? Around(RunRoads roads, IEnumerable<LatLon> places)
    {
        if (GeoBox.Around(places) is not { } marks)
        {
            return null;
        }

        var acrossM = new LatLon(marks.South, marks.West).DistanceM(new(marks.North, marks.East));
        if (acrossM > MostAcrossM)
        {
            return null;
        }

        var box = RoadBox.Of([RoadVertex.At(marks.South, marks.West), RoadVertex.At(marks.North, marks.East)]);
        var lines = roads.ForDrawing(box.Grown(LeastMarginM + (acrossM / 4)), Steps, MostVertices);
        return lines.Count == 0 ? null : string.Join(';', lines.Select(Spell));
    }

    private static string Spell(RoadLine line)
    {
        var text = new StringBuilder(line.Class <= RoadClass.Secondary ? "1.6" : "0.8");
        var lastNorth = 0L;
        var lastEast = 0L;
        foreach (var vertex in line.Vertices)
        {
            var north = (long)Math.Round(vertex.Lat * StepsPerDegree);
            var east = (long)Math.Round(vertex.Lon * StepsPerDegree);
            text.Append(CultureInfo.InvariantCulture, $",{north - lastNorth},{east - lastEast}");
            lastNorth = north;
            lastEast = east;
        }

        return text.ToString();
    }
}
