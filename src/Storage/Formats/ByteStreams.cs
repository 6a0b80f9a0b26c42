using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace RiskPipeline.Storage.Formats;

/// <summary>Writes values in as few bytes as they need, and loses nothing. A diameter of 0.6 takes one.</summary>
internal sealed class ByteWriter
{
    /// <summary>A number's low bits count its decimals. All of them set says that eight bytes follow instead.</summary>
    internal const int DecimalBits = 3;

    internal const int NoDecimal = (1 << DecimalBits) - 1;

    private const double LargestDecimal = 1e9;
    private const int LongestCount = 10;

    private byte[] bytes = new byte[256];
    private int used;

    public ReadOnlySpan<byte> Written => bytes.AsSpan(0, used);

    internal static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6];

    public void Clear() => used = 0;

    /// <summary>Seven bits to a byte, the lowest first.</summary>
    /// <param name="value">Not negative.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(long value)
    {
        Reserve(LongestCount);
        for (; value > 0x7F; value >>= 7)
        {
            bytes[used++] = (byte)((value & 0x7F) | 0x80);
        }

        bytes[used++] = (byte)value;
    }

    /// <summary>The sign is the lowest bit.</summary>
    public void Signed(long value) => Count((value << 1) ^ (value >> 63));

    public void Number(double value)
    {
        for (var decimals = 0; decimals < NoDecimal && double.IsPositive(value) && value < LargestDecimal; decimals++)
        {
            var digits = Math.Round(value * PowersOfTen[decimals]);
            if (digits / PowersOfTen[decimals] == value)
            {
                Count(((long)digits << DecimalBits) + decimals);
                return;
            }
        }

        Count(NoDecimal);
        Bits(value);
    }

    public void Bits(double value) => BinaryPrimitives.WriteDoubleLittleEndian(Take(sizeof(double)), value);

    public void Text(string value)
    {
        var length = Encoding.UTF8.GetByteCount(value);
        Count(length);
        Encoding.UTF8.GetBytes(value, Take(length));
    }

    public void OptionalText(string? value)
    {
        Count(value is null ? 0 : 1);
        if (value is not null)
        {
            Text(value);
        }
    }

    /// <summary>The next bytes, for the caller to fill.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Take(int count)
    {
        Reserve(count);
        used += count;
        return bytes.AsSpan(used - count, count);
    }

    private void Reserve(int count)
    {
        if (used + count > bytes.Length)
        {
            Array.Resize(ref bytes, 2 * (used + count));
        }
    }
}

/// <summary>Reads what a <see cref="ByteWriter"/> wrote, by the same calls in the same order.</summary>
internal sealed class ByteReader
{
    private readonly byte[] bytes;
    private readonly int end;
    private int position;

    public ByteReader(ReadOnlyMemory<byte> stored)
    {
        var segment = MemoryMarshal.TryGetArray(stored, out var inArray) ? inArray : stored.ToArray();
        bytes = segment.Array!;
        position = segment.Offset;
        end = position + segment.Count;
    }

    public bool IsAtEnd => position == end;

    public byte Byte() => bytes[position++];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Count()
    {
        long value = bytes[position] & 0x7F;
        for (var shift = 7; bytes[position++] > 0x7F; shift += 7)
        {
            value |= (long)(bytes[position] & 0x7F) << shift;
        }

        return value;
    }

    public long Signed()
    {
        var folded = Count();
        return (folded >> 1) ^ -(folded & 1);
    }

    public double Number()
    {
        var packed = Count();
        if (packed != ByteWriter.NoDecimal)
        {
            return (packed >> ByteWriter.DecimalBits) / ByteWriter.PowersOfTen[(int)(packed & ByteWriter.NoDecimal)];
        }

        return BinaryPrimitives.ReadDoubleLittleEndian(Take(sizeof(double)));
    }

    public string Text() => Encoding.UTF8.GetString(Take((int)Count()));

    public string? OptionalText() => Count() == 0 ? null : Text();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Take(int count)
    {
        position += count;
        return bytes.AsSpan(position - count, count);
    }
}
