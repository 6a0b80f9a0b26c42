using RiskPipeline.Model.Roads;
using RiskPipeline.Model.Terrain;
using RiskPipeline.Reporting.Reports;

namespace RiskPipeline.Reporting.Roads;

/// <summary>What pages ask of a run's roads.</summary>
internal static class RoadViews
{
    public static RoadVertex ToVertex(this RunTerrain terrain, FramePoint point)
    {
        var place = terrain.ToLatLon(point);
        return RoadVertex.At(place.Lat, place.Lon);
    }

    public static RoadClass RankOf(RoadClass kind) => kind == RoadClass.Rail ? RoadClass.Primary : kind;

    /// <summary>
    /// The roads and railways in a box, thinned for drawing. Where there are too many, the lowest classes are left out.
    /// </summary>
    /// <param name="steps">The box's height is drawn in about this many steps.</param>
    public static List<RoadLine> ForDrawing(this RunRoads roads, RoadBox box, int steps, int mostVertices)
    {
        var plane = new LocalPlane(box.Middle());
        var stepM = plane.DistanceM(new(box.South, box.West), new(box.North, box.East)) / steps;
        var byRank = Array.ConvertAll(new int[(int)RoadClass.Path], _ => new List<RoadLine>());
        var ranks = byRank.Length;
        var vertices = 0;
        foreach (var line in roads.LinesIn(box))
        {
            var rank = (int)RankOf(line.Class);
            if (rank < ranks && line.Thinned(plane, Math.Max(1, stepM)) is { } thinned)
            {
                byRank[rank].Add(thinned);
                vertices += thinned.Vertices.Length;
            }

            while (vertices > mostVertices)
            {
                vertices -= byRank[--ranks].Sum(dropped => dropped.Vertices.Length);
            }
        }

        return [.. byRank.Take(ranks).SelectMany(lines => lines)];
    }

    /// <summary>
    /// The first place at which a way of water crosses a road on the ground. Null where it crosses none.
    /// </summary>
    public static RoadVertex? FirstCrossedBy(this RunRoads roads, RoadVertex[] way)
    {
        var lines = roads.LinesIn(RoadBox.Of(way)).ToList();
        var crossings =
            from step in Enumerable.Range(1, way.Length - 1)
            from line in lines
            where line is { IsOnGround: true, Class: not RoadClass.Path }
            from foot in LocalPlane.Crossings(line.Vertices, way[step - 1], way[step])
            select (RoadVertex?)foot.On(line.Vertices);
        return crossings.FirstOrDefault();
    }

    /// <summary>One vertex for each square of a grid that the line enters, so that lines which met still do.</summary>
    public static RoadLine? Thinned(this RoadLine line, LocalPlane plane, double stepM)
    {
        (double East, double North) Square(RoadVertex vertex) =>
            (Math.Floor(plane.EastM(vertex) / stepM), Math.Floor(plane.NorthM(vertex) / stepM));

        List<RoadVertex> kept = [line.Vertices[0]];
        var last = Square(kept[0]);
        foreach (var vertex in line.Vertices)
        {
            if (Square(vertex) is var square && square != last)
            {
                kept.Add(vertex);
                last = square;
            }
        }

        if (kept.Count == 1)
        {
            return null;
        }

        kept[^1] = line.Vertices[^1];
        return line with { Vertices = [.. kept] };
    }
}
