using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>Reads what a <see cref="ValueWriter"/> wrote, by the same calls in the same order.</summary>
internal sealed class ValueReader
{
    private readonly byte[] bytes;
    private int position;

    public ValueReader(ReadOnlyMemory<byte> stored)
    {
        var segment = MemoryMarshal.TryGetArray(stored, out var inArray) ? inArray : stored.ToArray();
        bytes = segment.Array!;
        position = segment.Offset;
    }

    /// <summary>The number of the format that the bytes are in.</summary>
    public required byte Format { get; init; }

    public byte Byte() => bytes[position++];

    public bool Flag() => Byte() != 0;

    public double Number() => OptionalNumber() ?? throw Lacking();

    public double? OptionalNumber()
    {
        var tag = Byte();
        return tag switch
        {
            <= NumberTag.LargestSmall => tag,
            < NumberTag.Minus => Figure(tag),
            NumberTag.Minus => -Figure(Byte()),
            NumberTag.Millionths => BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(int))) / NumberTag.Million,
            NumberTag.Double => BinaryPrimitives.ReadDoubleLittleEndian(Take(sizeof(double))),
            NumberTag.Null => null,
        };
    }

    public float Single() => BinaryPrimitives.ReadSingleLittleEndian(Take(sizeof(float)));

    public int Whole() => OptionalWhole() ?? throw Lacking();

    public int? OptionalWhole() => bytes[position] <= NumberTag.LargestSmall ? Byte() : (int?)OptionalNumber();

    public T Choice<T>()
        where T : unmanaged, Enum => OptionalChoice<T>() ?? throw Lacking();

    public T? OptionalChoice<T>()
        where T : unmanaged, Enum
    {
        if (OptionalWhole() is not { } number)
        {
            return null;
        }

        return Unsafe.SizeOf<T>() == 1 ? Unsafe.BitCast<byte, T>((byte)number) : Unsafe.BitCast<int, T>(number);
    }

    public string Text() => OptionalText() ?? throw Lacking();

    public string? OptionalText() => OptionalWhole() is { } length ? Encoding.UTF8.GetString(Take(length)) : null;

    public ushort ColumnId() =>
        Byte() is var id and < NumberTag.WideId ? id : BinaryPrimitives.ReadUInt16LittleEndian(Take(sizeof(ushort)));

    public ushort[] ColumnIds() => List(static from => from.ColumnId());

    public T? Optional<T>(Func<ValueReader, T> read)
        where T : class => Flag() ? read(this) : null;

    public T[] List<T>(Func<ValueReader, T> read)
    {
        var count = Whole();
        var values = count == 0 ? [] : new T[count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = read(this);
        }

        return values;
    }

    private static InvalidDataException Lacking() => new("A stored assessment lacks a value that it must have.");

    private double Figure(byte tag)
    {
        var digits = Take(NumberTag.DigitBytes);
        return new DecimalFigure(digits[0] | (digits[1] << 8) | (digits[2] << 16), tag - NumberTag.Units).Value;
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        position += count;
        return bytes.AsSpan(position - count, count);
    }
}
