using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BitMiracle.LibTiff.Classic;

namespace RiskPipeline.Model.Geography.Grids.Formats;

/// <summary>How a decompressed TIFF block holds its numbers.</summary>
/// <remarks>
/// A terrain model is read in the first second of a run, before tiered compilation would optimise the loops.
/// </remarks>
internal sealed record TiffSamples(SampleFormat Format, int Bits)
{
    public Predictor Predictor { get; init; } = Predictor.NONE;

    public bool IsBigEndian { get; init; }

    public double? NoData { get; init; }

    /// <summary>How many bands take turns in a row. Each number is predicted from the last of its own band.</summary>
    public int Interleaved { get; init; } = 1;

    /// <summary>TIFF 6.0, section 14. The bits of a float are differenced as if they were a whole number.</summary>
    private Action<Span<byte>> UndoDifferences =>
        field ??= Bits switch
        {
            8 => AddUpBytes,
            16 => AddUp<ushort>,
            32 => AddUp<uint>,
            _ => AddUp<ulong>,
        };

    private Action<ReadOnlySpan<byte>, Span<float>> ToNumbers =>
        field ??= (Format, Bits) switch
        {
            (SampleFormat.IEEEFP, 32) => (row, cells) => MemoryMarshal.Cast<byte, float>(row).CopyTo(cells),
            (SampleFormat.IEEEFP, _) => Widen<double>,
            (SampleFormat.INT, 8) => Widen<sbyte>,
            (SampleFormat.INT, 16) => Widen<short>,
            (SampleFormat.INT, _) => Widen<int>,
            (_, 8) => Widen<byte>,
            (_, 16) => Widen<ushort>,
            (_, 32) => Widen<uint>,
            _ => UnpackBits,
        };

    public int RowBytes(int width) => (int)((((long)width * Bits) + 7) / 8);

    public string? WhyUnsupported() =>
        (Format, Bits, Predictor) switch
        {
            (SampleFormat.IEEEFP, 32 or 64, Predictor.NONE or Predictor.HORIZONTAL or Predictor.FLOATINGPOINT) => null,
            (SampleFormat.INT or SampleFormat.UINT, 8 or 16 or 32, Predictor.NONE or Predictor.HORIZONTAL) => null,
            (SampleFormat.UINT, 1 or 2 or 4, Predictor.NONE) => null,
            _ => $"its {Bits}-bit cells are of a kind that cannot be read. Save it as Float32",
        };

    /// <param name="bytes">Whole rows. They are overwritten.</param>
    public void ToCells(Span<byte> bytes, int width, Span<float> cells)
    {
        var rowBytes = RowBytes(width);
        for (var row = 0; row * rowBytes < bytes.Length; row++)
        {
            RowToCells(bytes.Slice(row * rowBytes, rowBytes), cells.Slice(row * width, width));
        }

        if (NoData is { } noData)
        {
            cells.Replace((float)noData, float.NaN);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddUp<T>(Span<byte> row)
        where T : unmanaged, IBinaryInteger<T>
    {
        var values = MemoryMarshal.Cast<byte, T>(row);
        for (var index = Interleaved; index < values.Length; index++)
        {
            values[index] = unchecked(values[index] + values[index - Interleaved]);
        }
    }

    /// <summary>
    /// The same for bytes, 16 at a time, since most terrain is stored so. Each step adds the bytes 1, 2, 4 and then 8
    /// places earlier. An index below 0 wraps out of range, for which a shuffle gives 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddUpBytes(Span<byte> row)
    {
        var vectors = MemoryMarshal.Cast<byte, Vector128<byte>>(Interleaved == 1 ? row : []);
        var carried = Vector128<byte>.Zero;
        foreach (ref var vector in vectors)
        {
            var sums = vector;
            sums += Vector128.Shuffle(sums, Vector128<byte>.Indices - Vector128.Create((byte)1));
            sums += Vector128.Shuffle(sums, Vector128<byte>.Indices - Vector128.Create((byte)2));
            sums += Vector128.Shuffle(sums, Vector128<byte>.Indices - Vector128.Create((byte)4));
            sums += Vector128.Shuffle(sums, Vector128<byte>.Indices - Vector128.Create((byte)8));
            vector = sums + carried;
            carried = Vector128.Shuffle(vector, Vector128.Create((byte)15));
        }

        AddUp<byte>(row[Math.Max(0, (vectors.Length * Vector128<byte>.Count) - 1)..]);
    }

    private static void Widen<T>(ReadOnlySpan<byte> row, Span<float> cells)
        where T : unmanaged, INumber<T>
    {
        var values = MemoryMarshal.Cast<byte, T>(row);
        for (var index = 0; index < values.Length; index++)
        {
            cells[index] = float.CreateTruncating(values[index]);
        }
    }

    private void RowToCells(Span<byte> row, Span<float> cells)
    {
        if (Predictor == Predictor.FLOATINGPOINT)
        {
            AddUpBytes(row);
            JoinPlanes(row, cells);
            return;
        }

        if (IsBigEndian && Bits > 8)
        {
            for (var at = 0; at < row.Length; at += Bits / 8)
            {
                row.Slice(at, Bits / 8).Reverse();
            }
        }

        if (Predictor == Predictor.HORIZONTAL)
        {
            UndoDifferences(row);
        }

        ToNumbers(row, cells);
    }

    /// <summary>
    /// Adobe's TIFF Technical Note 3: a row holds all its highest bytes, then the next highest, and so on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JoinPlanes(ReadOnlySpan<byte> row, Span<float> cells)
    {
        var width = cells.Length;
        if (Bits == 32)
        {
            var second = row.Slice(width, width);
            var third = row.Slice(2 * width, width);
            var fourth = row.Slice(3 * width, width);
            for (var index = 0; index < width; index++)
            {
                var bits = (row[index] << 24) | (second[index] << 16) | (third[index] << 8) | fourth[index];
                cells[index] = BitConverter.Int32BitsToSingle(bits);
            }

            return;
        }

        for (var index = 0; index < width; index++)
        {
            var bits = 0L;
            for (var at = index; at < row.Length; at += width)
            {
                bits = (bits << 8) | row[at];
            }

            cells[index] = (float)BitConverter.Int64BitsToDouble(bits);
        }
    }

    private void UnpackBits(ReadOnlySpan<byte> row, Span<float> cells)
    {
        for (var index = 0; index < cells.Length; index++)
        {
            var (at, bit) = Math.DivRem(index * Bits, 8);
            cells[index] = (row[at] >> (8 - Bits - bit)) & ((1 << Bits) - 1);
        }
    }
}
