namespace RiskPipeline.Model.Geography.Systems;

/// <summary>A rectangle in degrees.</summary>
public readonly record struct GeoBox(double West, double South, double East, double North)
{
    /// <summary>The smallest that holds the places and another box. Null where there is nothing to hold.</summary>
    public static GeoBox? Around(IEnumerable<LatLon> places, GeoBox? box = null)
    {
        foreach (var (lat, lon) in places.Where(place => place.IsOnEarth))
        {
            var (west, south, east, north) = box ?? new GeoBox(lon, lat, lon, lat);
            box = new GeoBox(Math.Min(west, lon), Math.Min(south, lat), Math.Max(east, lon), Math.Max(north, lat));
        }

        return box;
    }
}
