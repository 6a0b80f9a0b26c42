using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace RiskPipeline.Reporting.Html.Catchments;

/// <summary>Shaded relief as a PNG of 15 greys. A report holds hundreds, so each pixel gets half a byte.</summary>
internal static class ShadePicture
{
    private const int Greys = 15;

    /// <summary>The darkest grey is light enough for lines and marks to stand out on it.</summary>
    private const int Darkest = 105;
    private const int Lightest = 250;

    /// <summary>Stretching fewer shades than this over all the greys would show only noise.</summary>
    private const int LeastShadeRange = 30;

    /// <summary>Null where no pixel has data.</summary>
    /// <param name="shades">Row by row. 0 is no data, and becomes transparent.</param>
    public static string? ToDataUrl(byte[] shades, int width)
    {
        if (!shades.AsSpan().ContainsAnyExcept((byte)0))
        {
            return null;
        }

        var height = shades.Length / width;
        var header = new byte[13];
        BinaryPrimitives.WriteInt32BigEndian(header, width);
        BinaryPrimitives.WriteInt32BigEndian(header.AsSpan(4), height);
        header[8] = 4; // Bits for each pixel.
        header[9] = 3; // Colours from a palette.
        var palette = Enumerable
            .Range(0, Greys + 1)
            .SelectMany(index => Enumerable.Repeat((byte)(Darkest + ((Lightest - Darkest) * index / Greys)), 3));

        using var png = new MemoryStream();
        png.Write([0x89, .. "PNG\r\n\u001A\n"u8]);
        WriteChunk(png, "IHDR"u8, header);
        WriteChunk(png, "PLTE"u8, [.. palette]);
        WriteChunk(png, "tRNS"u8, [0]);
        WriteChunk(png, "IDAT"u8, Pixels(shades, width, GreyByShade(shades)));
        WriteChunk(png, "IEND"u8, []);
        return $"data:image/png;base64,{Convert.ToBase64String(png.ToArray())}";
    }

    /// <summary>
    /// Spreads the greys over the middle 98 % of the shades, so that gentle ground shows its valleys too.
    /// </summary>
    private static byte[] GreyByShade(byte[] shades)
    {
        var upTo = new int[256];
        for (var shade = 1; shade < upTo.Length; shade++)
        {
            upTo[shade] = upTo[shade - 1] + shades.AsSpan().Count((byte)shade);
        }

        var low = Array.FindIndex(upTo, count => count > 0.01 * upTo[^1]);
        var high = Array.FindIndex(upTo, count => count >= 0.99 * upTo[^1]);
        var range = Math.Max(high - low, LeastShadeRange);
        double Grey(int shade) => ((Greys + 1) / 2.0) + ((shade - ((low + high) / 2.0)) * (Greys - 1) / range);
        return [0, .. Enumerable.Range(1, 255).Select(shade => (byte)Math.Clamp(Math.Round(Grey(shade)), 1, Greys))];
    }

    private static byte[] Pixels(byte[] shades, int width, byte[] greyByShade)
    {
        // Each row begins with a filter byte, which stays 0 for "none".
        var rowBytes = 1 + ((width + 1) / 2);
        var plain = new byte[rowBytes * (shades.Length / width)];
        for (var index = 0; index < shades.Length; index++)
        {
            var (row, column) = Math.DivRem(index, width);
            var grey = greyByShade[shades[index]];
            plain[(row * rowBytes) + 1 + (column / 2)] |= (byte)(column % 2 == 0 ? grey << 4 : grey);
        }

        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            zlib.Write(plain);
        }

        return packed.ToArray();
    }

    private static void WriteChunk(Stream png, ReadOnlySpan<byte> name, ReadOnlySpan<byte> data)
    {
        byte[] body = [.. name, .. data];
        Span<byte> number = stackalloc byte[4];
        BinaryPrimitives.WriteInt32BigEndian(number, data.Length);
        png.Write(number);
        png.Write(body);
        BinaryPrimitives.WriteUInt32BigEndian(number, Crc32.HashToUInt32(body));
        png.Write(number);
    }
}
