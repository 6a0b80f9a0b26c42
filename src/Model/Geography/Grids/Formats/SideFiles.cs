using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using RiskPipeline.Model.Geography.Systems;

namespace RiskPipeline.Model.Geography.Grids.Formats;

/// <summary>The files beside a grid. As in GDAL, the notes in an .aux.xml file overrule the grid's own.</summary>
internal static class SideFiles
{
    private const int LargestBytes = 4 << 20;

    public static FileInfo? Mask(string path) => Beside(path, Path.GetExtension(path) + ".msk");

    /// <summary>Those that can change the values of its cells.</summary>
    public static IEnumerable<FileInfo> OfValues(string path) =>
        new[] { Beside(path, NotesEnding(path)), Mask(path) }.OfType<FileInfo>();

    public static GridGeometry? NotedPlace(string path, int width, int height)
    {
        var transform = Notes(path)?.Element("GeoTransform")?.Value.Replace(',', ' ') ?? "";
        return Numbers(transform) is [var left, var cellWidth, var turnX, var top, var turnY, var step]
            ? NorthUp(new(left, top, cellWidth, -step, width, height), turnX != 0 || turnY != 0)
            : null;
    }

    public static GridGeometry? WorldPlace(string path, int width, int height)
    {
        if ((Text(path, ".tfw") ?? Text(path, ".tifw") ?? Text(path, ".wld")) is not { } world)
        {
            return null;
        }

        // Its origin is the centre of the first cell.
        return Numbers(world.Replace(',', '.')) is [var across, var skewY, var skewX, var down, var x, var y]
            ? NorthUp(new(x - (across / 2), y - (down / 2), across, -down, width, height), skewX != 0 || skewY != 0)
            : throw new InvalidDataException("its world file does not hold six numbers");
    }

    /// <summary>Adds what an .aux.xml or .prj file says.</summary>
    public static GridHeader Complete(GridHeader header, string path)
    {
        var notes = Notes(path);
        string? Noted(string name) => notes?.Element("PAMRasterBand")?.Element(name)?.Value;
        var notedWkt = notes?.Element("SRS")?.Value.Trim() ?? "";
        var projectionWkt = Text(path, ".prj")?.Trim() ?? "";
        header = header with
        {
            NoData = Number(Noted("NoDataValue")) ?? header.NoData,
            Scale = Number(Noted("Scale")) ?? header.Scale,
            Offset = Number(Noted("Offset")) ?? header.Offset,
            MetresPerHeightUnit = HeightUnits.Named(Noted("UnitType"))
                ?? WktReader.MetresPerHeightUnit(notedWkt)
                ?? header.MetresPerHeightUnit
                ?? WktReader.MetresPerHeightUnit(projectionWkt),
        };
        var wkt = notedWkt.Length == 0 && header.System is null ? projectionWkt : notedWkt;
        return wkt.Length == 0
            ? header
            : header with
            {
                System = CoordinateSystem.FromWkt(wkt),
                SystemName = CoordinateSystem.NameInWkt(wkt) ?? "the one in its side file",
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

    private static string NotesEnding(string path) => Path.GetExtension(path) + ".aux.xml";

    private static XElement? Notes(string path) => Xml(Text(path, NotesEnding(path)));

    private static double[] Numbers(string text) =>
        [
            .. text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                .Select(word => Number(word) ?? double.NaN),
        ];

    private static string? Text(string path, string ending) =>
        Beside(path, ending) is { Length: <= LargestBytes } file ? File.ReadAllText(file.FullName) : null;

    private static FileInfo? Beside(string path, string ending) =>
        new[] { ending, ending.ToUpperInvariant() }
            .Select(spelling => new FileInfo(Path.ChangeExtension(path, spelling)))
            .FirstOrDefault(file => file.Exists);
}
