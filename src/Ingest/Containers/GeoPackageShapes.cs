using System.Buffers.Binary;
using NetTopologySuite.IO;
using RiskPipeline.Ingest.Places;

namespace RiskPipeline.Ingest.Containers;

/// <summary>A GeoPackage's geometry. The layout is that of OGC 12-128, clause 2.1.3.</summary>
internal sealed class GeoPackageShapes
{
    /// <summary>Stands for a curve or a curved polygon whose header gives no extent.</summary>
    public const string UnplacedCurve = "CURVE (?)";

    private const int HeaderBytes = 8;

    private static readonly int[] EnvelopeBytes = [0, 32, 48, 48, 64];

    private readonly GeoPackageGeoReader reader = new();

    /// <summary>A <see cref="Figure"/>, null for none, or <see cref="UnplacedCurve"/>.</summary>
    public object? Read(byte[] blob)
    {
        var flags = blob[3];
        var envelopeBytes = EnvelopeBytes[(flags >> 1) & 7];
        var body = blob.AsSpan(HeaderBytes + envelopeBytes);
        var code =
            body[0] == 1
                ? BinaryPrimitives.ReadUInt32LittleEndian(body[1..])
                : BinaryPrimitives.ReadUInt32BigEndian(body[1..]);
        var type = (code & 0xFFFF) % 1000;

        // The library knows no curves or surfaces, but the header has their extent.
        if (type is < 8 or > 17)
        {
            return Geometries.Of(reader.Read(blob));
        }

        if (envelopeBytes == 0)
        {
            return UnplacedCurve;
        }

        double At(int index)
        {
            var bytes = blob.AsSpan(HeaderBytes + (8 * index));
            return (flags & 1) == 1
                ? BinaryPrimitives.ReadDoubleLittleEndian(bytes)
                : BinaryPrimitives.ReadDoubleBigEndian(bytes);
        }

        var isCurve = type is 8 or 9 or 11 or 13;
        return Figure.Of(isCurve ? "Curve" : "Polygon", new Vertex(At(0), At(2)), new Vertex(At(1), At(3)));
    }
}
