using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using MemoryPack;

namespace RiskPipeline.Model.Terrain;

/// <summary>The bytes of what a stage leaves for later ones: a version, then MemoryPack under Brotli.</summary>
public static class StoredForm
{
    private const byte Version = 1;
    private const int HeaderBytes = 1 + sizeof(int);

    public static byte[] Pack<T>(T value)
    {
        var plain = MemoryPackSerializer.Serialize(value);
        var room = ArrayPool<byte>.Shared.Rent(HeaderBytes + BrotliEncoder.GetMaxCompressedLength(plain.Length));
        room[0] = Version;
        BinaryPrimitives.WriteInt32LittleEndian(room.AsSpan(1), plain.Length);
        if (!BrotliEncoder.TryCompress(plain, room.AsSpan(HeaderBytes), out var written, quality: 1, window: 22))
        {
            throw new InvalidOperationException("Brotli needed more room than it asked for.");
        }

        var packed = room[..(HeaderBytes + written)];
        ArrayPool<byte>.Shared.Return(room);
        return packed;
    }

    public static T Unpack<T>(byte[] packed)
    {
        if (packed is not [Version, _, _, _, _, ..])
        {
            throw new InvalidDataException("The stored terrain is from a later version of the program.");
        }

        var plain = new byte[BinaryPrimitives.ReadInt32LittleEndian(packed.AsSpan(1))];
        if (!BrotliDecoder.TryDecompress(packed.AsSpan(HeaderBytes), plain, out _))
        {
            throw new InvalidDataException("The stored terrain is damaged.");
        }

        return MemoryPackSerializer.Deserialize<T>(plain)!;
    }
}
