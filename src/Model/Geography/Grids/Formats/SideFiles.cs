using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using RiskPipeline.Model.Geography.Systems;

namespace RiskPipeline.Model.Geography.Grids.Formats;

/// <summary>The small files beside a grid that say what it does not say itself.</summary>
internal static class SideFiles
{
    private const int LargestBytes = 4 << 20;

    /// <summary>The place that a world file gives, or else an .aux.xml file.</summary>
    public static GridGeometry? Place(string path, int width, int height)
    {
        if ((Text(path, ".tfw") ?? Text(path, ".tifw") ?? Text(path, ".wld")) is { } world)
        {
            // Its origin is the centre of the first cell.
            return Numbers(world.Replace(',', '.')) is [var across, var skewY, var skewX, var down, var x, var y]
                ? NorthUp(new(x - (across / 2), y - (down / 2), across, -down, width, height), skewX != 0 || skewY != 0)
                : throw new InvalidDataException("its world file does not hold six numbers");
        }

        var transform = Auxiliary(path)?.Element("GeoTransform")?.Value.Replace(',', ' ') ?? "";
        return Numbers(transform) is [var left, var cellWidth, var turnX, var top, var turnY, var step]
            ? NorthUp(new(left, top, cellWidth, -step, width, height), turnX != 0 || turnY != 0)
            : null;
    }

    /// <summary>Fills in the coordinate system and the no-data value from a .prj or .aux.xml file.</summary>
    public static GridHeader Complete(GridHeader header, string path)
    {
        var auxiliary = Auxiliary(path);
        header = header with
        {
            NoData = header.NoData ?? Number(auxiliary?.Descendants("NoDataValue").FirstOrDefault()?.Value),
        };
        var wkt = Text(path, ".prj") ?? auxiliary?.Element("SRS")?.Value;
        if (header.System is not null || string.IsNullOrWhiteSpace(wkt))
        {
            return header;
        }

        return header with
        {
            System = CoordinateSystem.FromWkt(wkt),
            NamesSystem = true,
        };
    }

    public static GridGeometry NorthUp(GridGeometry geometry, bool isRotated = false)
    {
        if (isRotated || geometry.CellHeight < 0 || geometry.CellWidth < 0)
        {
            throw new InvalidDataException("it is rotated or mirrored. Save it with north up, as gdalwarp does");
        }

        var isPlace =
            geometry is { CellWidth: > 0, CellHeight: > 0 } && double.IsFinite(geometry.Right + geometry.Bottom);
        return isPlace ? geometry : throw new InvalidDataException("its corner or cell size is not a usable number");
    }

    public static double? Number(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>Null for text that is not XML, since these notes are optional.</summary>
    public static XElement? Xml(string? text)
    {
        try
        {
            using var reader = XmlReader.Create(new StringReader(text ?? "<none/>"));
            return XElement.Load(reader);
        }
        catch (XmlException)
        {
            return null;
        }
    }

    private static XElement? Auxiliary(string path) => Xml(Text(path, Path.GetExtension(path) + ".aux.xml"));

    private static double[] Numbers(string text) =>
        [
            .. text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                .Select(word => Number(word) ?? double.NaN),
        ];

    private static string? Text(string path, string extension) =>
        new[] { extension, extension.ToUpperInvariant() }
            .Select(spelling => new FileInfo(Path.ChangeExtension(path, spelling)))
            .Where(file => file is { Exists: true, Length: <= LargestBytes })
            .Select(file => File.ReadAllText(file.FullName))
            .FirstOrDefault();
}
