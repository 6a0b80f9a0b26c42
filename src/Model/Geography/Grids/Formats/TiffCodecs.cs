using System.IO.Compression;

namespace RiskPipeline.Model.Geography.Grids.Formats;

/// <summary>The compressions of TIFF blocks, by their codes in the compression tag.</summary>
internal static class TiffCodecs
{
    public const int None = 1;
    public const int Deflate = 8;
    private const int Lzw = 5;
    private const int PackBits = 32773;
    private const int OldDeflate = 32946;
    private const int Zstd = 50000;

    public static bool TakesPredictor(int compression) => compression is Lzw or Deflate or OldDeflate or Zstd;

    public static string? WhyUnsupported(int compression)
    {
        var name = compression switch
        {
            None or Lzw or Deflate or OldDeflate or PackBits or Zstd => null,
            6 or 7 => "JPEG",
            34887 => "LERC",
            34925 => "LZMA",
            50001 => "WebP",
            _ => $"method {compression}",
        };
        return name is null
            ? null
            : $"it is compressed with {name}, which cannot be read. "
                + "Save it again, as gdal_translate -co COMPRESS=DEFLATE does";
    }

    /// <returns>False where the data are damaged, or end before the block is full.</returns>
    public static bool TryDecode(int compression, ArraySegment<byte> packed, Span<byte> plain)
    {
        try
        {
            return compression switch
            {
                Lzw => TryDecodeLzw(packed, plain),
                PackBits => TryDecodePackBits(packed, plain),
                Deflate or OldDeflate => TryFill(new ZLibStream(AsStream(packed), CompressionMode.Decompress), plain),
                Zstd => TryFill(new ZstdSharp.DecompressionStream(AsStream(packed)), plain),
                _ => packed.Count >= plain.Length && packed.AsSpan(0, plain.Length).TryCopyTo(plain),
            };
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ZstdSharp.ZstdException)
        {
            return false;
        }
    }

    private static MemoryStream AsStream(ArraySegment<byte> bytes) => new(bytes.Array!, bytes.Offset, bytes.Count);

    private static bool TryFill(Stream stream, Span<byte> plain)
    {
        using (stream)
        {
            var isFull = stream.ReadAtLeast(plain, plain.Length, throwOnEndOfStream: false) == plain.Length;

            // The checksum follows the data, and is only compared when reading goes on.
            stream.ReadByte();
            return isFull;
        }
    }

    /// <summary>TIFF 6.0, section 9.</summary>
    private static bool TryDecodePackBits(ReadOnlySpan<byte> packed, Span<byte> plain)
    {
        const int NoOperation = 128;
        while (!plain.IsEmpty && packed.Length >= 2)
        {
            int code = packed[0];
            packed = packed[1..];
            if (code < NoOperation)
            {
                var literals = Math.Min(code + 1, Math.Min(packed.Length, plain.Length));
                packed[..literals].CopyTo(plain);
                packed = packed[literals..];
                plain = plain[literals..];
            }
            else if (code > NoOperation)
            {
                var repeats = Math.Min(257 - code, plain.Length);
                plain[..repeats].Fill(packed[0]);
                packed = packed[1..];
                plain = plain[repeats..];
            }
        }

        return plain.IsEmpty;
    }

    /// <summary>
    /// TIFF 6.0, section 13. Each string in the table has been written before, so the table holds only its place in
    /// the output: an entry runs from the start of one decoded string to the first byte of the next.
    /// </summary>
    private static bool TryDecodeLzw(ReadOnlySpan<byte> packed, Span<byte> plain)
    {
        const int Clear = 256;
        const int FirstEntry = 258;
        const int Entries = 4096;
        const int ShortCopy = 8;
        Span<int> starts = stackalloc int[Entries + 1];
        var next = FirstEntry;
        var codeBits = 9;
        var buffer = 0UL;
        var bufferBits = 0;
        var read = 0;
        var written = 0;
        unchecked
        {
            while (written < plain.Length)
            {
                for (; bufferBits < codeBits && read < packed.Length; bufferBits += 8)
                {
                    buffer = (buffer << 8) | packed[read++];
                }

                bufferBits -= codeBits;
                var code = (int)(buffer >> bufferBits) & ((1 << codeBits) - 1);
                if (code == Clear && bufferBits >= 0)
                {
                    next = FirstEntry;
                    codeBits = 9;
                    continue;
                }

                var hasEnded = bufferBits < 0 || code == Clear + 1;
                if (hasEnded || code >= next)
                {
                    return false;
                }

                if (next <= Entries)
                {
                    starts[next++] = written;
                    codeBits += next == 1 << codeBits && next < Entries ? 1 : 0;
                }

                if (code < Clear)
                {
                    plain[written++] = (byte)code;
                    continue;
                }

                var from = starts[code];
                var length = Math.Min(starts[code + 1] - from + 1, plain.Length - written);
                if (length <= ShortCopy && written + ShortCopy <= plain.Length)
                {
                    // One word is copied faster than a varying length, and the excess is overwritten later.
                    BitConverter.TryWriteBytes(plain[written..], BitConverter.ToInt64(plain[from..]));
                }
                else
                {
                    plain.Slice(from, length).CopyTo(plain[written..]);
                }

                // The newest entry ends in its own first byte, which was not there when the copy began.
                plain[written + length - 1] = plain[from + length - 1];
                written += length;
            }
        }

        return true;
    }
}
