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

    /// <summary>Format 1 has NaN where it is lacking.</summary>
    public virtual double? ScenarioFigure(double? value) => OptionalNumber(value);

    /// <summary>Bytes of format 1 alone, which hold no value.</summary>
    public virtual void Padding(int bytes) { }

    public T? OptionalChoice<T>(T? value)
        where T : unmanaged, Enum => Choice(value, isOptional: true);

    public bool Flag(bool? value) => Byte(value == true ? (byte)1 : (byte)0) != 0;

    public virtual double Number(double? value, bool isExact = false) =>
        OptionalNumber(value, isExact) ?? throw Lacking();

    public virtual int Whole(int? value) => OptionalWhole(value) ?? throw Lacking();

    public string Text(string? value) => OptionalText(value) ?? throw Lacking();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Choice<T>(T? value)
        where T : unmanaged, Enum => Choice(value, isOptional: false) ?? throw Lacking();

    public ushort[] ColumnIds(ushort[]? ids) => List(ids, static (codec, id) => codec.ColumnId(id));

    public T? Optional<T>(T? value, Func<ValueCodec, T?, T> transfer)
        where T : class => HasRecord(value is not null) ? transfer(this, value) : null;

    public T Required<T>(T? value, Func<ValueCodec, T?, T> transfer)
    {
        // Format 1 has a header even before a record that is never lacking, but none before a struct.
        var hasHeader = format == 1 && !typeof(T).IsValueType;
        return hasHeader && !HasRecord(isGiven: true) ? throw Lacking() : transfer(this, value);
    }

    public T[] List<T>(T[]? values, Func<ValueCodec, T?, T> transfer)
    {
        var count = Whole(values?.Length);
        var stored = count == 0 ? [] : new T[count];
        for (var i = 0; i < stored.Length; i++)
        {
            stored[i] = Required(values is null ? default : values[i], transfer);
        }

        return stored;
    }

    protected virtual bool HasRecord(bool isGiven) => Flag(isGiven);

    /// <summary>From format 2 on, an enum's number is stored whatever its width, so that it can be widened.</summary>
    protected virtual int? ChoiceNumber(int? number, bool isByte, bool isOptional) => OptionalWhole(number);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T? Choice<T>(T? value, bool isOptional)
        where T : unmanaged, Enum
    {
        var isByte = Unsafe.SizeOf<T>() == 1;
        if (ChoiceNumber(value is { } known ? NumberOf(known) : null, isByte, isOptional) is not { } number)
        {
            return null;
        }

        return isByte ? Unsafe.BitCast<byte, T>((byte)number) : Unsafe.BitCast<int, T>(number);
    }

    private static int NumberOf<T>(T value)
        where T : unmanaged, Enum =>
        Unsafe.SizeOf<T>() == 1 ? Unsafe.BitCast<T, byte>(value) : Unsafe.BitCast<T, int>(value);

    private static InvalidDataException Lacking() => new("A stored assessment lacks a value that it must have.");
}
