using System.Buffers.Binary;
using System.Text;

namespace RiskPipeline.Storage.Formats.Format2;

/// <summary>Writes nulls and small whole numbers in one byte.</summary>
/// <param name="rounds">Whether a computed figure keeps seven significant digits, and not every bit.</param>
internal sealed class ValueWriter(byte format, ByteWriter to, bool rounds) : ValueCodec(format)
{
    public override byte Byte(byte? value) => to.Take(1)[0] = value.GetValueOrDefault();

    public override float Single(float value)
    {
        BinaryPrimitives.WriteSingleLittleEndian(to.Take(sizeof(float)), value);
        return value;
    }

    public override double? OptionalNumber(double? value, bool isExact = false)
    {
        if (value is not { } number)
        {
            Byte(NumberTag.Null);
            return null;
        }

        // Negative zero is a whole number too, but would come back without its sign.
        var isSmall = number <= NumberTag.LargestSmall && double.IsPositive(number) && double.IsInteger(number);
        if (isSmall)
        {
            return Byte((byte)number);
        }

        if (DecimalFigure.CanHold(number))
        {
            var figure = DecimalFigure.Rounded(number, DecimalFigure.UsualDigits);
            if ((rounds && !isExact) || figure.Value == number)
            {
                Write(figure);
                return figure.Value;
            }
        }

        WriteLong(number);
        return number;
    }

    public override int? OptionalWhole(int? value) => (int?)OptionalNumber(value, isExact: true);

    public override string? OptionalText(string? value)
    {
        var length = OptionalWhole(value is null ? null : Encoding.UTF8.GetByteCount(value));
        Encoding.UTF8.GetBytes(value.AsSpan(), to.Take(length ?? 0));
        return value;
    }

    public override ushort ColumnId(ushort id)
    {
        Byte((byte)Math.Min(id, NumberTag.WideId));
        if (id >= NumberTag.WideId)
        {
            BinaryPrimitives.WriteUInt16LittleEndian(to.Take(sizeof(ushort)), id);
        }

        return id;
    }

    private void Write(DecimalFigure figure)
    {
        if (figure.Digits < 0)
        {
            Byte(NumberTag.Minus);
        }

        // The tag is the lowest byte, and so comes first.
        var tagged = (Math.Abs(figure.Digits) << 8) + NumberTag.Units + figure.Exponent;
        BinaryPrimitives.WriteUInt32LittleEndian(to.Take(1 + NumberTag.DigitBytes), (uint)tagged);
    }

    private void WriteLong(double number)
    {
        var millionths = Math.Round(number * NumberTag.Million);
        if (Math.Abs(millionths) is > 0 and <= int.MaxValue && millionths / NumberTag.Million == number)
        {
            Byte(NumberTag.Millionths);
            BinaryPrimitives.WriteInt32LittleEndian(to.Take(sizeof(int)), (int)millionths);
            return;
        }

        Byte(NumberTag.Double);
        to.Bits(number);
    }
}
