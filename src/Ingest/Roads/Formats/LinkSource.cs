using RiskPipeline.Ingest.Gathering;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Roads.Osm;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Roads.Formats;

/// <summary>One file of lines that is being read. It says which of them cannot be used, and why.</summary>
internal sealed class LinkSource(Source source, Action<MapLine> keep)
{
    private const int MostWarnings = 100;

    // Beyond this the map's scale is no longer near 1, as in web Mercator.
    private const double MostScaleError = 0.005;

    private int count;
    private int warnings;

    public Source Source => source;

    public bool HasLinks { get; private set; }

    /// <summary>Null unless the file is of a kind that maps culverts too.</summary>
    public List<OsmCulvert>? Culverts { get; set; }

    /// <summary>Starts a record, in a file that does not number them.</summary>
    public void BeginNext() => source.Begin(++count, "");

    public void Add(MapLine line)
    {
        HasLinks |= line.Kind == MapLineKind.Link;
        keep(line);
    }

    /// <summary>Adds a link with these points, and measures it.</summary>
    /// <param name="link">Its length is the file's own figure, or zero.</param>
    public void Add(RoadLink link, string road, List<Vertex> points, DeclaredSystem? declared)
    {
        if (VerticesOf(points, declared) is not { } vertices)
        {
            return;
        }

        var system = SystemOf(points[0], declared);
        var groundM = LocalPlane.LengthM(vertices);
        var mapM = system.IsGeographic ? groundM : MapLength(points) * system.MetresPerUnit;
        var measuredM = Math.Abs(mapM - groundM) <= MostScaleError * groundM ? mapM : groundM;

        // A simplified line is shorter than its road. A figure outside this range is in another unit.
        var isRecordedUsable =
            link.LengthM > 0 && link.LengthM >= (0.99 * measuredM) - 1 && link.LengthM < 3 * measuredM;
        link = link with
        {
            Vertices = vertices,
            LengthM = isRecordedUsable ? link.LengthM : (float)measuredM,
            Start = link.Start with { HeightM = HeightOf(points[0]) },
            End = link.End with { HeightM = HeightOf(points[^1]) },
        };
        Add(new(MapLineKind.Link, link, road));
    }

    public void AddWaterway(List<Vertex> points, DeclaredSystem? declared)
    {
        if (VerticesOf(points, declared) is { } vertices)
        {
            Add(MapLine.Of(MapLineKind.Stream, vertices));
        }
    }

    public void WarnOfNoLine()
    {
        if (++warnings <= MostWarnings)
        {
            source.Draft.Warn(
                null,
                "the geometry is not a line on the earth, and is left out of the network",
                "geometrien er ikke en gyldig linje, og er utelatt fra vegnettet"
            );
        }
        else if (warnings == MostWarnings + 1)
        {
            source.Draft.WarnOnce(
                null,
                $"more than {MostWarnings} lines are left out, and the rest are not listed",
                $"mer enn {MostWarnings} linjer er utelatt, og resten listes ikke"
            );
        }
    }

    /// <summary>Where the file names no system, small numbers are degrees and others follow the settings.</summary>
    public CoordinateSystem SystemOf(Vertex point, DeclaredSystem? declared)
    {
        if (declared is null && Positions.IsInDegrees(point.Point))
        {
            return CoordinateSystem.Wgs84;
        }

        declared ??= source.Locator.Default;
        return declared.System
            ?? throw new InvalidDataException($"its coordinate system, {declared.Name}, is not understood");
    }

    // Files write a missing height as 0 or -999999.
    private static float HeightOf(Vertex point) =>
        point.Z is > -1000 and < 10_000 and not 0 ? (float)point.Z : float.NaN;

    private static double MapLength(List<Vertex> points) =>
        points.Zip(points.Skip(1), (from, to) => double.Hypot(to.X - from.X, to.Y - from.Y)).Sum();

    /// <summary>Null, with a warning, if there are fewer than two points or one is nowhere on earth.</summary>
    private RoadVertex[]? VerticesOf(List<Vertex> points, DeclaredSystem? declared)
    {
        var system = points.Count < 2 ? null : SystemOf(points[0], declared);
        var places = system is null ? [] : points.ConvertAll(point => system.ToLatLon(point.Point));
        if (system is null || !places.TrueForAll(place => place.IsOnEarth))
        {
            WarnOfNoLine();
            return null;
        }

        return [.. places.Select(place => RoadVertex.At(place.Lat, place.Lon))];
    }
}
