using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using RiskPipeline.Geography.Systems;

namespace RiskPipeline.Geography.Grids.Formats;

/// <summary>The small files beside a grid that say what it does not say itself.</summary>
internal static class SideFiles
{
    private const int LargestBytes = 4 << 20;

    /// <summary>The place that a world file gives. Its origin is the centre of the first cell.</summary>
    public static GridGeometry? WorldFile(string path, int width, int height)
    {
        if ((Text(path, ".tfw") ?? Text(path, ".tifw") ?? Text(path, ".wld")) is not { } text)
        {
            return null;
        }

        var numbers = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Select(word => Number(word.Replace(',', '.')) ?? double.NaN)
            .ToArray();
        if (numbers is not [var cellWidth, var skewY, var skewX, var step, var x, var y] || numbers.Any(double.IsNaN))
        {
            throw new InvalidDataException("its world file does not hold six numbers");
        }

        var geometry = new GridGeometry(x - (cellWidth / 2), y - (step / 2), cellWidth, -step, width, height);
        return NorthUp(geometry, isRotated: skewX != 0 || skewY != 0);
    }

    /// <summary>Fills in the coordinate system and the no-data value from a .prj or .aux.xml file.</summary>
    public static GridHeader Complete(GridHeader header, string path)
    {
        var auxiliary = Xml(Text(path, Path.GetExtension(path) + ".aux.xml"));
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

    private static string? Text(string path, string extension) =>
        new[] { extension, extension.ToUpperInvariant() }
            .Select(spelling => new FileInfo(Path.ChangeExtension(path, spelling)))
            .Where(file => file is { Exists: true, Length: <= LargestBytes })
            .Select(file => File.ReadAllText(file.FullName))
            .FirstOrDefault();
}
