using RiskPipeline.Ingest.Roads.Formats;

namespace RiskPipeline.Ingest.Roads.Osm;

internal static class OsmTags
{
    /// <summary>The way as a link with no geometry yet, or null if it is no road, path, railway or car ferry.</summary>
    public static RoadLink? LinkOf(OsmWay way)
    {
        if (way["area"] == "yes" || ClassOf(way) is not { } kind)
        {
            return null;
        }

        var isRoundabout = way["junction"] is "roundabout" or "circular";
        var isOneWay = way["oneway"] is "yes" or "-1" || (kind == RoadClass.Motorway && way["oneway"] != "no");
        var traits = isRoundabout ? LinkTraits.Roundabout : LinkTraits.None;
        traits |= isOneWay ? LinkTraits.OneWay : 0;
        traits |= IsSet(way["bridge"]) ? LinkTraits.Bridge : 0;
        traits |= IsSet(way["tunnel"]) && !RoadWords.StaysOnGround(way["tunnel"]) ? LinkTraits.Tunnel : 0;
        traits |= IsBarred(way) ? LinkTraits.Barred : 0;
        return new RoadLink { Class = kind, Traits = traits };
    }

    public static string RoadOf(OsmWay way) =>
        way["ref"] is { Length: > 0 } number ? number.Split(';')[0] : way["name"];

    public static bool IsCulvert(OsmWay way) => way["waterway"].Length > 0 && way["tunnel"] == "culvert";

    /// <summary>Water in the open, which needs a culvert or a bridge wherever a road crosses it.</summary>
    public static bool IsOpenWater(OsmWay way) =>
        way["waterway"] is "river" or "stream" or "ditch" or "drain" or "canal"
        && !IsSet(way["tunnel"])
        && !IsSet(way["bridge"])
        && !IsSet(way["ford"]);

    private static RoadClass? ClassOf(OsmWay way)
    {
        if (way["route"] == "ferry")
        {
            var takesCars = IsSet(way["motorcar"]) || IsSet(way["motor_vehicle"]);
            return takesCars && !IsBarred(way) ? RoadClass.Ferry : null;
        }

        if (way["railway"] is "rail" or "narrow_gauge")
        {
            return way["service"].Length == 0 ? RoadClass.Rail : null;
        }

        return way["highway"] is { Length: > 0 } highway ? RoadWords.Highways.Find(highway) : null;
    }

    private static bool IsBarred(OsmWay way) =>
        Array.Find(RoadWords.AccessKeys, way.Tags.ContainsKey) is { } key && RoadWords.Bars(way[key]);

    private static bool IsSet(string value) => value is not ("" or "no");
}
