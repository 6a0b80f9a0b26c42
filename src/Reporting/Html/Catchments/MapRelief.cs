using RiskPipeline.Model.Geography.Systems;
using RiskPipeline.Model.Terrain;
using RiskPipeline.Reporting.Reports;

namespace RiskPipeline.Reporting.Html.Catchments;

/// <summary>
/// The background of the list's map: the relief around the culverts, redrawn in the map's Web Mercator.
/// </summary>
internal sealed record MapRelief(string Image, GeoBox Box)
{
    private const int MostPixels = 1000;

    /// <summary>
    /// The stored relief has at most 64 cells to a pixel, and a larger part than this is too much to load.
    /// </summary>
    private const double MostCellsAcross = 64 * 6000;

    /// <summary>The projection is straight enough to be worked out only this often along a row.</summary>
    private const int StridePixels = 20;
    private const double LeastMarginDeg = 0.01;

    /// <summary>North, west, south and east, for the map's script.</summary>
    public string Bounds =>
        FormattableString.Invariant(
            $"{Box.North:0.######},{Box.West:0.######},{Box.South:0.######},{Box.East:0.######}"
        );

    /// <summary>Null where the run has no heights near the places.</summary>
    public static MapRelief? Around(RunTerrain terrain, IEnumerable<LatLon> places)
    {
        if (Extent(terrain, places) is not { } box)
        {
            return null;
        }

        var rim = Lattice((across, down) => terrain.FromLatLon(At(box, across, down))).ToList();
        var left = Math.Max(0, rim.Min(point => point.Column));
        var top = Math.Max(0, rim.Min(point => point.Row));
        var right = Math.Min(terrain.Frame.Columns, rim.Max(point => point.Column));
        var bottom = Math.Min(terrain.Frame.Rows, rim.Max(point => point.Row));
        if (
            Math.Max(right - left, bottom - top) is not (> 0 and < (float)MostCellsAcross)
            || terrain.ReliefOver(new(left, top), new(right, bottom), MostPixels * 3 / 2) is not { } relief
        )
        {
            return null;
        }

        var aspect = double.DegreesToRadians(box.East - box.West) / (Northing(box.North) - Northing(box.South));
        var side = Math.Min(MostPixels, 2 * Math.Max(relief.Width, relief.Height));
        var width = (int)Math.Ceiling(side * Math.Min(1, aspect));
        var height = (int)Math.Ceiling(side / Math.Max(1, aspect));
        var image = ShadePicture.ToDataUrl(Redraw(terrain, relief, box, width, height), width);
        return image is null ? null : new MapRelief(image, box);
    }

    /// <summary>The places with a wide margin, as far as the terrain reaches.</summary>
    private static GeoBox? Extent(RunTerrain terrain, IEnumerable<LatLon> places)
    {
        var frame = terrain.Frame;
        var whole = GeoBox.Around(
            Lattice((across, down) => terrain.ToLatLon(new((float)across * frame.Columns, (float)down * frame.Rows)))
        );
        if (whole is not { } data || GeoBox.Around(places) is not { } marks)
        {
            return null;
        }

        var stretch = 1 / Math.Cos(double.DegreesToRadians(marks.North));
        var marginDeg =
            LeastMarginDeg + (0.3 * Math.Max(marks.North - marks.South, (marks.East - marks.West) / stretch));
        var box = new GeoBox(
            Math.Max(data.West, marks.West - (marginDeg * stretch)),
            Math.Max(data.South, marks.South - marginDeg),
            Math.Min(data.East, marks.East + (marginDeg * stretch)),
            Math.Min(data.North, marks.North + marginDeg)
        );
        return box.East > box.West && box.North > box.South ? box : null;
    }

    private static IEnumerable<T> Lattice<T>(Func<double, double, T> at) =>
        Enumerable.Range(0, 81).Select(index => at(index % 9 / 8.0, index / 9 / 8.0));

    private static double Northing(double lat) => Math.Asinh(Math.Tan(double.DegreesToRadians(lat)));

    /// <summary>The place at given shares of the picture's width and height.</summary>
    private static LatLon At(GeoBox box, double across, double down) =>
        new(
            double.RadiansToDegrees(Math.Atan(Math.Sinh(double.Lerp(Northing(box.North), Northing(box.South), down)))),
            double.Lerp(box.West, box.East, across)
        );

    private static byte[] Redraw(RunTerrain terrain, Relief relief, GeoBox box, int width, int height)
    {
        var shades = new byte[width * height];
        for (var row = 0; row < height; row++)
        {
            FramePoint Source(int column) => terrain.FromLatLon(At(box, (column + 0.5) / width, (row + 0.5) / height));
            for (var first = 0; first < width; first += StridePixels)
            {
                var from = Source(first);
                var to = Source(first + StridePixels);
                for (var step = 0; step < StridePixels && first + step < width; step++)
                {
                    var share = (float)step / StridePixels;
                    var x = (float.Lerp(from.Column, to.Column, share) - relief.Column) / relief.Step;
                    var y = (float.Lerp(from.Row, to.Row, share) - relief.Row) / relief.Step;
                    var isInside = x >= 0 && x < relief.Width && y >= 0 && y < relief.Height;
                    shades[(row * width) + first + step] = isInside
                        ? relief.Shades[((int)y * relief.Width) + (int)x]
                        : (byte)0;
                }
            }
        }

        return shades;
    }
}
