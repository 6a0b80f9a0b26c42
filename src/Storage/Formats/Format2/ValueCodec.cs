using System.Runtime.CompilerServices;

namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>
/// Plain values end to end, so that one list of calls serves to write a record and to read it. Each call returns the
/// value as it is stored. A writer stores what it is given. A reader is given nothing, and takes the next value.
/// </summary>
internal abstract class ValueCodec(byte format)
{
    /// <summary>The number of the format that the bytes are in.</summary>
    public byte Format => format;

    public abstract byte Byte(byte? value);

    public abstract float Single(float value);

    /// <param name="isExact">For a recorded value or a price, which is never rounded as a computed figure is.</param>
    public abstract double? OptionalNumber(double? value, bool isExact = false);

    public abstract int? OptionalWhole(int? value);

    public abstract string? OptionalText(string? value);

    public abstract ushort ColumnId(ushort id);

    /// <summary>An enum's number, whatever its width, so that it can be widened.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T? OptionalChoice<T>(T? value)
        where T : unmanaged, Enum
    {
        if (OptionalWhole(value is { } known ? NumberOf(known) : null) is not { } number)
        {
            return null;
        }

        return Unsafe.SizeOf<T>() == 1 ? Unsafe.BitCast<byte, T>((byte)number) : Unsafe.BitCast<int, T>(number);
    }

    public bool Flag(bool? value) => Byte(value == true ? (byte)1 : (byte)0) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Number(double? value, bool isExact = false) => OptionalNumber(value, isExact) ?? throw Lacking();

    public int Whole(int? value) => OptionalWhole(value) ?? throw Lacking();

    public string Text(string? value) => OptionalText(value) ?? throw Lacking();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Choice<T>(T? value)
        where T : unmanaged, Enum => OptionalChoice(value) ?? throw Lacking();

    public ushort[] ColumnIds(ushort[]? ids) => List(ids, static (codec, id) => codec.ColumnId(id));

    public T? Optional<T>(T? value, Func<ValueCodec, T?, T> transfer)
        where T : class => Flag(value is not null) ? transfer(this, value) : null;

    public T[] List<T>(T[]? values, Func<ValueCodec, T?, T> transfer)
    {
        var count = Whole(values?.Length);
        var stored = count == 0 ? [] : new T[count];
        for (var i = 0; i < stored.Length; i++)
        {
            stored[i] = transfer(this, values is null ? default : values[i]);
        }

        return stored;
    }

    private static int NumberOf<T>(T value)
        where T : unmanaged, Enum =>
        Unsafe.SizeOf<T>() == 1 ? Unsafe.BitCast<T, byte>(value) : Unsafe.BitCast<T, int>(value);

    private static InvalidDataException Lacking() => new("A stored assessment lacks a value that it must have.");
}
