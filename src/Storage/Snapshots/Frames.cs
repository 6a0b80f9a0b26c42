using System.Buffers;
using System.Buffers.Binary;
using K4os.Compression.LZ4;
using RiskPipeline.Storage.Formats;

namespace RiskPipeline.Storage.Snapshots;

/// <summary>The form of a stored blob: byte strings, each after its length, compressed together by LZ4 under a checksum.</summary>
internal static class Frames
{
    public static void Append(ArrayBufferWriter<byte> frames, ReadOnlySpan<byte> frame)
    {
        BinaryPrimitives.WriteInt32LittleEndian(frames.GetSpan(sizeof(int)), frame.Length);
        frames.Advance(sizeof(int));
        frames.Write(frame);
    }

    public static byte[] Pack(ArrayBufferWriter<byte> frames) => Checksum.Add(LZ4Pickler.Pickle(frames.WrittenSpan));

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
        var packed = Packed(blob);
        var size = LZ4Pickler.UnpickledSize(packed);
        var owner = MemoryPool<byte>.Shared.Rent(size);
        LZ4Pickler.Unpickle(packed, owner.Memory.Span[..size]);
        return Split(owner.Memory[..size], owner);
    }

    /// <summary>The frames in memory of their own, which stays valid.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> UnpackToKeep(byte[] blob) =>
        Split(LZ4Pickler.Unpickle(Packed(blob)), null);

    private static ReadOnlySpan<byte> Packed(byte[] blob) => Checksum.IsFormat1(blob) ? blob : Checksum.Verify(blob);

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
