using System.Buffers;
using System.Buffers.Binary;
using RiskPipeline.Storage.Formats;
using RiskPipeline.Storage.Legacy.Format1;
using ZstdSharp;

namespace RiskPipeline.Storage.Snapshots;

/// <summary>
/// The form of a stored blob: byte strings, each after its length, compressed together by Zstandard under a checksum.
/// </summary>
internal static class Frames
{
    // Level 3 would take half as long again to save a fiftieth.
    private const int Level = 1;

    public static void Append(ArrayBufferWriter<byte> frames, ReadOnlySpan<byte> frame)
    {
        BinaryPrimitives.WriteInt32LittleEndian(frames.GetSpan(sizeof(int)), frame.Length);
        frames.Advance(sizeof(int));
        frames.Write(frame);
    }

    public static byte[] Pack(ArrayBufferWriter<byte> frames)
    {
        using var compressor = new Compressor(Level);
        using var room = MemoryPool<byte>.Shared.Rent(Compressor.GetCompressBound(frames.WrittenCount));
        var size = compressor.Wrap(frames.WrittenSpan, room.Memory.Span);
        return Checksum.Add(room.Memory.Span[..size]);
    }

    /// <summary>The frames, whose memory is valid only during the enumeration.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Unpack(byte[] blob)
    {
        foreach (var frame in UnpackNow(blob))
        {
            yield return frame;
        }
    }

    /// <summary>The same, but decompressed on the calling thread, and good for one enumeration only.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> UnpackNow(byte[] blob)
    {
        if (BlobsV1.Fits(blob))
        {
            return UnpackToKeep(blob);
        }

        var packed = Checksum.Verify(blob);
        var owner = MemoryPool<byte>.Shared.Rent((int)Decompressor.GetDecompressedSize(packed));
        using var decompressor = new Decompressor();
        var size = decompressor.Unwrap(packed, owner.Memory.Span);
        return Split(owner.Memory[..size], owner);
    }

    /// <summary>The frames in memory of their own, which stays valid.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> UnpackToKeep(byte[] blob)
    {
        if (BlobsV1.Fits(blob))
        {
            return Split(BlobsV1.Unpack(blob), null);
        }

        var packed = Checksum.Verify(blob);
        var plain = GC.AllocateUninitializedArray<byte>((int)Decompressor.GetDecompressedSize(packed));
        using var decompressor = new Decompressor();
        decompressor.Unwrap(packed, plain.AsSpan());
        return Split(plain, null);
    }

    private static IEnumerable<ReadOnlyMemory<byte>> Split(ReadOnlyMemory<byte> rest, IDisposable? rented)
    {
        using var owner = rented;

        while (!rest.IsEmpty)
        {
            var length = BinaryPrimitives.ReadInt32LittleEndian(rest.Span);
            yield return rest.Slice(sizeof(int), length);
            rest = rest[(sizeof(int) + length)..];
        }
    }
}
