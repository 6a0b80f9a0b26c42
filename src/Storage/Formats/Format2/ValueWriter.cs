using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>Writes plain values end to end, exactly, with nulls and small whole numbers in one byte.</summary>
internal sealed class ValueWriter
{
    private byte[] bytes = new byte[4096];
    private int used;

    public ReadOnlySpan<byte> Written => bytes.AsSpan(0, used);

    public void Clear() => used = 0;

    public void Byte(byte value) => Take(1)[0] = value;

    public void Flag(bool value) => Byte(value ? (byte)1 : (byte)0);

    public void Number(double? value)
    {
        if (value is not { } number)
        {
            Byte(NumberTag.Null);
            return;
        }

        // Negative zero is a whole number too, but would come back without its sign.
        var isSmall = number <= NumberTag.LargestSmall && double.IsPositive(number) && double.IsInteger(number);
        if (isSmall)
        {
            Byte((byte)number);
            return;
        }

        var room = Take(1 + sizeof(double));
        room[0] = NumberTag.Double;
        BinaryPrimitives.WriteDoubleLittleEndian(room[1..], number);
    }

    public void Single(float value) => BinaryPrimitives.WriteSingleLittleEndian(Take(sizeof(float)), value);

    public void Whole(int? value) => Number(value);

    /// <summary>An enum's number, whatever its width, so that it can be widened.</summary>
    public void Choice<T>(T value)
        where T : unmanaged, Enum =>
        Whole(Unsafe.SizeOf<T>() == 1 ? Unsafe.BitCast<T, byte>(value) : Unsafe.BitCast<T, int>(value));

    public void Choice<T>(T? value)
        where T : unmanaged, Enum
    {
        if (value is { } known)
        {
            Choice(known);
            return;
        }

        Whole(null);
    }

    public void Text(string? value)
    {
        var length = value is null ? (int?)null : Encoding.UTF8.GetByteCount(value);
        Whole(length);
        Encoding.UTF8.GetBytes(value.AsSpan(), Take(length ?? 0));
    }

    public void Bytes(byte[] value)
    {
        Whole(value.Length);
        value.CopyTo(Take(value.Length));
    }

    public void Optional<T>(T? value, Action<ValueWriter, T> write)
        where T : class
    {
        Flag(value is not null);
        if (value is not null)
        {
            write(this, value);
        }
    }

    public void List<T>(T[] values, Action<ValueWriter, T> write)
    {
        Whole(values.Length);
        foreach (var value in values)
        {
            write(this, value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Take(int count)
    {
        if (used + count > bytes.Length)
        {
            Array.Resize(ref bytes, 2 * (used + count));
        }

        used += count;
        return bytes.AsSpan(used - count, count);
    }
}
