using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Roads.Formats;

internal enum LayerKind
{
    /// <summary>Culverts, which may be lines too, or anything else.</summary>
    Other,
    Roads,

    /// <summary>Lines that join up like roads, with nothing else to say that they are.</summary>
    LikelyRoads,
    Railways,
    Streams,
}

/// <summary>Tells what a layer of lines shows, by its headings, its name and how its lines lie.</summary>
internal static partial class LayerKinds
{
    private const int SampleLines = 2000;
    private const double LongestUsualBarrelM = 60;
    private const double MetresPerDegree = 80_000;

    private const string BarrelHeadings =
        "diameter|diameter_m|diameter_mm|diam|height_m|cover_m|barrels|area_km2|"
        + "dimensjon|innvendig diameter|culvert_id";
    private const string RoadHeadings =
        "highway|roadclass|road_class|vegkategori|vegkat|typeveg|oneway|maxspeed|fartsgrense|lanes";
    private const string StreamHeadings =
        "waterway|elvenavn|elvid|strekninglnr|vassdragsnr|streamorder|stream_order|reachcode";

    public static LayerKind Of(HeadedTable table, bool hasMappedHeadings)
    {
        var geometry = Array.IndexOf(table.Headers, RawTable.GeometryHeader);
        if (geometry < 0 || table.IndexOf(BarrelHeadings) >= 0)
        {
            return LayerKind.Other;
        }

        var sample = Sample(table, geometry);
        var name = Path.GetFileName(table.Raw.Name);
        if (sample.Count == 0 || OtherName().IsMatch(name.Split('#')[^1]))
        {
            return LayerKind.Other;
        }

        var named = hasMappedHeadings ? LayerKind.Roads : Named(table, name);
        var joinsUp = JoinsUp(sample);
        var isLong = sample.Select(SpanM).Order().ElementAt(sample.Count / 2) > LongestUsualBarrelM;
        if (named != LayerKind.Other)
        {
            return joinsUp || isLong ? named : LayerKind.Other;
        }

        return joinsUp && sample.Max(SpanM) > LongestUsualBarrelM ? LayerKind.LikelyRoads : LayerKind.Other;
    }

    // A GeoPackage's layer says more than its file's name does.
    private static LayerKind Named(HeadedTable table, string name) =>
        name.Split('#').Select(ByName).LastOrDefault(kind => kind != LayerKind.Other, ByHeadings(table));

    private static LayerKind ByName(string name) =>
        name switch
        {
            _ when RailName().IsMatch(name) => LayerKind.Railways,
            _ when RoadName().IsMatch(name) => LayerKind.Roads,
            _ when StreamName().IsMatch(name) => LayerKind.Streams,
            _ => LayerKind.Other,
        };

    private static LayerKind ByHeadings(HeadedTable table) =>
        table switch
        {
            _ when table.IndexOf(RoadHeadings) >= 0 => LayerKind.Roads,
            _ when table.IndexOf(StreamHeadings) >= 0 => LayerKind.Streams,
            _ when table.IndexOf("railway|banenavn") >= 0 => LayerKind.Railways,
            _ => LayerKind.Other,
        };

    /// <summary>The first lines, or none if the layer's first geometry is no line.</summary>
    private static List<List<Vertex>> Sample(HeadedTable table, int geometry)
    {
        List<List<Vertex>> lines = [];
        foreach (var row in table.Records().Take(SampleLines))
        {
            var figure = Geometries.In(row, geometry);
            if (figure is { IsLine: false } && lines.Count == 0)
            {
                break;
            }

            lines.AddRange(figure is { IsLine: true } ? figure.Parts : []);
        }

        return lines;
    }

    /// <summary>
    /// Whether a third of the lines end where another does. A ring, such as a contour, meets only itself.
    /// </summary>
    private static bool JoinsUp(List<List<Vertex>> lines)
    {
        var open = lines
            .Select(line => (From: line[0].Point, To: line[^1].Point))
            .Where(line => line.From != line.To)
            .Distinct()
            .ToList();
        var meeting = open.SelectMany(line => new[] { line.From, line.To }).CountBy(end => end).ToDictionary();
        return open.Count(line => meeting[line.From] > 1 || meeting[line.To] > 1) * 3 >= lines.Count;
    }

    private static double SpanM(List<Vertex> line)
    {
        var extent = Figure.ExtentOf(line);
        return extent.Diameter * (Positions.IsInDegrees(new(extent.MinX, extent.MinY)) ? MetresPerDegree : 1);
    }

    [GeneratedRegex(
        "culvert|kulvert|stikkrenn|contour|h(ø|o|oe)ydekurve|boundar|grense|ditch|gr(ø|o|oe)ft",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OtherName();

    [GeneratedRegex(
        "road|street|highway|veglenke|ve[gi]nett|ruttger|(?<![a-z])ve[gi](er)?(?![a-z])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex RoadName();

    [GeneratedRegex("(?<![a-z])rail|jernbane|banenett", RegexOptions.IgnoreCase)]
    private static partial Regex RailName();

    [GeneratedRegex(
        "stream|(?<![a-z])river|waterway|flowline|(?<![a-z])elv(er|is|enett)?(?![a-z])|bekk",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex StreamName();
}
