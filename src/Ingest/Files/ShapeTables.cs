using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Dbf;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Files;

/// <summary>A shapefile as a table: the attributes in its .dbf, and the geometry in its .shp.</summary>
internal static partial class ShapeTables
{
    private static readonly string[] Endings = [".shp", ".dbf", ".shx", ".prj", ".cpg", ".sbn", ".sbx", ".qix", ".qmd", ".shp.xml"];

    /// <summary>The name that the parts of a shapefile share, or null for another file.</summary>
    public static string? StemOf(string name) =>
        Endings.FirstOrDefault(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase)) is { } found ? name[..^found.Length] : null;

    /// <summary>Another part of the shapefile that a path belongs to, if it exists.</summary>
    public static string? Part(string path, string ending) =>
        StemOf(path) is { } stem ? new[] { stem + ending, stem + ending.ToUpperInvariant() }.FirstOrDefault(File.Exists) : null;

    public static RawTable Table(string name, InputFile attributes, int maxFieldChars) =>
        new(name, "shapefile", () => new TypedRows(Read(attributes), maxFieldChars))
        {
            Epsg = UtmZone().Match(Start(Part(attributes.Path, ".prj"))) is { Success: true } zone ? 32_600 + int.Parse(zone.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : null,
            IsLayer = true,
        };

    private static string Start(string? path)
    {
        using var reader = path is null ? TextReader.Null : new StreamReader(path);
        var start = new char[4096];
        return new string(start, 0, reader.ReadBlock(start));
    }

    private static IEnumerable<(int, object?[])> Read(InputFile attributes)
    {
        var isUtf8 = Start(Part(attributes.Path, ".cpg")).Contains("UTF", StringComparison.OrdinalIgnoreCase);
        using var tableStream = attributes.Open();
        using var table = new DbfReader(tableStream, isUtf8 ? Encoding.UTF8 : Encoding.Latin1);
        using var shapeStream = Part(attributes.Path, ".shp") is { } path ? File.OpenRead(path) : null;
        using var shapes = shapeStream is null ? null : Shp.OpenRead(shapeStream, new ShapefileReaderOptions { GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes });
        yield return (0, [.. table.Fields.Select(field => field.Name), RawTable.GeometryHeader]);

        for (var row = 1; table.Read(out bool isDeleted); row++)
        {
            var outline = shapes is null ? null : shapes.Read() ? Geometries.Outline(shapes.Geometry) : throw new InvalidDataException("its .shp is cut off");
            if (!isDeleted)
            {
                yield return (row, [.. table.Fields.Select(field => field.Value), outline]);
            }
        }
    }

    [GeneratedRegex("UTM[_ ]Zone[_ ]([0-5]?[0-9])N", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UtmZone();
}
