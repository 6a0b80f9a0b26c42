using RiskPipeline.Ingest.Cells;
using static RiskPipeline.Model.Inputs.CoreColumns;

namespace RiskPipeline.Ingest.Places;

internal static class Positions
{
    /// <summary>Two positions this close are the same, as far as a survey can tell.</summary>
    public const double SamePlaceM = 25;

    public static readonly Column[] AllColumns = [Lat, Lon, Easting, Northing, Epsg];

    public static LatLon? Of(CulvertRecord record) =>
        record.Number(Lat) is { } lat && record.Number(Lon) is { } lon ? new LatLon(lat, lon) : null;

    public static LatLon? Of(Draft draft) =>
        draft.Number(Lat) is { } lat && draft.Number(Lon) is { } lon ? new LatLon(lat, lon) : null;

    public static bool IsInDegrees(MapPoint point) => Lon.Possible.Contains(point.X) && Lat.Possible.Contains(point.Y);

    /// <summary>Whether the columns for an easting and a northing can hold the point.</summary>
    public static bool FitsColumns(MapPoint point) =>
        Easting.Possible.Contains(point.X) && Northing.Possible.Contains(point.Y);
}
