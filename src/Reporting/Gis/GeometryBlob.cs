using RiskPipeline.Model.Geography.Systems;

namespace RiskPipeline.Reporting.Gis;

/// <summary>The geometry types of well-known binary, by their codes.</summary>
internal enum ShapeKind
{
    Point = 1,
    LineString = 2,
    Polygon = 3,
    MultiPolygon = 6,
}

/// <summary>Geometries as a GeoPackage holds them: a short header, then little-endian well-known binary.</summary>
internal static class GeometryBlob
{
    /// <param name="parts">One point, one line, or the outer rings, clockwise and unclosed.</param>
    public static byte[] Encode(ShapeKind kind, IReadOnlyList<LatLon[]> parts)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write("GP\0\u0001"u8);
        writer.Write(GeoPackageSchema.Wgs84);
        Begin(writer, kind);
        if (kind == ShapeKind.Point)
        {
            Write(writer, parts[0][0]);
        }
        else if (kind == ShapeKind.LineString)
        {
            WriteLine(writer, parts[0]);
        }
        else
        {
            writer.Write(parts.Count);
            foreach (var ring in parts)
            {
                // A polygon of one ring, which GIS programs expect closed and anticlockwise.
                Begin(writer, ShapeKind.Polygon);
                writer.Write(1);
                WriteLine(writer, [ring[0], .. Enumerable.Reverse(ring)]);
            }
        }

        return bytes.ToArray();
    }

    private static void Begin(BinaryWriter writer, ShapeKind kind)
    {
        const byte LittleEndian = 1;
        writer.Write(LittleEndian);
        writer.Write((int)kind);
    }

    private static void WriteLine(BinaryWriter writer, LatLon[] line)
    {
        writer.Write(line.Length);
        foreach (var place in line)
        {
            Write(writer, place);
        }
    }

    private static void Write(BinaryWriter writer, LatLon place)
    {
        writer.Write(place.Lon);
        writer.Write(place.Lat);
    }
}
