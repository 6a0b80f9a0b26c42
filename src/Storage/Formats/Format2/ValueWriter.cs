using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>Writes plain values end to end, with nulls and small whole numbers in one byte.</summary>
internal sealed class ValueWriter
{
    private byte[] bytes = new byte[4096];
    private int used;

    /// <summary>Whether <see cref="Number"/> keeps seven significant digits, and not every bit.</summary>
    public bool Rounds { get; init; }

    public ReadOnlyMemory<byte> Written => bytes.AsMemory(0, used);

    public void Clear() => used = 0;

    public void Byte(byte value) => Take(1)[0] = value;

    public void Flag(bool value) => Byte(value ? (byte)1 : (byte)0);

    /// <summary>A computed figure.</summary>
    public void Number(double? value) => Write(value, Rounds);

    /// <summary>A recorded value or a price, which is never rounded.</summary>
    public void ExactNumber(double? value) => Write(value, mayRound: false);

    public void Single(float value) => BinaryPrimitives.WriteSingleLittleEndian(Take(sizeof(float)), value);

    public void Whole(int? value)
    {
        if (value is >= 0 and <= NumberTag.LargestSmall)
        {
            Byte((byte)value.GetValueOrDefault());
            return;
        }

        ExactNumber(value);
    }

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

    public void ColumnId(ushort id)
    {
        Byte((byte)Math.Min(id, NumberTag.WideId));
        if (id >= NumberTag.WideId)
        {
            BinaryPrimitives.WriteUInt16LittleEndian(Take(sizeof(ushort)), id);
        }
    }

    public void ColumnIds(ushort[] ids) => List(ids, static (to, id) => to.ColumnId(id));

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

    private void Write(double? value, bool mayRound)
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

        if (DecimalFigure.CanHold(number))
        {
            var figure = DecimalFigure.Rounded(number, DecimalFigure.UsualDigits);
            if (mayRound || figure.Value == number)
            {
                Write(figure);
                return;
            }
        }

        WriteLong(number);
    }

    private void Write(DecimalFigure figure)
    {
        if (figure.Digits < 0)
        {
            Byte(NumberTag.Minus);
        }

        // The tag is the lowest byte, and so comes first.
        var tagged = (Math.Abs(figure.Digits) << 8) + NumberTag.Units + figure.Exponent;
        BinaryPrimitives.WriteUInt32LittleEndian(Take(1 + NumberTag.DigitBytes), (uint)tagged);
    }

    private void WriteLong(double number)
    {
        var millionths = Math.Round(number * NumberTag.Million);
        if (Math.Abs(millionths) is > 0 and <= int.MaxValue && millionths / NumberTag.Million == number)
        {
            Byte(NumberTag.Millionths);
            BinaryPrimitives.WriteInt32LittleEndian(Take(sizeof(int)), (int)millionths);
            return;
        }

        Byte(NumberTag.Double);
        BinaryPrimitives.WriteDoubleLittleEndian(Take(sizeof(double)), number);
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
