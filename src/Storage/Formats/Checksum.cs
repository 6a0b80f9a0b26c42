using System.Buffers.Binary;
using System.IO.Hashing;

namespace RiskPipeline.Storage.Formats;

/// <summary>
/// Guards a stored blob, so that a flipped bit is an error and not another figure. A guarded blob is a mark, the XXH3
/// hash of the content, and the content.
/// </summary>
internal static class Checksum
{
    // A blob of format 1 has no checksum, and starts with 0x00, 0x40, 0x80 or 0xC0. This is five bits from them all.
    private const byte Mark = 0x2F;
    private const int HeaderBytes = 1 + sizeof(ulong);

    public static byte[] Add(ReadOnlySpan<byte> content)
    {
        var blob = GC.AllocateUninitializedArray<byte>(HeaderBytes + content.Length);
        blob[0] = Mark;
        BinaryPrimitives.WriteUInt64LittleEndian(blob.AsSpan(1), XxHash3.HashToUInt64(content));
        content.CopyTo(blob.AsSpan(HeaderBytes));
        return blob;
    }

    /// <summary>The content.</summary>
    /// <exception cref="InvalidDataException">It is not what was stored.</exception>
    public static ReadOnlySpan<byte> Verify(ReadOnlySpan<byte> blob)
    {
        var isIntact =
            blob is [Mark, ..]
            && blob.Length >= HeaderBytes
            && BinaryPrimitives.ReadUInt64LittleEndian(blob[1..]) == XxHash3.HashToUInt64(blob[HeaderBytes..]);
        if (!isIntact)
        {
            throw new InvalidDataException(
                "The store is damaged: stored data does not match its checksum. Restore a backup, or start a new run."
            );
        }

        return blob[HeaderBytes..];
    }
}
