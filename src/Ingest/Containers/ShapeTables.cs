using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri.Dbf;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Containers;

/// <summary>A shapefile as a table: the attributes in its .dbf, and the geometry in its .shp.</summary>
internal static partial class ShapeTables
{
    private const int ShapeHeaderBytes = 100;

    /// <summary>Another part of the shapefile that a path belongs to, if it exists.</summary>
    public static string? Part(string path, string ending) =>
        ShapefileParts.StemOf(path) is { } stem
            ? new[] { stem + ending, stem + ending.ToUpperInvariant() }.FirstOrDefault(File.Exists)
            : null;

    public static RawTable Table(string name, InputFile attributes, int maxFieldChars) =>
        new(name, "shapefile", () => new TypedRows(Read(attributes), maxFieldChars))
        {
            Epsg = UtmZone().Match(Start(Part(attributes.Path, ".prj"))) is { Success: true } zone
                ? 32_600 + int.Parse(zone.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
                : null,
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
        using var shapes = Part(attributes.Path, ".shp") is { } path ? new BinaryReader(File.OpenRead(path)) : null;
        shapes?.ReadBytes(ShapeHeaderBytes);
        yield return (0, [.. table.Fields.Select(field => field.Name), RawTable.GeometryHeader]);

        for (var row = 1; table.Read(out bool isDeleted); row++)
        {
            var outline = shapes is null ? null : NextOutline(shapes);
            if (!isDeleted)
            {
                yield return (row, [.. table.Fields.Select(field => field.Value), outline]);
            }
        }
    }

    /// <summary>
    /// Each shape starts with its extent (ESRI Shapefile Technical Description, 1998), which is all that is needed.
    /// The library would build the whole shape, and allocates whatever a damaged length asks for.
    /// </summary>
    private static string? NextOutline(BinaryReader shapes)
    {
        shapes.ReadInt32();
        var end = (2L * BinaryPrimitives.ReverseEndianness(shapes.ReadUInt32())) + shapes.BaseStream.Position;
        var outline = (end <= shapes.BaseStream.Length ? shapes.ReadInt32() % 10 : -1) switch
        {
            0 => null,
            1 => Geometries.Outline("Point", new Envelope(Corner())),
            (3 or 5 or 8) and var kind => Geometries.Outline(
                kind == 5 ? "Polygon" : "Line",
                new Envelope(Corner(), Corner())
            ),
            _ => throw new InvalidDataException("its .shp is damaged or cut off"),
        };
        shapes.BaseStream.Position = end;
        return outline;

        Coordinate Corner() => new(shapes.ReadDouble(), shapes.ReadDouble());
    }

    [GeneratedRegex("UTM[_ ]Zone[_ ]([0-5]?[0-9])N", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UtmZone();
}
