using System.Globalization;
using RiskPipeline.Model.Settings;
using static System.FormattableString;

namespace RiskPipeline.Ingest.Tests.Roads;

/// <summary>Road files for tests. Coordinates are metres from one corner.</summary>
internal static class SmallMaps
{
    public const int East = 500_000;
    public const int North = 6_800_000;

    public static readonly string Main = Line("highway=secondary ref=F1", "0,0 1000,0 2000,0 3000,0");

    public static string Osm(string beyond) =>
        $"""
            <osm version="0.6">
            <node id="1" lat="47" lon="9"/><node id="2" lat="47" lon="9.02"/><node id="3" lat="47" lon="9.021"/>
            <node id="4" lat="47.0001" lon="9.0205"/><node id="5" lat="46.9999" lon="9.0205"/>
            <node id="6" lat="47.01" lon="9.02"/>
            <way id="10"><nd ref="1"/><nd ref="2"/><nd ref="3"/>{beyond}<tag k="highway" v="tertiary"/></way>
            <way id="11"><nd ref="2"/><nd ref="6"/><tag k="highway" v="residential"/></way>
            <way id="20"><nd ref="4"/><nd ref="5"/><tag k="waterway" v="stream"/><tag k="tunnel" v="culvert"/>
            <tag k="diameter" v="600"/></way>
            </osm>
            """;

    public static Task<RoadReading> Read(string culvert, params string[] lines) =>
        RoadReading.OfFiles(new RoadSettings(), ("roads.geojson", Layer(lines)), ("culverts.csv", Culverts(culvert)));

    public static string Culverts(string place) => $"id,easting,northing,diameter_m\na,{Point(place)},0.6\n";

    public static string Point(string place)
    {
        var metres = Array.ConvertAll(place.Split(','), text => double.Parse(text, CultureInfo.InvariantCulture));
        return Invariant($"{East + metres[0]},{North + metres[1]}");
    }

    public static string Line(string tags, string points)
    {
        var properties = string.Join(',', tags.Split(' ').Select(tag => $"\"{tag.Replace("=", "\":\"")}\""));
        var coordinates = string.Join(',', points.Split(' ').Select(point => $"[{Point(point)}]"));
        return $$$"""
            {"type":"Feature","properties":{{{{properties}}}},
            "geometry":{"type":"LineString","coordinates":[{{{coordinates}}}]}}
            """;
    }

    public static string Layer(params string[] lines) =>
        $$"""{"type":"FeatureCollection","features":[{{string.Join(',', lines)}}]}""";
}
