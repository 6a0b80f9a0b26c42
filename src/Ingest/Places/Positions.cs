using System.Globalization;
using System.Text.RegularExpressions;
using RiskPipeline.Engineering.Inputs;
using RiskPipeline.Ingest.Cells;
using RiskPipeline.Ingest.Spellings;
using static RiskPipeline.Engineering.Inputs.CoreColumns;

namespace RiskPipeline.Ingest.Places;

/// <summary>Gives records their position.</summary>
internal static partial class Positions
{
    public static readonly Column[] AllColumns = [Lat, Lon, Easting, Northing, Epsg];

    public static LatLon? Of(CulvertRecord record) =>
        record.Number(Lat) is { } lat && record.Number(Lon) is { } lon ? new LatLon(lat, lon) : null;

    /// <summary>The code at the end of a label such as "EPSG:25833" or "urn:ogc:def:crs:EPSG::5973".</summary>
    public static int? EpsgOf(string? label) =>
        label is null ? null
        : label.EndsWith("CRS84", StringComparison.OrdinalIgnoreCase) ? 4326
        : Numeral.Parse(label) is > 0 and < 100_000 and var code ? (int)code
        : TrailingCode().Match(label) is { Success: true } match
            ? int.Parse(match.ValueSpan, CultureInfo.InvariantCulture)
        : null;

    /// <summary>The middle of the extent of a geometry in well-known text.</summary>
    public static (double X, double Y)? Middle(ReadOnlySpan<char> wkt)
    {
        if (wkt.IndexOf('(') is not (var start and >= 0) || wkt[^1] != ')')
        {
            return null;
        }

        var (west, east, south, north) = (double.MaxValue, double.MinValue, double.MaxValue, double.MinValue);
        var body = wkt[start..];
        Span<Range> parts = stackalloc Range[3];
        foreach (var range in body.Split(','))
        {
            var point = body[range][(body[range].LastIndexOf('(') + 1)..].Trim(" )\t\r\n");
            if (
                point.Split(parts, ' ', StringSplitOptions.RemoveEmptyEntries) < 2
                || Numeral.Parse(point[parts[0]]) is not { } x
                || Numeral.Parse(point[parts[1]]) is not { } y
            )
            {
                return null;
            }

            (west, east, south, north) = (Math.Min(west, x), Math.Max(east, x), Math.Min(south, y), Math.Max(north, y));
        }

        return ((west / 2) + (east / 2), (south / 2) + (north / 2));
    }

    /// <param name="isNorway">Latitude is then the larger of two angles, whichever comes first.</param>
    public static void SetGeometry(Draft draft, ReadOnlySpan<char> wkt, int? epsg, bool isNorway = false)
    {
        if (Middle(wkt) is var (x, y))
        {
            var isSwapped = isNorway && x > y;
            SetPoint(draft, isSwapped ? y : x, isSwapped ? x : y, epsg);
        }
        else if (!Words.IsUnknown(wkt) && !wkt.EndsWith("EMPTY", StringComparison.OrdinalIgnoreCase))
        {
            draft.Warn(Lat, $"the geometry '{Words.Shorten(wkt)}' cannot be read, and gives no position");
        }
    }

    /// <summary>Sets a position from a geometry, unless the row's own columns give one.</summary>
    public static void SetPoint(Draft draft, double x, double y, int? epsg)
    {
        if (draft.Mentions(Lat) || draft.Mentions(Lon) || draft.Mentions(Easting) || draft.Mentions(Northing))
        {
            return;
        }

        // Norwegian surveyors call the northing x.
        (x, y) = Easting.Possible.Contains(x) ? (x, y) : (y, x);
        if (Lon.Possible.Contains(x) && Lat.Possible.Contains(y))
        {
            draft.Set(Lat, y);
            draft.Set(Lon, x);
        }
        else if (Easting.Possible.Contains(x) && Northing.Possible.Contains(y))
        {
            draft.Set(Easting, x);
            draft.Set(Northing, y);
            if (
                epsg is { } code
                && Epsg.Possible.Contains(code)
                && !Projection.IsGeographic(code)
                && !draft.Mentions(Epsg)
            )
            {
                draft.Set(Epsg, code);
            }
        }
        else
        {
            draft.Warn(
                Lat,
                FormattableString.Invariant(
                    $"the coordinates {x} and {y} are neither degrees nor UTM, and give no position"
                )
            );
        }
    }

    /// <summary>Derives latitude and longitude from an easting and a northing.</summary>
    public static void Complete(Draft draft, int defaultEpsg)
    {
        if (
            draft.Mentions(Lat)
            || draft.Mentions(Lon)
            || draft.Number(Easting) is not { } easting
            || draft.Number(Northing) is not { } northing
            || (draft.Mentions(Epsg) ? draft.Number(Epsg) : defaultEpsg) is not { } code
        )
        {
            return;
        }

        var isDegrees = Lon.Possible.Contains(easting) && Lat.Possible.Contains(northing);
        if (isDegrees && !Projection.IsGeographic((int)code))
        {
            draft.Warn(
                Easting,
                "the easting and northing are too small for UTM, and give no position: put degrees under lat and lon"
            );
        }
        else if (
            (isDegrees ? new LatLon(northing, easting) : Projection.ToLatLon(easting, northing, (int)code)) is { } place
        )
        {
            draft.Set(Lat, place.Lat, Origin.Derived);
            draft.Set(Lon, place.Lon, Origin.Derived);
        }
        else
        {
            draft.WarnOnce(Epsg, $"EPSG:{(int)code} is not a UTM system, so its positions get no lat and lon");
        }
    }

    [GeneratedRegex("(?<![0-9])[0-9]{4,5}$")]
    private static partial Regex TrailingCode();
}
