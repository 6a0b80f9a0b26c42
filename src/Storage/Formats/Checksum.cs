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
        BinaryPrimitives.WriteInt64LittleEndian(blob.AsSpan(1), Of(content));
        content.CopyTo(blob.AsSpan(HeaderBytes));
        return blob;
    }

    public static long Of(ReadOnlySpan<byte> content) => unchecked((long)XxHash3.HashToUInt64(content));

    public static bool IsIntact(ReadOnlySpan<byte> blob) =>
        blob is [Mark, ..]
        && blob.Length >= HeaderBytes
        && BinaryPrimitives.ReadInt64LittleEndian(blob[1..]) == Of(blob[HeaderBytes..]);

    /// <summary>The content.</summary>
    /// <exception cref="InvalidDataException">It is not what was stored.</exception>
    public static ReadOnlySpan<byte> Verify(ReadOnlySpan<byte> blob) =>
        IsIntact(blob) ? blob[HeaderBytes..] : throw Damage();

    public static InvalidDataException Damage() =>
        new("The store is damaged: stored data does not match its checksum. Restore a backup, or start a new run.");
}
