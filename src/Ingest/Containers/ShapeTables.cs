using System.Buffers.Binary;
using System.Text;
using NetTopologySuite.IO.Esri.Dbf;
using RiskPipeline.Ingest.Files;
using RiskPipeline.Ingest.Places;
using RiskPipeline.Ingest.Spellings;
using RiskPipeline.Ingest.Tables;

namespace RiskPipeline.Ingest.Containers;

/// <summary>A shapefile as a table: the attributes in its .dbf, and the geometry in its .shp.</summary>
internal static class ShapeTables
{
    private const int ShapeHeaderBytes = 100;
    private const int LineWithHeights = 13;

    public static RawTable Table(InputFile attributes) =>
        new(attributes.Name, "shapefile", attributes.Settings, Read(attributes))
        {
            System = DeclaredSystem.FromWkt(TextOf(attributes, ".prj")),
            IsLayer = true,
        };

    private static string TextOf(InputFile attributes, string ending) => attributes.Part(ending)?.HeadText ?? "";

    /// <summary>A .cpg holds a name or a number: "UTF-8", "65001", "ANSI 1252", "OEM 865" or "8859-4".</summary>
    private static Encoding EncodingOf(string codePage)
    {
        var digits = string.Concat(codePage.Where(char.IsAsciiDigit));
        if (UserText.Fold(codePage).Contains("utf", StringComparison.Ordinal) || digits == "65001")
        {
            return Encoding.UTF8;
        }

        var known = digits.StartsWith("8859", StringComparison.Ordinal)
            ? CodePagesEncodingProvider.Instance.GetEncoding($"iso-8859-{digits[4..]}")
            : null;
        if (ushort.TryParse(digits, CultureInfo.InvariantCulture, out var number) && number > 0)
        {
            known ??= CodePagesEncodingProvider.Instance.GetEncoding(number);
        }

        return known ?? Encoding.Latin1;
    }

    private static IEnumerable<(int, object?[])> Read(InputFile attributes)
    {
        using var tableStream = attributes.Open();
        using var table = new DbfReader(tableStream, EncodingOf(TextOf(attributes, ".cpg")));
        using var shapes = attributes.Part(".shp") is { } file ? new BinaryReader(file.Open()) : null;
        var length = shapes?.BaseStream.Length ?? 0;
        shapes?.ReadBytes(ShapeHeaderBytes);
        yield return (0, [.. table.Fields.Select(field => field.Name), RawTable.GeometryHeader]);

        for (var row = 1; table.Read(out bool isDeleted); row++)
        {
            var geometry = shapes is null ? null : NextShape(shapes, length);
            if (!isDeleted)
            {
                yield return (row, [.. table.Fields.Select(field => field.Value), geometry]);
            }
        }
    }

    /// <summary>
    /// Follows the ESRI Shapefile Technical Description (1998). The library allocates whatever a damaged length asks
    /// for.
    /// </summary>
    private static Figure? NextShape(BinaryReader shapes, long fileBytes)
    {
        shapes.ReadInt32();
        var end = (2L * BinaryPrimitives.ReverseEndianness(shapes.ReadUInt32())) + shapes.BaseStream.Position;
        var type = end <= fileBytes ? shapes.ReadInt32() : -1;
        var figure = (type % 10) switch
        {
            0 => null,
            1 => Figure.Of("Point", Next(shapes)),
            3 => Figure.Of("LineString", ReadLine(shapes, end, type == LineWithHeights)),
            5 => Figure.Of("Polygon", ReadLine(shapes, end, hasHeights: false)),
            8 => Figure.Of("MultiPoint", new[] { Next(shapes), Next(shapes) }.Distinct()),
            _ => throw Damaged(),
        };
        shapes.BaseStream.Position = end;
        return figure;
    }

    private static List<List<Vertex>> ReadLine(BinaryReader shapes, long end, bool hasHeights)
    {
        const int ExtentBytes = 32;
        const int RangeBytes = 16;
        shapes.ReadBytes(ExtentBytes);
        var partCount = shapes.ReadInt32();
        var count = shapes.ReadInt32();
        var neededBytes = (4L * partCount) + (16L * count) + (hasHeights ? RangeBytes + (8L * count) : 0);
        if (partCount < 0 || count < 0 || shapes.BaseStream.Position + neededBytes > end)
        {
            throw Damaged();
        }

        int[] starts = [.. Enumerable.Range(0, partCount).Select(_ => shapes.ReadInt32()), count];
        var vertices = Enumerable.Range(0, count).Select(_ => Next(shapes)).ToList();
        if (hasHeights)
        {
            shapes.ReadBytes(RangeBytes);
            vertices = vertices.ConvertAll(vertex => vertex with { Z = shapes.ReadDouble() });
        }

        return [.. starts.Zip(starts.Skip(1), (from, to) => vertices[from..to])];
    }

    private static Vertex Next(BinaryReader shapes) => new(shapes.ReadDouble(), shapes.ReadDouble());

    private static InvalidDataException Damaged() => new("its .shp is damaged or cut off");
}
