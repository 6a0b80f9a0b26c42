using System.Buffers;
using System.Buffers.Binary;
using RiskPipeline.Storage.Legacy.Format1;
using ZstdSharp;

namespace RiskPipeline.Storage.Formats;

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

    /// <param name="cuts">Where unlike bytes meet. The parts between are compressed apart, and read as one.</param>
    public static byte[] Pack(ArrayBufferWriter<byte> frames, params ReadOnlySpan<int> cuts)
    {
        using var compressor = new Compressor(Level);
        var bound = Compressor.GetCompressBound(frames.WrittenCount) + (cuts.Length * Compressor.GetCompressBound(0));
        using var room = MemoryPool<byte>.Shared.Rent(bound);
        var size = 0;
        var start = 0;
        foreach (var end in (int[])[.. cuts, frames.WrittenCount])
        {
            size += compressor.Wrap(frames.WrittenSpan[start..end], room.Memory.Span[size..]);
            start = end;
        }

        return Checksum.Add(room.Memory.Span[..size]);
    }

    /// <summary>A blob of one frame.</summary>
    public static byte[] Pack(ReadOnlySpan<byte> frame)
    {
        var frames = new ArrayBufferWriter<byte>(sizeof(int) + frame.Length);
        Append(frames, frame);
        return Pack(frames);
    }

    /// <exception cref="InvalidDataException">It is not what was stored.</exception>
    public static List<ReadOnlyMemory<byte>> Unpack(byte[] blob)
    {
        ReadOnlyMemory<byte> rest = BlobsV1.Fits(blob) ? BlobsV1.Unpack(blob) : Decompress(Checksum.Verify(blob));
        List<ReadOnlyMemory<byte>> frames = [];
        while (!rest.IsEmpty)
        {
            var length = BinaryPrimitives.ReadInt32LittleEndian(rest.Span);
            frames.Add(rest.Slice(sizeof(int), length));
            rest = rest[(sizeof(int) + length)..];
        }

        return frames;
    }

    private static byte[] Decompress(ReadOnlySpan<byte> packed)
    {
        var plain = GC.AllocateUninitializedArray<byte>((int)Decompressor.GetDecompressedSize(packed));
        using var decompressor = new Decompressor();
        decompressor.Unwrap(packed, plain.AsSpan());
        return plain;
    }
}
