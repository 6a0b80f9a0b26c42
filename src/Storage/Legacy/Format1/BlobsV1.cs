using K4os.Compression.LZ4;

namespace RiskPipeline.Storage.Legacy.Format1;

/// <summary>A blob of format 1 is compressed by LZ4, and has no checksum.</summary>
internal static class BlobsV1
{
    private const byte UnusedBits = 0x3F;

    public static bool Fits(ReadOnlySpan<byte> blob) => blob.Length > 0 && (blob[0] & UnusedBits) == 0;

    public static byte[] Unpack(byte[] blob) => LZ4Pickler.Unpickle(blob);
}
